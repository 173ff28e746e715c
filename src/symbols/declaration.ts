// Implements the public type `Declaration` for a class, function or other declaration in the source.
import { ts } from 'ts-morph';
import type {
  Annotation,
  CallOrAccess,
  Declaration,
  DeclarationKind,
  Parameter,
  TypeNames,
} from '../core/code.js';
import { lazy } from '../core/collections.js';
import { isExported, isTopLevel } from './exports.js';
import {
  bodyOf,
  hasModifier,
  kindOf,
  nameNodeOf,
  nameOf,
  ownerOf,
  positionOf,
  signatureOf,
} from './syntax.js';
import { tagsOf } from './tags.js';
import { type NameLookup, wrappedBy } from './wrapping.js';

export interface Heritage {
  readonly extends: readonly Declaration[];
  readonly implements: readonly Declaration[];
  /** A supertype whose own supertypes are not known. */
  readonly unknown?: string;
}

/** What a declaration asks about the rest of the code. */
export interface Lookup extends NameLookup {
  declarationOf(node: ts.Node): SourceDeclaration | undefined;
  declaredNameOf(expression: ts.Node): string;
  heritageOf(declaration: Declaration): Heritage;
  callsOrAccessesIn(declaration: SourceDeclaration, kind: 'calls' | 'accesses'): CallOrAccess[];
}

/** A declaration in source text. All that needs the type checker is worked out when it is asked for. */
export class SourceDeclaration implements Declaration {
  readonly name: string;
  readonly file: string;

  /** `nodes` are its overloads or accessors, the one with the body first. */
  constructor(
    readonly nodes: readonly [ts.Node, ...ts.Node[]],
    readonly writtenKind: DeclarationKind,
    private readonly symbols: Lookup,
  ) {
    this.name = nameOf(this.node);
    this.file = symbols.program.fileOf(this.node);
  }

  get node(): ts.Node {
    return this.nodes[0];
  }

  get kind(): DeclarationKind {
    return this.findWrapped() ? 'function' : this.writtenKind;
  }

  get wrapper(): Declaration['wrapper'] {
    const wrapped = this.findWrapped();
    if (!wrapped) return undefined;
    const [inner, variableType] = [this.symbols.declarationOf(wrapped), (): TypeNames => this.variableType()];
    return {
      inner,
      get type() {
        return variableType();
      },
    };
  }

  get isOfLanguage(): boolean {
    return (
      this.file === 'global' && /\/lib\.(?:es|decorators)[^/]*$/.test(this.node.getSourceFile().fileName)
    );
  }

  get calls(): readonly CallOrAccess[] {
    return this.symbols.callsOrAccessesIn(this, 'calls');
  }

  get accesses(): readonly CallOrAccess[] {
    return this.symbols.callsOrAccessesIn(this, 'accesses');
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
    const isMember = ['method', 'field', 'constructor'].includes(this.writtenKind);
    const owner = ts.isEnumMember(this.node) ? this.node.parent : isMember ? ownerOf(this.node) : undefined;
    return owner && this.symbols.declarationOf(owner);
  }

  get visibility(): Declaration['visibility'] {
    if (this.name.startsWith('#') || hasModifier(this.node, ts.ModifierFlags.Private)) return 'private';
    return hasModifier(this.node, ts.ModifierFlags.Protected) ? 'protected' : 'public';
  }

  get exported(): boolean {
    return this.owner?.exported ?? this.factory?.exported ?? isExported(this.node);
  }

  /** The function that hands it out. */
  private get factory(): Declaration | undefined {
    const holder =
      kindOf(this.node) === undefined
        ? ts.findAncestor(this.node, (node) => kindOf(node) !== undefined)
        : undefined;
    return holder && this.symbols.declarationOf(holder);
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
    return hasModifier(this.signature ?? this.node, ts.ModifierFlags.Async);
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
    const parameters = this.signature?.parameters.filter(({ name }) => name.getText() !== 'this') ?? [];
    return parameters.map((parameter) => ({
      name: parameter.name.getText(),
      type: this.spell(parameter.type, this.checker.getTypeAtLocation(parameter)),
      annotations: this.decoratorsOf(parameter),
    }));
  }

  get type(): TypeNames {
    const callable = this.signature;
    const signature = callable && this.checker.getSignatureFromDeclaration(callable);
    return signature
      ? this.spell(callable.type, this.checker.getReturnTypeOfSignature(signature))
      : this.variableType();
  }

  /** The annotations of one overload or accessor of this declaration. */
  annotationsOf(node: ts.Node): Annotation[] {
    // On a parameter property a decorator marks the parameter, not the field.
    return [...(ts.isParameter(node) ? [] : this.decoratorsOf(node)), ...tagsOf(node)];
  }

  private get signature(): ts.SignatureDeclaration | undefined {
    return signatureOf(this.findWrapped() ?? this.node);
  }

  private variableType(): TypeNames {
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

  private readonly findAnnotations = lazy(() => this.nodes.flatMap((node) => this.annotationsOf(node)));

  private readonly findWrapped = lazy(() =>
    this.writtenKind === 'variable' && this.symbols.program.isOwn(this.node)
      ? wrappedBy(this.node, this.symbols)
      : undefined,
  );

  private decoratorsOf(node: ts.Node): Annotation[] {
    const decorators = ts.canHaveDecorators(node) ? (ts.getDecorators(node) ?? []) : [];
    return decorators.map(({ expression }) => {
      const call = ts.isCallExpression(expression) ? expression : undefined;
      return {
        name: this.symbols.declaredNameOf(call?.expression ?? expression),
        text: call?.arguments.map((argument) => argument.getText()).join(', ') ?? '',
      };
    });
  }
}
