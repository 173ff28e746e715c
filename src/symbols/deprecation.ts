import { ts } from 'ts-morph';
import type { Declaration, Use } from '../core/code.js';
import { memoize } from '../core/collections.js';
import { SourceDeclaration, tagsOf } from './declaration.js';
import type { NameIndex } from './name-index.js';
import { originOf, type Site } from './sites.js';
import type { Symbols } from './symbols.js';
import { nameOf, walk, wrapped } from './syntax.js';
import type { UseFinder } from './use-finder.js';

function adviceOn(node: ts.Node): string | undefined {
  return tagsOf(node)
    .find(({ name }) => name === 'deprecated')
    ?.text.replace(/\s+/g, ' ');
}

function isDeprecated(declaration: Declaration | undefined): boolean {
  return (
    declaration instanceof SourceDeclaration &&
    declaration.nodes.every((node) => adviceOn(node) !== undefined)
  );
}

export class Deprecations {
  constructor(
    private readonly symbols: Symbols,
    private readonly index: NameIndex,
    private readonly finder: UseFinder,
  ) {}

  usesIn(file: string, onUnknown: (site: Site) => void): { use: Use; advice: string }[] {
    const memberName = this.isDeprecatedName;
    const uses = this.finder.usesIn(file, { memberName }, onUnknown);
    const nodes = new Map(
      this.finder.sitesIn(file).flatMap((site) => {
        const isLookedUp = site.member === undefined || memberName(site.member);
        return isLookedUp ? [[this.finder.answerAt(site), site.node] as const] : [];
      }),
    );
    return [...uses, ...this.optionsIn(file)].flatMap((use) => {
      const advice = this.adviceFor(use, nodes.get(use));
      return advice === undefined || isDeprecated(use.origin) || isDeprecated(use.origin.owner)
        ? []
        : [{ use, advice }];
    });
  }

  private readonly isDeprecatedName = memoize((name: string) =>
    this.index.nodesNamed(name).some((node) => adviceOn(node) !== undefined),
  );

  /** Where only some overloads are deprecated, the one that is called decides. */
  private adviceFor({ target, targets, kind }: Use, node: ts.Node | undefined): string | undefined {
    const called =
      kind === 'new' && !isDeprecated(target) ? targets.find((one) => one.kind === 'constructor') : target;
    if (!(called instanceof SourceDeclaration)) return undefined;
    const twins = targets.filter(
      (one) => one.qualifiedName === called.qualifiedName && one instanceof SourceDeclaration,
    );
    const nodes = (twins as SourceDeclaration[]).flatMap((twin) => twin.nodes);
    const advices = nodes.map(adviceOn);
    const advice = advices.find((text) => text !== undefined);
    if (advice === undefined || !advices.includes(undefined) || nodes.some(ts.isAccessor)) return advice;
    const call = node && (kind === 'call' || kind === 'new') ? wrapped(node).parent : undefined;
    const chosen =
      call && ts.isCallLikeExpression(call)
        ? this.symbols.program.checker().getResolvedSignature(call)?.declaration
        : undefined;
    return chosen && adviceOn(chosen);
  }

  /** `{ oldOption: 1 }` and `<Button oldOption />`, where a type is expected that deprecates it. */
  private optionsIn(file: string): Use[] {
    const { program } = this.symbols;
    const uses: Use[] = [];
    walk(program.sourceOf(file)!, (node) => {
      const isOption =
        ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node) || ts.isJsxAttribute(node);
      if (!isOption || !this.isDeprecatedName(nameOf(node))) return;
      const property = program
        .checker()
        .getContextualType(node.parent)
        ?.getNonNullableType()
        .getProperty(nameOf(node));
      const found = this.symbols.declarationsOf(property, 'field');
      if (found.length > 0) uses.push(this.finder.useOf({ node, origin: originOf(node) }, 'access', found));
    });
    return uses;
  }
}
