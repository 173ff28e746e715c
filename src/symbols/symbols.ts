// Finds the declaration that a name in the code refers to, through imports and re-exports.
import { ts } from 'ts-morph';
import type { CallOrAccess, Declaration, DeclarationKind } from '../core/code.js';
import { compareText, getOrCreate, groupBy } from '../core/collections.js';
import { moduleOf } from '../core/graph.js';
import { type Heritage, type Lookup, SourceDeclaration } from './declaration.js';
import { importedBy, isStandIn, standIn } from './outside.js';
import type { Program } from './program.js';
import { bodyOf, hasModifier, holderOf, kindOf, nameOf, signatureOf, valueOf } from './syntax.js';
import { hasTag } from './tags.js';

const NO_HERITAGE: Heritage = { extends: [], implements: [] };

/** Overloads, and a getter with its setter, are one declaration. */
function mayHaveTwins(node: ts.Node): boolean {
  return ts.isFunctionLike(node);
}

function byPlace(a: ts.Node, b: ts.Node): number {
  return compareText(a.getSourceFile().fileName, b.getSourceFile().fileName) || a.pos - b.pos;
}

function isBelowImportMeta(node: ts.Node): boolean {
  return ts.isPropertyAccessExpression(node) ? isBelowImportMeta(node.expression) : ts.isMetaProperty(node);
}

export class Symbols implements Lookup {
  private readonly declarations = new Map<ts.Node, SourceDeclaration | undefined>();
  private readonly twins = new Map<ts.Node, Map<string, ts.Node[]>>();
  private readonly standIns = new Map<string, Declaration>();
  private readonly heritages = new Map<Declaration, Heritage>();

  private readonly inner = new Map<ts.Node, SourceDeclaration>();

  /** `referencesIn` gives the calls or the accesses within a declaration. */
  constructor(
    readonly program: Program,
    readonly callsOrAccessesIn: (
      declaration: SourceDeclaration,
      kind: 'calls' | 'accesses',
    ) => CallOrAccess[],
  ) {}

  /** One object for a declaration, whichever of its overloads or accessors is given. */
  declarationOf(given: ts.Node): SourceDeclaration | undefined {
    return getOrCreate(this.declarations, given, () => {
      const node = holderOf(given);
      const kind = kindOf(node);
      if (kind === undefined) return undefined;
      const nodes = this.twinsOf(node);
      return nodes[0] === given ? new SourceDeclaration(nodes, kind, this) : this.declarationOf(nodes[0]);
    });
  }

  /** For what can be a target but is no subject: a property of an object, or a function that a factory hands out. */
  innerDeclarationOf(node: ts.Node, kind: DeclarationKind): SourceDeclaration {
    return getOrCreate(this.inner, node, () => new SourceDeclaration([node], kind, this));
  }

  /** The imports and re-exports that a symbol goes through, and the nodes that declare it. */
  trace(symbol: ts.Symbol | undefined): { aliases: ts.Symbol[]; nodes: readonly ts.Declaration[] } {
    const checker = this.program.checker();
    const aliases: ts.Symbol[] = [];
    let current = symbol;
    while (current && current.flags & ts.SymbolFlags.Alias && !aliases.includes(current)) {
      aliases.push(current);
      // The "default" of a CommonJS module is made up, and the compiler cannot take one step from there.
      current = current.declarations?.length
        ? checker.getImmediateAliasedSymbol(current)
        : checker.getAliasedSymbol(current);
    }
    const nodes = current?.declarations ?? [];
    // The member of a union has those of its parts, in an order that depends on what the checker has seen before.
    const isOfUnion =
      nodes.length > 1 &&
      (current!.flags & ts.SymbolFlags.Transient) !== 0 &&
      (current!.flags & ts.SymbolFlags.ClassMember) !== 0;
    return { aliases, nodes: isOfUnion ? nodes.toSorted(byPlace) : nodes };
  }

  /** Local ones too. */
  nodesNamedBy(name: ts.Node): readonly ts.Node[] {
    const checker = this.program.checker();
    const { nodes } = this.trace(checker.getSymbolAtLocation(name));
    return nodes.flatMap((node) =>
      ts.isShorthandPropertyAssignment(node)
        ? this.trace(checker.getShorthandAssignmentValueSymbol(node)).nodes
        : node,
    );
  }

  /** What a symbol stands for, through any imports and re-exports. `kind` is a guess for what has no types. */
  declarationsOf(symbol: ts.Symbol | undefined, kind: DeclarationKind): Declaration[] {
    const { aliases, nodes } = this.trace(symbol);
    const found = nodes.flatMap((node) => this.declarationsAt(node, kind));
    if (found.length > 0)
      return [...new Set(found)].filter((declaration) => declaration.writtenKind !== 'module');
    const lastImport = aliases.findLast(
      (alias) => alias.declarations?.[0] && importedBy(alias.declarations[0]),
    )?.declarations?.[0];
    const source = nodes[0] ?? lastImport;
    const imported = source && importedBy(source);
    if (!imported) return [];
    const { specifier, name } = imported;
    const to = this.program.targetOf(source, specifier) ?? specifier;
    return [this.standInFor(moduleOf({ to, specifier }), name, kind)];
  }

  /** What a name or a chain of names refers to. */
  declarationsNamedBy(name: ts.Node, kind: DeclarationKind): Declaration[] {
    if (ts.isMetaProperty(name)) return [this.standInFor('global', name.getText(), 'variable')];
    const symbol = this.program.checker().getSymbolAtLocation(name);
    const found = this.declarationsOf(symbol, kind);
    // It goes by this name whether or not the project gives it a type.
    if (ts.isPropertyAccessExpression(name) && isBelowImportMeta(name))
      return [...found, this.memberOfStandIn(name.expression, name.name.text, kind)!];
    if (found.length > 0 || symbol?.declarations?.length) return found;
    if (ts.isIdentifier(name))
      return name.text === 'undefined' || name.text === 'arguments'
        ? []
        : [this.standInFor('global', name.text, kind)];
    const [left, right] = ts.isPropertyAccessExpression(name)
      ? [name.expression, name.name]
      : ts.isQualifiedName(name)
        ? [name.left, name.right]
        : [];
    const member = left && this.memberOfStandIn(left, right!.text, kind);
    return member ? [member] : [];
  }

  /** A placeholder for a member such as `process.env` or `pg.Client`, if what stands before the dot has no types. */
  memberOfStandIn(object: ts.Node, name: string, kind: DeclarationKind): Declaration | undefined {
    const isName =
      ts.isIdentifier(object) || ts.isPropertyAccessExpression(object) || ts.isMetaProperty(object);
    const outer = isName ? this.declarationsNamedBy(object, 'variable').find(isStandIn) : undefined;
    return outer && this.standInFor(outer.module ?? outer.file, name, kind, outer);
  }

  declaredNameOf(expression: ts.Node): string {
    const name = this.declarationsNamedBy(expression, 'function')[0]?.name;
    return name === undefined || name === 'default' ? expression.getText().replace(/.*\./, '') : name;
  }

  standInFor(module: string, name: string, kind: DeclarationKind, owner?: Declaration): Declaration {
    return getOrCreate(this.standIns, `${module} ${kind} ${owner?.qualifiedName} ${name}`, () =>
      standIn(module, name, kind, owner),
    );
  }

  heritageOf(declaration: Declaration): Heritage {
    if (!(declaration instanceof SourceDeclaration)) return { ...NO_HERITAGE, unknown: declaration.name };
    if (!this.heritages.has(declaration)) {
      // Set first, so that a class that extends itself ends the search.
      this.heritages.set(declaration, NO_HERITAGE);
      this.heritages.set(declaration, this.findHeritage(declaration));
    }
    return this.heritages.get(declaration)!;
  }

  private findHeritage({ node }: SourceDeclaration): Heritage {
    const body = bodyOf(node);
    const extended = new Set<Declaration>();
    const implemented = new Set<Declaration>();
    let unknown: string | undefined;
    for (const clause of body && 'heritageClauses' in body ? (body.heritageClauses ?? []) : []) {
      const isExtends = clause.token === ts.SyntaxKind.ExtendsKeyword;
      for (const { expression } of clause.types) {
        const supertypes = this.supertypesIn(
          expression,
          isExtends && ts.isClassLike(body!) ? 'class' : 'interface',
        );
        if (supertypes.length === 0) unknown ??= expression.getText().replace(/\([^]*/, '(…)');
        for (const supertype of supertypes) {
          const inherited = this.heritageOf(supertype);
          for (const one of [supertype, ...inherited.extends]) (isExtends ? extended : implemented).add(one);
          for (const one of inherited.implements) implemented.add(one);
          unknown ??= inherited.unknown;
        }
      }
    }
    return { extends: [...extended], implements: [...implemented], unknown };
  }

  /** A mixin's result, or a class under another name, is known only by its type. */
  private supertypesIn(expression: ts.Expression, kind: DeclarationKind): Declaration[] {
    const named = ts.isCallExpression(expression) ? [] : this.declarationsNamedBy(expression, kind);
    const direct = named.filter((declaration) => declaration.writtenKind !== 'variable');
    if (direct.length > 0) return direct;
    const type = this.program.checker().getTypeAtLocation(expression.parent);
    const byType = (type.isIntersection() ? type.types : [type]).flatMap((part) =>
      this.declarationsOf(part.getSymbol(), kind),
    );
    return byType.length > 0 ? byType : named;
  }

  /** Follows `{ save }` and `{ store: save }` to the function. */
  private declarationsAt(node: ts.Node, kind: DeclarationKind): Declaration[] {
    const declaration = this.declarationOf(node);
    if (declaration) return [declaration];
    if (ts.isObjectLiteralElement(node) && ts.isObjectLiteralExpression(node.parent))
      return this.propertyAt(node, kind);
    const value = ts.isExportAssignment(node) ? valueOf(node) : undefined;
    return value && ts.isIdentifier(value)
      ? this.declarationsOf(this.program.checker().getSymbolAtLocation(value), kind)
      : [];
  }

  private propertyAt(node: ts.ObjectLiteralElement, kind: DeclarationKind): Declaration[] {
    const checker = this.program.checker();
    const value = valueOf(node);
    const symbol = ts.isShorthandPropertyAssignment(node)
      ? checker.getShorthandAssignmentValueSymbol(node)
      : value && ts.isIdentifier(value)
        ? checker.getSymbolAtLocation(value)
        : undefined;
    const named = this.declarationsOf(symbol, kind);
    const isMethod = named.length === 0 && [node, ...(symbol?.declarations ?? [])].some(signatureOf);
    const isTarget = isMethod || hasTag(node, 'deprecated');
    return isTarget ? [...named, this.innerDeclarationOf(node, isMethod ? 'method' : 'field')] : named;
  }

  private twinsOf(node: ts.Node): [ts.Node, ...ts.Node[]] {
    if (!mayHaveTwins(node)) return [node];
    const keyOf = (twin: ts.Node): string => `${hasModifier(twin, ts.ModifierFlags.Static)} ${nameOf(twin)}`;
    const groups = getOrCreate(this.twins, node.parent, () => {
      const siblings: ts.Node[] = [];
      ts.forEachChild(node.parent, (child) => {
        if (mayHaveTwins(child)) siblings.push(child);
      });
      const hasBody = (twin: ts.Node): number => Number((twin as ts.FunctionDeclaration).body !== undefined);
      return groupBy(
        siblings.sort((a, b) => hasBody(b) - hasBody(a)),
        keyOf,
      );
    });
    return groups.get(keyOf(node)) as [ts.Node, ...ts.Node[]];
  }
}
