import { ts } from 'ts-morph';
import type { Annotation, Declaration, DeclarationKind, Parameter, TypeNames } from '../core/code.js';
import { lazy } from '../core/collections.js';
import { isExported, isTopLevel } from './exports.js';
import type { Symbols } from './symbols.js';
import {
  bodyOf,
  hasModifier,
  kindOf,
  nameNodeOf,
  nameOf,
  ownerOf,
  positionOf,
  signatureOf,
  statementOf,
} from './syntax.js';

/** The compiler gives no node a comment that follows other code on its line, as in a one-line class. */
function tagsOnSameLine(node: ts.Node): Annotation[] {
  const source = node.getSourceFile();
  const statement = statementOf(node);
  const [, comment = ''] =
    /^[ \t]*\/\*\*(.*?)\*\/[ \t]*$/.exec(source.text.slice(statement.pos, statement.getStart(source))) ?? [];
  return [...comment.matchAll(/(?<!\S)@(\w+)([^@]*)/g)].map(([, name, text]) => ({
    name: name!,
    text: text!.trim(),
  }));
}

export function tagsOf(node: ts.Node): Annotation[] {
  const tags = ts.getJSDocTags(node);
  if (tags.length === 0) return tagsOnSameLine(node);
  return tags.map(({ tagName, comment }) => ({
    name: tagName.text,
    text: ts.getTextOfJSDocComment(comment)?.trim() ?? '',
  }));
}

/** A declaration in source text. All that needs the type checker is worked out when it is asked for. */
export class SourceDeclaration implements Declaration {
  readonly name: string;
  readonly file: string;

  /** `nodes` are its overloads or accessors, the one with the body first. */
  constructor(
    readonly nodes: readonly [ts.Node, ...ts.Node[]],
    readonly kind: DeclarationKind,
    private readonly symbols: Symbols,
  ) {
    this.name = nameOf(this.node);
    this.file = symbols.program.fileOf(this.node);
  }

  get node(): ts.Node {
    return this.nodes[0];
  }

  get qualifiedName(): string {
    const holder = ts.findAncestor(
      this.node.parent,
      (node) => ts.isModuleDeclaration(node) || kindOf(node) !== undefined,
    );
    const outer =
      this.owner ?? (holder && !ts.isSourceFile(holder) ? this.symbols.declarationOf(holder) : undefined);
    const namespace =
      holder &&
      ts.isModuleDeclaration(holder) &&
      ts.isIdentifier(holder.name) &&
      holder.name.text !== 'global'
        ? holder.name.text
        : undefined;
    // The static side of Date is declared as DateConstructor.
    const prefix =
      this.file === 'global' ? outer?.qualifiedName.replace(/(?<=.)Constructor$/, '') : outer?.qualifiedName;
    return [prefix ?? namespace, this.name].filter(Boolean).join('.');
  }

  get line(): number {
    return positionOf(this.nameNode).line;
  }

  get column(): number {
    return positionOf(this.nameNode).column;
  }

  get owner(): Declaration | undefined {
    const isMember = this.kind === 'method' || this.kind === 'field' || this.kind === 'constructor';
    const owner = ts.isEnumMember(this.node) ? this.node.parent : isMember ? ownerOf(this.node) : undefined;
    return owner && this.symbols.declarationOf(owner);
  }

  get visibility(): Declaration['visibility'] {
    if (this.name.startsWith('#') || hasModifier(this.node, ts.ModifierFlags.Private)) return 'private';
    return hasModifier(this.node, ts.ModifierFlags.Protected) ? 'protected' : 'public';
  }

  get exported(): boolean {
    return this.owner?.exported ?? isExported(this.node);
  }

  get topLevel(): boolean {
    return isTopLevel(this.node);
  }

  get static(): boolean {
    return hasModifier(this.node, ts.ModifierFlags.Static);
  }

  get readonly(): boolean {
    const { node } = this;
    if (ts.isAccessor(node)) return !this.nodes.some(ts.isSetAccessor);
    if (ts.isVariableDeclaration(node) || ts.isBindingElement(node))
      return (ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const) !== 0;
    return (
      ts.isExportAssignment(node) ||
      ts.isBinaryExpression(node) ||
      ts.isEnumMember(node) ||
      hasModifier(node, ts.ModifierFlags.Readonly)
    );
  }

  get abstract(): boolean {
    return hasModifier(this.node, ts.ModifierFlags.Abstract);
  }

  get async(): boolean {
    return hasModifier(signatureOf(this.node) ?? this.node, ts.ModifierFlags.Async);
  }

  get members(): readonly Declaration[] {
    return this.findMembers();
  }

  get annotations(): readonly Annotation[] {
    return this.findAnnotations();
  }

  get extends(): readonly Declaration[] {
    return this.symbols.heritageOf(this).extends;
  }

  get implements(): readonly Declaration[] {
    return this.symbols.heritageOf(this).implements;
  }

  get parameters(): readonly Parameter[] {
    const parameters =
      signatureOf(this.node)?.parameters.filter(({ name }) => name.getText() !== 'this') ?? [];
    return parameters.map((parameter) => ({
      name: parameter.name.getText(),
      type: this.spell(parameter.type, this.checker.getTypeAtLocation(parameter)),
    }));
  }

  get type(): TypeNames {
    const callable = signatureOf(this.node);
    const signature = callable && this.checker.getSignatureFromDeclaration(callable);
    if (signature) return this.spell(callable.type, signature.getReturnType());
    return this.spell((this.node as ts.VariableDeclaration).type, this.checker.getTypeAtLocation(this.node));
  }

  private get checker(): ts.TypeChecker {
    return this.symbols.program.checker();
  }

  private get nameNode(): ts.Node {
    return (ts.isSourceFile(this.node) ? undefined : nameNodeOf(this.node)) ?? this.node;
  }

  private spell(written: ts.TypeNode | undefined, type: ts.Type): TypeNames {
    const printed = this.checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
    return written ? [written.getText(), printed] : [printed];
  }

  private readonly findMembers = lazy((): Declaration[] => {
    const body = bodyOf(this.node);
    const nodes: readonly ts.Node[] = !body
      ? []
      : ts.isObjectLiteralExpression(body)
        ? body.properties
        : body.members;
    const withParameters = nodes.flatMap((node) =>
      ts.isConstructorDeclaration(node) ? [node, ...node.parameters] : [node],
    );
    return [...new Set(withParameters.flatMap((node) => this.symbols.declarationOf(node) ?? []))];
  });

  private readonly findAnnotations = lazy((): Annotation[] =>
    this.nodes.flatMap((node) => {
      // On a parameter property a decorator marks the parameter, not the field.
      const decorators =
        ts.canHaveDecorators(node) && !ts.isParameter(node) ? (ts.getDecorators(node) ?? []) : [];
      const marks = decorators.map(({ expression }) => {
        const call = ts.isCallExpression(expression) ? expression : undefined;
        return {
          name: this.symbols.declaredNameOf(call?.expression ?? expression),
          text: call?.arguments.map((argument) => argument.getText()).join(', ') ?? '',
        };
      });
      return [...marks, ...tagsOf(node)];
    }),
  );
}
