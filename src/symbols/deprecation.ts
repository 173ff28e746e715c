// Finds the uses of anything that is marked `@deprecated`, for `noDeprecatedUse()`.
import { ts } from 'ts-morph';
import type { Declaration, Use } from '../core/code.js';
import { lazy, memoize } from '../core/collections.js';
import { SourceDeclaration } from './declaration.js';
import type { UndecidedPlaces } from './undecided-places.js';
import { isDeprecatedName } from './file-names.js';
import type { NameIndex } from './name-index.js';
import { useKindOf } from './sites.js';
import type { Symbols } from './symbols.js';
import { nameOf, wrapped } from './syntax.js';
import { tagsOf } from './tags.js';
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

/** The function or the component that gets an object or attributes, also as a part of a larger object. */
function calleeGiven({ parent }: ts.Node): ts.Node | undefined {
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent.expression;
  if (ts.isJsxOpeningLikeElement(parent)) return parent.tagName;
  if (ts.isPropertyAssignment(parent)) return calleeGiven(parent.parent);
  return ts.isArrayLiteralExpression(parent) ? calleeGiven(parent) : undefined;
}

export class Deprecations {
  constructor(
    private readonly symbols: Symbols,
    private readonly index: NameIndex,
    private readonly finder: UseFinder,
    private readonly undecidedPlaces: UndecidedPlaces,
  ) {}

  usesIn(file: string): { use: Use; advice: string }[] {
    const filter = { memberName: this.mayBeDeprecated, targetName: this.mayBeDeprecated };
    const uses = [...this.finder.usesIn(file, filter, this.isDeprecatedInCode), ...this.optionsIn(file)];
    const found = uses.flatMap(
      ([use, node]) => this.undecidedPlaces.attempt(node, () => this.withAdvice(use, node)) ?? [],
    );
    return [...found, ...this.renamedIn(file)].filter(
      ({ use: { origin } }) => !isDeprecated(origin) && !isDeprecated(origin.owner),
    );
  }

  private withAdvice(use: Use, node: ts.Node): { use: Use; advice: string } | undefined {
    const advice = this.adviceFor(use, node);
    if (advice !== undefined) return { use, advice };
    // In `{ /** @deprecated */ store: save }` the property is deprecated, and not the function.
    const property = use.targets.find(
      (one) => one instanceof SourceDeclaration && isDeprecatedName(one.node),
    );
    return (
      property && {
        use: { ...use, target: property },
        advice: adviceOn((property as SourceDeclaration).node)!,
      }
    );
  }

  /** The uses of an export that is deprecated under one of its names only. */
  private renamedIn(file: string): { use: Use; advice: string }[] {
    if (!this.hasDeprecatedExport()) return [];
    const { symbols, index, finder } = this;
    const { sites, imports } = finder.sitesIn(file);
    const isExport = memoize((name: string) =>
      [
        ...index.outside('deprecatedNames', name),
        ...index.own
          .reachableFilesWith('deprecated', name, file)
          .flatMap((other) => index.inFile(other, 'deprecatedNames', name)),
      ].some(ts.isExportSpecifier),
    );
    const importsOne = memoize(
      (local: string) => imports.get(local)?.some((name) => this.exportBehind(name)) ?? false,
    );
    return sites.flatMap(({ node, member }) => {
      const find = (): { use: Use; advice: string } | undefined => {
        const mayBe =
          member === undefined ? ts.isIdentifier(node) && importsOne(node.text) : isExport(member);
        const specifier = mayBe ? this.exportBehind(node) : undefined;
        if (!specifier) return undefined;
        const use = finder.useOf(node, useKindOf(node), [symbols.innerDeclarationOf(specifier, 'variable')]);
        return { use, advice: adviceOn(specifier) ?? adviceOn(specifier.parent.parent)! };
      };
      return this.undecidedPlaces.attempt(node, find) ?? [];
    });
  }

  private exportBehind(name: ts.Node): ts.ExportSpecifier | undefined {
    const { aliases } = this.symbols.trace(this.symbols.program.checker().getSymbolAtLocation(name));
    return aliases
      .flatMap(({ declarations }) => declarations?.filter(ts.isExportSpecifier) ?? [])
      .find(isDeprecatedName);
  }

  private readonly mayBeDeprecated = (name: string): boolean => this.index.deprecationOf(name) !== undefined;

  /** The browser's library deprecates such common names as `name` and `length`, so those alone call for no warning. */
  private readonly isDeprecatedInCode = (name: string): boolean =>
    this.index.deprecationOf(name) === 'in code';

  private readonly hasDeprecatedExport = lazy(
    () =>
      this.index.own.hasDeprecatedExport() ||
      [...this.index.outsideTable('deprecatedNames').values()].flat().some(ts.isExportSpecifier),
  );

  /**
   * The text of the `@deprecated` tag that applies to a use. If only some overloads have one, the called overload
   * decides.
   */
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
    const checker = this.symbols.program.checker();
    return this.finder.sitesIn(file).options.flatMap((node) => {
      if (!this.isDeprecatedInCode(nameOf(node))) return [];
      const expected = (): ts.Symbol | undefined =>
        this.mayBeExpected(node)
          ? checker.getContextualType(node.parent)?.getNonNullableType().getProperty(nameOf(node))
          : undefined;
      const found =
        this.undecidedPlaces.attempt(node, () => this.symbols.declarationsOf(expected(), 'field')) ?? [];
      // An object that is checked against its own type does not use what it declares.
      if (found.some((one) => one instanceof SourceDeclaration && one.node === node)) return [];
      return found.length > 0 ? [[this.finder.useOf(node, 'access', found), node]] : [];
    });
  }

  /** To find the type that an argument should have, the checker checks all arguments, even where it has no types. */
  private mayBeExpected(option: ts.Node): boolean {
    const callee = calleeGiven(option.parent);
    return !callee || !(this.symbols.program.checker().getTypeAtLocation(callee).flags & ts.TypeFlags.Any);
  }
}
