// Which nodes are declarations, and what they are called. None of this needs the type checker.
import { ts } from 'ts-morph';
import type { DeclarationKind } from '../core/code.js';

// Each property of `ts` is a getter, which adds up over millions of nodes.
const { SyntaxKind } = ts;

export function isWrapper(node: ts.Node): node is ts.Node & { expression: ts.Expression } {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node)
  );
}

export function unwrapped(node: ts.Node): ts.Node {
  return isWrapper(node) ? unwrapped(node.expression) : node;
}

/** The node with the parentheses and assertions around it. */
export function wrapped(node: ts.Node): ts.Node {
  return isWrapper(node.parent) && node.parent.expression === node ? wrapped(node.parent) : node;
}

/** `exports.name = …` gives the name, `module.exports = …` gives "default". */
export function commonJsExportOf(node: ts.Node): string | undefined {
  if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== SyntaxKind.EqualsToken) return undefined;
  if (!ts.isPropertyAccessExpression(node.left) || !ts.isSourceFile(node.parent.parent)) return undefined;
  const match = /^(?:module\.exports|(?:module\.)?exports\.([\w$]+))$/.exec(node.left.getText());
  return match ? (match[1] ?? 'default') : undefined;
}

/** The value that a declaration gets after "=" or ":". */
export function valueOf(node: ts.Node): ts.Node | undefined {
  if (ts.isExportAssignment(node)) return unwrapped(node.expression);
  if (ts.isBinaryExpression(node)) return unwrapped(node.right);
  const hasValue =
    ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node) || ts.isPropertyAssignment(node);
  return hasValue && node.initializer ? unwrapped(node.initializer) : undefined;
}

/** The node that has a function's parameters. */
export function signatureOf(node: ts.Node): ts.SignatureDeclaration | undefined {
  const candidate = (ts.isPropertySignature(node) ? node.type : valueOf(node)) ?? node;
  return ts.isFunctionLike(candidate) && !ts.isAccessor(candidate) ? candidate : undefined;
}

/** The class, interface or object whose members a declaration has. */
export function bodyOf(
  node: ts.Node,
):
  | ts.ClassLikeDeclaration
  | ts.InterfaceDeclaration
  | ts.ObjectLiteralExpression
  | ts.TypeLiteralNode
  | undefined {
  const body = (ts.isTypeAliasDeclaration(node) ? node.type : valueOf(node)) ?? node;
  return ts.isClassLike(body) ||
    ts.isInterfaceDeclaration(body) ||
    ts.isObjectLiteralExpression(body) ||
    ts.isTypeLiteralNode(body)
    ? body
    : undefined;
}

/** The statement that a variable or a CommonJS export is part of. For other declarations, the node itself. */
export function statementOf(node: ts.Node): ts.Node {
  if (ts.isBindingElement(node)) return statementOf(ts.walkUpBindingElementsAndPatterns(node));
  return ts.isVariableDeclaration(node)
    ? node.parent.parent
    : ts.isBinaryExpression(node)
      ? node.parent
      : node;
}

function isOutsideFunctions(statement: ts.Node): boolean {
  return ts.isSourceFile(statement.parent) || ts.isModuleBlock(statement.parent);
}

function isValueHolder(node: ts.Node): boolean {
  if (ts.isVariableDeclaration(node) || ts.isBindingElement(node)) {
    const statement = statementOf(node);
    const whole = ts.isBindingElement(node) ? ts.walkUpBindingElementsAndPatterns(node) : node;
    return (
      ts.isIdentifier(node.name) &&
      ts.isVariableStatement(statement) &&
      isOutsideFunctions(statement) &&
      !isRequire(valueOf(whole))
    );
  }
  if (!ts.isExportAssignment(node) && commonJsExportOf(node) === undefined) return false;
  return !ts.isIdentifier(valueOf(node)!);
}

export function isRequire(value: ts.Node | undefined): boolean {
  if (value && ts.isPropertyAccessExpression(value)) return isRequire(value.expression);
  return (
    value !== undefined &&
    ts.isCallExpression(value) &&
    ts.isIdentifier(value.expression) &&
    value.expression.text === 'require'
  );
}

/** For a function, class or object that is a declaration's value: that declaration. Else the node itself. */
export function holderOf(node: ts.Node): ts.Node {
  if (ts.isSourceFile(node)) return node;
  if (ts.isPropertyAccessExpression(node) && commonJsExportOf(node.parent) !== undefined) return node.parent;
  const { parent } = wrapped(node);
  const isValue = ts.isTypeAliasDeclaration(parent) ? parent.type === node : valueOf(parent) === node;
  return isValue && kindOf(parent) !== undefined ? parent : node;
}

/** The node of the class, interface, type or top-level object that a member belongs to. */
export function ownerOf(node: ts.Node): ts.Node | undefined {
  const body = ts.isParameter(node) ? node.parent.parent : node.parent;
  if (ts.isSourceFile(node) || !bodyOf(body) || bodyOf(body) !== body) return undefined;
  const holder = holderOf(body);
  return kindOf(holder) === undefined ? undefined : holder;
}

export function kindOf(node: ts.Node): DeclarationKind | undefined {
  switch (node.kind) {
    case SyntaxKind.SourceFile:
      return 'module';
    case SyntaxKind.ClassDeclaration:
      return 'class';
    case SyntaxKind.ClassExpression:
      return holderOf(node) === node ? 'class' : undefined;
    case SyntaxKind.InterfaceDeclaration:
      return 'interface';
    case SyntaxKind.TypeAliasDeclaration:
      return 'type';
    case SyntaxKind.EnumDeclaration:
      return 'enum';
    case SyntaxKind.EnumMember:
      return 'field';
    case SyntaxKind.FunctionDeclaration:
      return isOutsideFunctions(node) ? 'function' : undefined;
    case SyntaxKind.Constructor:
      return 'constructor';
    case SyntaxKind.Parameter:
      return ts.isParameterPropertyDeclaration(node, node.parent) ? 'field' : undefined;
    case SyntaxKind.PropertyDeclaration:
    case SyntaxKind.PropertySignature:
    case SyntaxKind.MethodSignature:
      return signatureOf(node) ? 'method' : 'field';
    case SyntaxKind.MethodDeclaration:
    case SyntaxKind.PropertyAssignment:
      return signatureOf(node) && ownerOf(node) ? 'method' : undefined;
    case SyntaxKind.GetAccessor:
    case SyntaxKind.SetAccessor:
      return ownerOf(node) ? 'field' : undefined;
    case SyntaxKind.BindingElement:
      return isValueHolder(node) ? 'variable' : undefined;
    case SyntaxKind.VariableDeclaration:
    case SyntaxKind.ExportAssignment:
    case SyntaxKind.BinaryExpression:
      if (!isValueHolder(node)) return undefined;
      return signatureOf(node) ? 'function' : ts.isClassLike(valueOf(node) ?? node) ? 'class' : 'variable';
    default:
      return undefined;
  }
}

export function nameNodeOf(node: ts.Node): ts.Node | undefined {
  const isNameless = ts.isExportAssignment(node) || commonJsExportOf(node) === 'default';
  return ts.getNameOfDeclaration((isNameless ? valueOf(node) : node) as ts.Declaration);
}

export function nameOf(node: ts.Node): string {
  if (ts.isConstructorDeclaration(node)) return 'constructor';
  const name = ts.isSourceFile(node) ? undefined : nameNodeOf(node);
  if (!name || commonJsExportOf(name.parent) === 'default') return 'default';
  return ts.isMemberName(name) || ts.isStringLiteralLike(name) ? name.text : name.getText();
}

export function hasModifier(node: ts.Node, flag: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node as ts.Declaration) & flag) !== 0;
}

export function positionOf(node: ts.Node): { line: number; column: number } {
  const source = node.getSourceFile();
  const { line, character } = source.getLineAndCharacterOfPosition(node.getStart(source));
  return { line: line + 1, column: character + 1 };
}

/** Calls `visit` for a node and all below it, but not below one for which it returns false. */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  const { forEachChild } = ts;
  const pending = [root];
  const children: ts.Node[] = [];
  const addChild = (child: ts.Node): void => {
    children.push(child);
  };
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    forEachChild(node, addChild);
    while (children.length > 0) pending.push(children.pop()!);
  }
}
