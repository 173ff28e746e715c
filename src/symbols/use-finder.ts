// Finds the calls and accesses in a file, and the declaration that each of them uses.
import { ts } from 'ts-morph';
import type { CallOrAccess, Declaration, DeclarationKind, Use, UseFilter } from '../core/code.js';
import { getOrCreate, lazy, memoize } from '../core/collections.js';
import type { AliasFinder } from './aliases.js';
import { reachesMarked } from './chosen.js';
import { SourceDeclaration } from './declaration.js';
import type { UndecidedPlaces } from './undecided-places.js';
import { Objects } from './objects.js';
import { isStandIn } from './outside.js';
import { isAskedFor, type SiteFilter } from './site-filter.js';
import { isCallee, isThrown, objectOf, originOf, sitesIn, useKindOf, type UseSite } from './sites.js';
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

/** The expression whose member a node names, if it names one. */
function wholeObjectOf(node: ts.Node): ts.Node | undefined {
  if (ts.isBindingElement(node)) return node.parent.parent.initializer;
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)
    ? withoutParentheses(node.expression)
    : undefined;
}

/** An assertion stays if it names a class. */
function withoutParentheses(node: ts.Node): ts.Node {
  const namesClass = ts.isAssertionExpression(node) && ts.isTypeReferenceNode(node.type);
  return isWrapper(node) && !namesClass ? withoutParentheses(node.expression) : node;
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
  private readonly objects: Objects;

  constructor(
    private readonly symbols: Symbols,
    private readonly aliases: AliasFinder,
    private readonly siteFilter: SiteFilter,
    private readonly undecidedPlaces: UndecidedPlaces,
  ) {
    this.objects = new Objects(symbols);
  }

  readonly sitesIn = memoize((file: string) => sitesIn(this.symbols.program.sourceOf(file)!));

  /** Each use with the node that makes it. `needsType` says for which members an object of unknown type matters. */
  usesIn(
    file: string,
    filter: UseFilter,
    needsType: (member: string) => boolean = () => true,
  ): [Use, ts.Node][] {
    const { origin, spelling } = filter;
    const mayMatter = this.siteFilter.testFor(file, this.sitesIn(file), filter);
    const found: [Use, ts.Node][] = [];
    const visit = (site: UseSite): void => {
      if (origin && !origin(this.symbols.declarationOf(originOf(site.node))!)) return;
      if (!mayMatter(site)) return;
      const answer = this.answerAt(site);
      if (typeof answer === 'object') {
        found.push([answer, site.node]);
        return;
      }
      const spelt = spelling && site.member === spelling.name ? this.bySpelling(site) : undefined;
      if (spelt) found.push([spelt, site.node]);
      if (spelt && spelling!.isDecided(spelt)) return;
      if (answer === 'unknown' && isAskedFor(site, filter) && needsType(site.member!))
        this.undecidedPlaces.at(site.node, `The type of the object before ".${site.member}" is unknown.`);
    };
    for (const site of this.sitesIn(file).sites) this.undecidedPlaces.attempt(site.node, () => visit(site));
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
