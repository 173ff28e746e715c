// The places in a file that may use a declaration, found from the syntax alone.
import { ts } from 'ts-morph';
import type { Use } from '../core/code.js';
import { getOrCreate } from '../core/collections.js';
import { mayBeAlias } from './aliases.js';
import { isRequire, kindOf, walk, wrapped } from './syntax.js';

export interface UseSite {
  /** A name, `super`, a member access, an element of a destructuring, or a call whose result is called. */
  readonly node: ts.Node;
  /** For `db.save`, this is "save". It is set if the target can be found only by the type of an object. */
  readonly member?: string;
}

export interface FileSites {
  readonly sites: readonly UseSite[];
  /** `name: value` in an object literal, and JSX attributes. */
  readonly options: readonly (ts.PropertyAssignment | ts.ShorthandPropertyAssignment | ts.JsxAttribute)[];
  /** Where each name is bound by an import, and so may stand for something of another name. */
  readonly imports: ReadonlyMap<string, readonly ts.Identifier[]>;
  /** The variables that may stand for a function, by name. */
  readonly aliases: ReadonlyMap<string, readonly (ts.VariableDeclaration | ts.BindingElement)[]>;
}

function isReference(node: ts.Identifier): boolean {
  const parent = node.parent as ts.Node & { name?: ts.Node; propertyName?: ts.Node; label?: ts.Node };
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (parent.name === node || parent.propertyName === node || parent.label === node) return false;
  if (ts.isQualifiedName(parent)) return parent.left === node;
  if (ts.isJsxOpeningLikeElement(parent)) return !/^[a-z]/.test(node.text);
  return !ts.isExportAssignment(parent) && !ts.isTypePredicateNode(parent);
}

function memberNameOf(node: ts.Node): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  if (ts.isQualifiedName(node)) return node.right.text;
  if (ts.isElementAccessExpression(node))
    return ts.isStringLiteralLike(node.argumentExpression) ? node.argumentExpression.text : undefined;
  if (!ts.isBindingElement(node) || !ts.isObjectBindingPattern(node.parent) || node.dotDotDotToken)
    return undefined;
  const name = node.propertyName ?? node.name;
  return ts.isIdentifier(name) || ts.isStringLiteralLike(name) ? name.text : undefined;
}

/** The compiler follows `require` only in JavaScript files. */
function isJavaScript(node: ts.Node): boolean {
  return (node.flags & ts.NodeFlags.JavaScriptFile) !== 0;
}

/** Importing and exporting are not uses: the uses are where the name is put to work. */
function holdsNoUse(node: ts.Node): boolean {
  return (
    ts.isImportDeclaration(node) ||
    ts.isExportDeclaration(node) ||
    ts.isImportEqualsDeclaration(node) ||
    (ts.isVariableDeclaration(node) && isRequire(node.initializer) && isJavaScript(node)) ||
    ts.isJsxClosingElement(node)
  );
}

/** The declaration that a node is in. */
export function originOf(node: ts.Node): ts.Node {
  // Members of inline types, and a constructor's parameters, are part of what holds them.
  const isOrigin = (ancestor: ts.Node): boolean =>
    !ts.isParameter(ancestor) &&
    kindOf(ancestor) !== undefined &&
    !(ancestor.parent && ts.isTypeLiteralNode(ancestor.parent));
  return ts.findAncestor(node, isOrigin)!;
}

export function sitesIn(source: ts.SourceFile): FileSites {
  const sites: UseSite[] = [];
  const options: FileSites['options'][number][] = [];
  const imports = new Map<string, ts.Identifier[]>();
  const aliases = new Map<string, (ts.VariableDeclaration | ts.BindingElement)[]>();
  const noteImport = (node: ts.Node): void => {
    if (ts.isIdentifier(node) && (node.parent as ts.NamedDeclaration).name === node)
      getOrCreate(imports, node.text, () => []).push(node);
  };
  walk(source, (node) => {
    if (ts.isIdentifier(node)) {
      if (isReference(node)) sites.push({ node, member: undefined });
      return false;
    }
    if (holdsNoUse(node)) {
      walk(node, noteImport);
      return false;
    }
    const member = memberNameOf(node);
    const isSuperCall = node.kind === ts.SyntaxKind.SuperKeyword && ts.isCallExpression(node.parent);
    if (
      (ts.isVariableDeclaration(node) || ts.isBindingElement(node)) &&
      ts.isIdentifier(node.name) &&
      mayBeAlias(node)
    )
      getOrCreate(aliases, node.name.text, () => []).push(node);
    const isCalledResult = ts.isCallExpression(node) && isCallee(node);
    if (member !== undefined || isSuperCall || isCalledResult) sites.push({ node, member });
    else if (
      ts.isPropertyAssignment(node) ||
      ts.isShorthandPropertyAssignment(node) ||
      ts.isJsxAttribute(node)
    )
      options.push(node);
    return true;
  });
  return { sites, options, imports, aliases };
}

export function useKindOf(node: ts.Node): Use['kind'] {
  const outer = wrapped(node);
  const { parent } = outer;
  if (ts.isNewExpression(parent) && parent.expression === outer) return 'new';
  if (ts.isCallExpression(parent) && parent.expression === outer)
    return node.kind === ts.SyntaxKind.SuperKeyword ? 'new' : 'call';
  if (
    (ts.isDecorator(parent) && !ts.isCallExpression(node)) ||
    ts.isJsxOpeningLikeElement(parent) ||
    (ts.isTaggedTemplateExpression(parent) && parent.tag === outer)
  )
    return 'call';
  const isType =
    ts.isQualifiedName(parent) ||
    (ts.isTypeNode(parent) && !ts.isExpressionWithTypeArguments(parent)) ||
    ts.isHeritageClause(parent.parent ?? parent);
  return isType ? 'type' : 'access';
}

export function isCallee(node: ts.Node): boolean {
  const kind = useKindOf(node);
  return kind === 'call' || kind === 'new';
}

/** `throw new X()`, also through `?:`, `??` and `||`, or through a local constant. */
export function isThrown(node: ts.Node): boolean {
  let value = wrapped(node).parent;
  if (!ts.isNewExpression(value) && !ts.isCallExpression(value)) return false;
  for (
    value = wrapped(value);
    ts.isConditionalExpression(value.parent) || ts.isBinaryExpression(value.parent);
  )
    value = wrapped(value.parent);
  const { parent } = value;
  if (!ts.isVariableDeclaration(parent)) return ts.isThrowStatement(parent);
  let thrown = false;
  walk(parent.parent.parent.parent, (inner) => {
    thrown ||= ts.isThrowStatement(inner) && inner.expression.getText() === parent.name.getText();
  });
  return thrown;
}

/** What stands before the dot of a site that has a member. */
export function objectOf(node: ts.Node): ts.Node {
  if (ts.isQualifiedName(node)) return node.left;
  return ts.isBindingElement(node) ? node.parent : (node as ts.AccessExpression).expression;
}
