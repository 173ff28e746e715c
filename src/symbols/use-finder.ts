import { ts } from 'ts-morph';
import type { Declaration, DeclarationKind, Use, UseFilter } from '../core/code.js';
import { getOrCreate, memoize } from '../core/collections.js';
import type { NameIndex } from './name-index.js';
import { isStandIn } from './outside.js';
import { type FileSites, isThrown, originOf, type Site, sitesIn, useKindOf } from './sites.js';
import type { Symbols } from './symbols.js';
import { positionOf, unwrapped, wrapped } from './syntax.js';

/** The use at a site; "unknown" if the type of its object is; undefined if it uses nothing that is declared. */
type Answer = Use | 'unknown' | undefined;

const GUESSES: Record<Use['kind'], DeclarationKind> = {
  call: 'function',
  new: 'class',
  access: 'variable',
  type: 'class',
};

function objectOf(node: ts.Node): ts.Node {
  if (ts.isQualifiedName(node)) return node.left;
  return ts.isBindingElement(node) ? node.parent : (node as ts.AccessExpression).expression;
}

function isGlobalObject(node: ts.Node): boolean {
  return ts.isIdentifier(node) && /^(?:globalThis|window|global|self)$/.test(node.text);
}

function isConstructed(node: ts.Node): boolean {
  return ts.isNewExpression(wrapped(node).parent) && useKindOf(node) === 'new';
}

/** What else a use of a declaration is a use of: what it overrides, or the constructor that runs. */
function impliedBy(target: Declaration, kind: Use['kind']): Declaration[] {
  if (kind === 'new') {
    return [target, ...target.extends]
      .flatMap(({ members }) => members.filter((member) => member.kind === 'constructor'))
      .slice(0, 1);
  }
  const supertypes = target.owner ? [...target.owner.extends, ...target.owner.implements] : [];
  return supertypes.flatMap(({ members }) => members.filter(({ name }) => name === target.name));
}

export class UseFinder {
  private readonly answers = new Map<ts.Node, Answer>();

  constructor(
    private readonly symbols: Symbols,
    private readonly index: NameIndex,
  ) {}

  readonly sitesIn = memoize((file: string) => sitesIn(this.symbols.program.sourceOf(file)!));

  /** Each use with the node that makes it. */
  usesIn(file: string, filter: UseFilter, onUnknown: (site: Site) => void): [Use, ts.Node][] {
    const { memberName, targetName, origin } = filter;
    const { sites, imports } = this.sitesIn(file);
    const isAsked = ({ member }: Site): boolean => member !== undefined && memberName(member);
    const mayMatter = targetName
      ? this.mayLeadTo(targetName, imports)
      : (site: Site) => site.member === undefined || this.isOfModule(site);
    return sites
      .filter((site) => isAsked(site) || mayMatter(site))
      .filter(({ node }) => !origin || origin(this.symbols.declarationOf(originOf(node))!))
      .flatMap((site) => {
        const answer = this.answerAt(site);
        if (answer === 'unknown' && isAsked(site)) onUnknown(site);
        return typeof answer === 'object' ? [[answer, site.node]] : [];
      });
  }

  /** Rules out, by their text alone, the sites that cannot use anything of a wanted name. */
  private mayLeadTo(
    isWanted: (name: string) => boolean,
    imports: FileSites['imports'],
  ): (site: Site) => boolean {
    const standsForWanted = (name: ts.Node): boolean => this.namesBehind(name).some(isWanted);
    const mayBeName = memoize(
      (text: string) => isWanted(text) || (imports.get(text)?.some(standsForWanted) ?? false),
    );
    const mayBeAlias = memoize(
      (member: string) => member === 'default' || this.index.aliasesNamed(member).some(standsForWanted),
    );
    return ({ node, member }) => {
      // "new" and "super" also run the constructors of classes that they do not name.
      if (member === undefined) return !ts.isIdentifier(node) || mayBeName(node.text) || isConstructed(node);
      return mayBeAlias(member) || (isWanted(member) && isGlobalObject(objectOf(node)));
    };
  }

  private readonly namesBehind = memoize((name: ts.Node) =>
    this.symbols.declarationsNamedBy(name, 'variable').map((declaration) => declaration.name),
  );

  private answerAt(site: Site): Answer {
    return getOrCreate(this.answers, site.node, () => {
      const kind = useKindOf(site.node);
      const found =
        site.member === undefined ? this.named(site.node, kind) : this.member(site.node, site.member, kind);
      if (found === 'unknown') return found;
      return found.length > 0 ? this.useOf(site.node, kind, found) : undefined;
    });
  }

  useOf(node: ts.Node, kind: Use['kind'], found: readonly Declaration[]): Use {
    const place = ts.isPropertyAccessExpression(node) ? node.name : node;
    return {
      kind,
      origin: this.symbols.declarationOf(originOf(node))!,
      target: found[0]!,
      targets: [...found, ...found.flatMap((target) => impliedBy(target, kind))],
      file: this.symbols.program.fileOf(node),
      ...positionOf(place),
      isThrown: () => isThrown(node),
    };
  }

  /** A member of an import, or of the global object, may go by any name, and is cheap to look up. */
  private isOfModule({ node, member }: Site): boolean {
    if (member === 'default' || this.index.aliasesNamed(member!).length > 0) return true;
    const object = objectOf(node);
    return isGlobalObject(object) || (ts.isIdentifier(object) && this.isFromPackage(object));
  }

  private isFromPackage(name: ts.Identifier): boolean {
    const answer = this.answers.has(name) ? this.answers.get(name) : undefined;
    const target =
      typeof answer === 'object' ? answer.target : this.symbols.declarationsNamedBy(name, 'variable')[0];
    return target !== undefined && isStandIn(target);
  }

  private named(node: ts.Node, kind: Use['kind']): Declaration[] {
    if (!ts.isShorthandPropertyAssignment(node.parent))
      return this.symbols.declarationsNamedBy(node, GUESSES[kind]);
    return this.symbols.declarationsOf(
      this.symbols.program.checker().getShorthandAssignmentValueSymbol(node.parent),
      'variable',
    );
  }

  private member(node: ts.Node, name: string, kind: Use['kind']): Declaration[] | 'unknown' {
    const { symbols } = this;
    const isChain = ts.isPropertyAccessExpression(node) || ts.isQualifiedName(node);
    const direct = isChain ? symbols.declarationsNamedBy(node, GUESSES[kind]) : [];
    if (direct.length > 0 || ts.isQualifiedName(node)) return direct;

    const checker = symbols.program.checker();
    // "(crud as any).save()" is still a call of Crud.save.
    const object = ts.isBindingElement(node) ? node.parent : unwrapped(objectOf(node));
    const type = checker.getNonNullableType(checker.getTypeAtLocation(object));
    if (!(type.flags & ts.TypeFlags.Any)) {
      const property = checker.getApparentType(type).getProperty(name);
      if (property) return symbols.declarationsOf(property, GUESSES[kind]);
      const [declared] = symbols.declarationsOf(type.getSymbol(), 'class');
      return declared && symbols.heritageOf(declared).unknown !== undefined ? 'unknown' : [];
    }
    const owner = this.packageTypeOf(object);
    return owner
      ? [symbols.standInFor(owner.module ?? owner.file, name, kind === 'call' ? 'method' : 'field', owner)]
      : 'unknown';
  }

  /** For `repository: Repository<User>`, the class is known by name although its package is not read. */
  private packageTypeOf(object: ts.Node): Declaration | undefined {
    const declaration = this.symbols.program.checker().getSymbolAtLocation(object)?.valueDeclaration as
      ts.VariableDeclaration | undefined;
    const { type, initializer } = declaration ?? {};
    const written =
      type && ts.isTypeReferenceNode(type)
        ? type.typeName
        : initializer && ts.isNewExpression(initializer)
          ? initializer.expression
          : undefined;
    return written && this.symbols.declarationsNamedBy(written, 'class').find(isStandIn);
  }
}
