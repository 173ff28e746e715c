import { ts } from 'ts-morph';
import type { CallOrAccess, Declaration, DeclarationKind, Use, UseFilter } from '../core/code.js';
import { getOrCreate, lazy, memoize } from '../core/collections.js';
import { AliasFinder } from './aliases.js';
import { reachesMarked } from './chosen.js';
import { SourceDeclaration } from './declaration.js';
import type { Doubts } from './doubts.js';
import type { NameIndex } from './name-index.js';
import { Objects } from './objects.js';
import { isStandIn } from './outside.js';
import { type FileSites, isCallee, isThrown, originOf, sitesIn, useKindOf, type UseSite } from './sites.js';
import type { Symbols } from './symbols.js';
import { isWrapper, positionOf, unwrapped, wrapped } from './syntax.js';

/** The use at a site; "unknown" if the type of its object is; undefined if it uses nothing that is declared. */
type UseAtSite = Use | 'unknown' | undefined;

const GUESSES: Record<Use['kind'], DeclarationKind> = {
  call: 'function',
  new: 'class',
  access: 'variable',
  type: 'class',
};

/** Stands in an entry for an object of which nothing is known. */
const UNKNOWN_OBJECT = '(unknown)';

function objectOf(node: ts.Node): ts.Node {
  if (ts.isQualifiedName(node)) return node.left;
  return ts.isBindingElement(node) ? node.parent : (node as ts.AccessExpression).expression;
}

/** The expression whose member a node names, if it names one. */
function wholeObjectOf(node: ts.Node): ts.Node | undefined {
  if (ts.isBindingElement(node)) return node.parent.parent.initializer;
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)
    ? withoutParentheses(node.expression)
    : undefined;
}

/** An assertion stays if it names a class. */
function withoutParentheses(node: ts.Node): ts.Node {
  const isTelling = ts.isAssertionExpression(node) && ts.isTypeReferenceNode(node.type);
  return isWrapper(node) && !isTelling ? withoutParentheses(node.expression) : node;
}

function isGlobalObject(node: ts.Node): boolean {
  return ts.isIdentifier(node) && /^(?:globalThis|window|global|self)$/.test(node.text);
}

/** A use of a member is also one of its class. */
function namesOf({ name, owner }: Declaration): string[] {
  return owner ? [name, owner.name] : [name];
}

function isConstructed(node: ts.Node): boolean {
  return ts.isNewExpression(wrapped(node).parent) && useKindOf(node) === 'new';
}

function argumentsOf(callee: ts.Node): string[] {
  const call = wrapped(callee).parent;
  const written = ts.isJsxOpeningLikeElement(call)
    ? call.attributes.properties
    : ts.isTaggedTemplateExpression(call)
      ? [call.template]
      : ((call as ts.CallExpression).arguments ?? []);
  return written.map((argument) => argument.getText());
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
  private readonly answers = new Map<ts.Node, UseAtSite>();

  private readonly aliases: AliasFinder;
  private readonly objects: Objects;

  constructor(
    private readonly symbols: Symbols,
    private readonly index: NameIndex,
    private readonly doubts: Doubts,
  ) {
    this.aliases = new AliasFinder(symbols);
    this.objects = new Objects(symbols);
  }

  readonly sitesIn = memoize((file: string) => sitesIn(this.symbols.program.sourceOf(file)!));

  /** Each use with the node that makes it. `isDoubtful` says for which members an object of unknown type matters. */
  usesIn(
    file: string,
    filter: UseFilter,
    isDoubtful: (member: string) => boolean = () => true,
  ): [Use, ts.Node][] {
    const { memberName, targetName, origin, allCalls, allAliases = false, spelling } = filter;
    const { sites, imports } = this.sitesIn(file);
    const isAsked = ({ member, node }: UseSite): boolean =>
      member !== undefined && (memberName(member) || (allCalls === true && isCallee(node)));
    const mayMatter = targetName
      ? this.mayLeadTo(targetName, imports)
      : (site: UseSite) => site.member === undefined || this.isOfModule(site);
    const mayCallAlias = this.mayCallAlias(
      this.sitesIn(file),
      (name) => memberName(name) || targetName?.(name) === true,
      allAliases,
    );
    const found: [Use, ts.Node][] = [];
    const visit = (site: UseSite): void => {
      if (origin && !origin(this.symbols.declarationOf(originOf(site.node))!)) return;
      if (!isAsked(site) && !mayMatter(site) && !mayCallAlias(site)) return;
      const answer = this.answerAt(site);
      if (typeof answer === 'object') return void found.push([answer, site.node]);
      const spelt = spelling && site.member === spelling.name ? this.bySpelling(site) : undefined;
      if (spelt) found.push([spelt, site.node]);
      if (spelt && spelling!.isDecided(spelt)) return;
      if (answer === 'unknown' && isAsked(site) && isDoubtful(site.member!))
        this.doubts.at(site.node, `The type of the object before ".${site.member}" is unknown.`);
    };
    for (const site of sites) this.doubts.attempt(site.node, () => visit(site));
    return found;
  }

  /** For a condition of one's own. A chain of names is one reference, by its last. */
  referencesIn({ file, nodes }: SourceDeclaration, kind: 'calls' | 'accesses'): CallOrAccess[] {
    const isWithin = ({ node }: UseSite): boolean =>
      nodes.some(({ pos, end }) => node.pos >= pos && node.end <= end);
    const sites = this.sitesIn(file).sites.filter(
      (site) =>
        isWithin(site) &&
        !ts.findAncestor(site.node, ts.isDecorator) &&
        (kind === 'calls' ? isCallee(site.node) : useKindOf(site.node) === 'access'),
    );
    return sites
      .flatMap((site) => {
        const { node, member } = site;
        const answer = this.answerAt(site);
        const use = typeof answer === 'object' ? answer : undefined;
        const isLocal = !use && member === undefined;
        const goesOn = ts.isPropertyAccessExpression(wrapped(node).parent) && member === undefined;
        if (kind === 'accesses' && (isLocal || goesOn)) return [];
        const place = positionOf(ts.isPropertyAccessExpression(node) ? node.name : node);
        return {
          text: node.getText(),
          target: use?.target,
          arguments: kind === 'calls' ? argumentsOf(node) : [],
          ...place,
        };
      })
      .sort((a, b) => a.line - b.line || a.column - b.column);
  }

  /** Rules out, by their text alone, the sites that cannot use anything of a wanted name. */
  private mayLeadTo(
    isWanted: (name: string) => boolean,
    imports: FileSites['imports'],
  ): (site: UseSite) => boolean {
    const standsForWanted = (name: ts.Node): boolean => this.namesBehind(name).some(isWanted);
    const mayBeName = memoize(
      (text: string) => isWanted(text) || (imports.get(text)?.some(standsForWanted) ?? false),
    );
    const mayBeAlias = memoize(
      (member: string) => member === 'default' || this.index.aliasesNamed(member).some(standsForWanted),
    );
    // `axios.get` is a use of `axios`, whose members cannot be listed.
    const mayBeOwner = (object: ts.Node): boolean =>
      ts.isIdentifier(object) ? mayBeName(object.text) : ts.isMetaProperty(object);
    return (site) => {
      const { node, member } = site;
      // "new" and "super" also run the constructors of classes that they do not name.
      if (member === undefined) return !ts.isIdentifier(node) || mayBeName(node.text) || isConstructed(node);
      if (mayBeAlias(member) || (isWanted(member) && isGlobalObject(objectOf(node)))) return true;
      return mayBeOwner(objectOf(node)) && this.isOfModule(site);
    };
  }

  private mayCallAlias(
    { imports, aliases }: FileSites,
    isWanted: (member: string) => boolean,
    allAliases: boolean,
  ): (site: UseSite) => boolean {
    const holdsWanted = memoize((name: string): boolean =>
      this.index
        .holdersNamed(name)
        .some((node) => this.aliases.heldBy(node).some((held) => namesOf(held).some(isWanted))),
    );
    const mayPick = (member: string): boolean =>
      isWanted(member) || holdsWanted(member) || this.index.aliasesNamed(member).length > 0;
    const mayBeAlias = memoize(
      (name: string): boolean =>
        (aliases.get(name) ?? []).some(
          (node) =>
            !ts.isBindingElement(node) || allAliases || mayPick((node.propertyName ?? node.name).getText()),
        ) || (imports.get(name) ?? []).some((node) => this.namesBehind(node).some(holdsWanted)),
    );
    return ({ node, member }) => {
      if (member !== undefined)
        return this.index.holdersNamed(member).length > 0 && isCallee(node) && holdsWanted(member);
      const isBound = ts.isIdentifier(node) && (aliases.has(node.text) || imports.has(node.text));
      return isBound && isCallee(node) && mayBeAlias(node.text);
    };
  }

  private readonly namesBehind = memoize((name: ts.Node) =>
    this.symbols.declarationsNamedBy(name, 'variable').flatMap(namesOf),
  );

  private answerAt(site: UseSite): UseAtSite {
    return getOrCreate(this.answers, site.node, () => {
      const kind = useKindOf(site.node);
      const { node, member } = site;
      const named = member === undefined ? this.named(node, kind) : this.member(node, member, kind);
      if (named === 'unknown') return named;
      const found = [...named, ...(isCallee(node) ? this.aliases.behind(node) : [])];
      return found.length > 0 ? this.useOf(node, kind, found) : undefined;
    });
  }

  /** For a member that nothing declares. It belongs to the package class that its object extends, if there is one. */
  private bySpelling({ node, member }: UseSite): Use | undefined {
    const kind = useKindOf(node);
    const object = wholeObjectOf(node);
    if (!object || kind === 'type') return undefined;
    const owner =
      this.objects.packageClassOf(object) ?? this.symbols.standInFor('global', UNKNOWN_OBJECT, 'variable');
    return this.useOf(node, kind, [
      this.symbols.standInFor(
        owner.module ?? owner.file,
        member!,
        isCallee(node) ? 'method' : 'field',
        owner,
      ),
    ]);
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
      reachesAnnotated: (target, isWanted) =>
        target instanceof SourceDeclaration &&
        reachesMarked(target.nodes, node, this.symbols.program, (one) =>
          target.annotationsOf(one).some(isWanted),
        ),
      alternatives: found.filter((one) => one !== found[0] && one.name === found[0]!.name),
      objectNames: lazy(() => {
        const object = wholeObjectOf(node);
        return object ? this.objects.namesOf(object) : { variables: [], classes: [] };
      }),
      isThrown: () => isThrown(node),
    };
  }

  /** A member of an import, or of the global object, may go by any name, and is cheap to look up. */
  private isOfModule({ node, member }: UseSite): boolean {
    if (member === 'default' || this.index.aliasesNamed(member!).length > 0) return true;
    const object = objectOf(node);
    return (
      isGlobalObject(object) ||
      ts.isMetaProperty(object) ||
      (ts.isIdentifier(object) && this.isFromPackage(object))
    );
  }

  private isFromPackage(name: ts.Identifier): boolean {
    const answer = this.answers.has(name) ? this.answers.get(name) : undefined;
    const target =
      typeof answer === 'object' ? answer.target : this.symbols.declarationsNamedBy(name, 'variable')[0];
    return target !== undefined && isStandIn(target);
  }

  private named(node: ts.Node, kind: Use['kind']): Declaration[] {
    if (ts.isCallExpression(node)) return [];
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
    const whole = ts.isBindingElement(node) ? node.parent.parent.initializer : objectOf(node);
    const ofStandIn = whole && symbols.memberOfStandIn(unwrapped(whole), name, GUESSES[kind]);
    if (ofStandIn) return [ofStandIn];
    // "(crud as any).save()" is still a call of Crud.save.
    const object = ts.isBindingElement(node) ? node.parent : unwrapped(objectOf(node));
    const type = checker.getNonNullableType(checker.getTypeAtLocation(object));
    if (!(type.flags & ts.TypeFlags.Any)) {
      const property = checker.getApparentType(type).getProperty(name);
      if (property) return symbols.declarationsOf(property, GUESSES[kind]);
      const [declared] = symbols.declarationsOf(type.getSymbol(), 'class');
      return declared && symbols.heritageOf(declared).unknown !== undefined ? 'unknown' : [];
    }
    const owner = whole && this.objects.writtenClassOf(whole);
    if (!owner) return 'unknown';
    if (isStandIn(owner))
      return [
        symbols.standInFor(owner.module ?? owner.file, name, kind === 'call' ? 'method' : 'field', owner),
      ];
    const declared = symbols.declarationsOf(this.objects.propertyOf(owner, name), GUESSES[kind]);
    return declared.length > 0 ? declared : 'unknown';
  }
}
