import { ts } from 'ts-morph';
import type { Declaration, Use } from '../core/code.js';
import { memoize } from '../core/collections.js';
import { SourceDeclaration, tagsOf } from './declaration.js';
import type { NameIndex } from './name-index.js';
import type { Site } from './sites.js';
import type { Symbols } from './symbols.js';
import { nameOf, wrapped } from './syntax.js';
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
    const filter = { memberName: this.isDeprecatedName, targetName: this.isDeprecatedName };
    const uses = this.finder.usesIn(
      file,
      filter,
      (site) => this.isDeprecatedInCode(site.member!) && onUnknown(site),
    );
    return [...uses, ...this.optionsIn(file)].flatMap(([use, node]) => {
      const advice = this.adviceFor(use, node);
      return advice === undefined || isDeprecated(use.origin) || isDeprecated(use.origin.owner)
        ? []
        : [{ use, advice }];
    });
  }

  private readonly deprecatedNamed = memoize((name: string) =>
    this.index.nodesNamed(name).filter((node) => adviceOn(node) !== undefined),
  );

  private readonly isDeprecatedName = (name: string): boolean => this.deprecatedNamed(name).length > 0;

  /** The browser's library deprecates such common names as `name` and `length`, which are no cause for doubt. */
  private readonly isDeprecatedInCode = memoize((name: string) =>
    this.deprecatedNamed(name).some((node) => this.symbols.program.fileOf(node) !== 'global'),
  );

  /** Where only some overloads are deprecated, the one that is called decides. */
  private adviceFor({ target, targets, kind }: Use, node: ts.Node): string | undefined {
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
    const call = kind === 'call' || kind === 'new' ? wrapped(node).parent : undefined;
    const chosen =
      call && ts.isCallLikeExpression(call)
        ? this.symbols.program.checker().getResolvedSignature(call)?.declaration
        : undefined;
    return chosen && adviceOn(chosen);
  }

  /** `{ oldOption: 1 }` and `<Button oldOption />`, where a type is expected that deprecates it. */
  private optionsIn(file: string): [Use, ts.Node][] {
    const { program } = this.symbols;
    return this.finder.sitesIn(file).options.flatMap((node) => {
      if (!this.isDeprecatedInCode(nameOf(node))) return [];
      const property = program
        .checker()
        .getContextualType(node.parent)
        ?.getNonNullableType()
        .getProperty(nameOf(node));
      const found = this.symbols.declarationsOf(property, 'field');
      return found.length > 0 ? [[this.finder.useOf(node, 'access', found), node]] : [];
    });
  }
}
