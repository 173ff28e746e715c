// Picks the places in a file that are worth a question to the type checker, which is slow.
//
// For a ban on `save`, those are `save()` and `db.save()`. So is `persist()`, if the file imports
// `const persist = save`, and so is `api.store()`, if it can reach `const api = { store: save }`.
import { ts } from 'ts-morph';
import type { Declaration, UseFilter } from '../core/code.js';
import { getOrCreate, memoize } from '../core/collections.js';
import type { AliasFinder } from './aliases.js';
import type { NameIndex } from './name-index.js';
import { isStandIn } from './outside.js';
import { type FileSites, isCallee, objectOf, useKindOf, type UseSite } from './sites.js';
import type { Symbols } from './symbols.js';
import { wrapped } from './syntax.js';

type SiteTest = (site: UseSite) => boolean;
type NameTest = (name: string) => boolean;

const GLOBAL_OBJECTS = new Set(['globalThis', 'window', 'global', 'self']);

function isGlobalObject(node: ts.Node): boolean {
  return ts.isIdentifier(node) && GLOBAL_OBJECTS.has(node.text);
}

/** A use of a member is also a use of its class. */
function namesOf({ name, owner }: Declaration): string[] {
  return owner ? [name, owner.name] : [name];
}

function isConstructed(node: ts.Node): boolean {
  return ts.isNewExpression(wrapped(node).parent) && useKindOf(node) === 'new';
}

/** Whether the filter asks for a member by the name that it is written with. */
export function isAskedFor({ member, node }: UseSite, { memberName, allCalls }: UseFilter): boolean {
  return member !== undefined && (memberName(member) || (allCalls === true && isCallee(node)));
}

export class SiteFilter {
  /** `knownMeanings` holds plain names, so it can outlive the compiler's trees. */
  constructor(
    private readonly symbols: Symbols,
    private readonly index: NameIndex,
    private readonly aliases: AliasFinder,
    private readonly knownMeanings: Map<string, readonly string[]>,
  ) {}

  /** The test is false only for a site that cannot use anything that the filter wants. */
  testFor(file: string, sites: FileSites, filter: UseFilter): SiteTest {
    const { memberName, targetName, allAliases = false } = filter;
    const mayUse: SiteTest = targetName
      ? this.mayUse(targetName, file, sites)
      : (site) => site.member === undefined || this.isMemberOfModule(site);
    const isWanted: NameTest = (name) => memberName(name) || targetName?.(name) === true;
    const mayCallAlias = this.mayCallAlias(isWanted, file, sites, allAliases);
    return (site) => isAskedFor(site, filter) || mayUse(site) || mayCallAlias(site);
  }

  private mayUse(isWanted: NameTest, file: string, { imports }: FileSites): SiteTest {
    const importsWanted = memoize((name: string) =>
      imports.get(name)!.some((node) => this.namesBehind(node).some(isWanted)),
    );
    const mayBeWanted: NameTest = (name) => isWanted(name) || (imports.has(name) && importsWanted(name));
    const isAliasOfWanted = memoize((member: string) => this.namesAliasedAs(member, file).some(isWanted));
    return (site) => {
      const { node, member } = site;
      // "new" and "super" also run the constructors of classes that they do not name.
      if (member === undefined)
        return !ts.isIdentifier(node) || mayBeWanted(node.text) || isConstructed(node);
      if (member === 'default' || (this.index.isAlias(member) && isAliasOfWanted(member))) return true;
      const object = objectOf(node);
      if (isGlobalObject(object) && isWanted(member)) return true;
      // `axios.get` is a use of `axios`, whose members cannot be listed.
      const mayBeOwner = ts.isIdentifier(object) ? mayBeWanted(object.text) : ts.isMetaProperty(object);
      return mayBeOwner && this.isMemberOfModule(site);
    };
  }

  private mayCallAlias(
    isWanted: NameTest,
    file: string,
    { imports, aliases }: FileSites,
    allAliases: boolean,
  ): SiteTest {
    const holdsWanted = memoize((name: string) => this.namesHeldBy(name, file).some(isWanted));
    const mayHoldWanted = (node: ts.VariableDeclaration | ts.BindingElement): boolean => {
      if (!ts.isBindingElement(node) || allAliases) return true;
      const picked = (node.propertyName ?? node.name).getText();
      return isWanted(picked) || holdsWanted(picked) || this.index.isAlias(picked);
    };
    const importsHolder = (name: ts.Node): boolean => this.namesHeldByImport(name).some(isWanted);
    const mayBeAlias = memoize(
      (name: string) =>
        (aliases.get(name) ?? []).some(mayHoldWanted) || (imports.get(name) ?? []).some(importsHolder),
    );
    return ({ node, member }) => {
      if (member !== undefined) return this.index.isHolder(member) && isCallee(node) && holdsWanted(member);
      const isBound = ts.isIdentifier(node) && (aliases.has(node.text) || imports.has(node.text));
      return isBound && isCallee(node) && mayBeAlias(node.text);
    };
  }

  /** A member of an import, or of the global object, may go by any name, and is cheap to look up. */
  private isMemberOfModule({ node, member }: UseSite): boolean {
    if (member === 'default' || this.index.isAlias(member!)) return true;
    const object = objectOf(node);
    if (isGlobalObject(object) || ts.isMetaProperty(object)) return true;
    const [declaration] = ts.isIdentifier(object) ? this.symbols.declarationsNamedBy(object, 'variable') : [];
    return declaration !== undefined && isStandIn(declaration);
  }

  private readonly namesBehind = memoize((name: ts.Node) =>
    this.symbols.declarationsNamedBy(name, 'variable').flatMap(namesOf),
  );

  private readonly namesHeldByImport = memoize((name: ts.Node) => this.aliases.behind(name).flatMap(namesOf));

  /** "save" for "store", if `file` can reach `{ store: save }` or `export { save as store }`. */
  private namesAliasedAs(alias: string, file: string): string[] {
    const inProject = this.meaningsOf('aliases', alias, file, this.namesBehind);
    return [...this.index.outside('aliases', alias).flatMap(this.namesBehind), ...inProject];
  }

  /** "save" for "persist", if `file` can reach `const persist = save`. */
  private namesHeldBy(holder: string, file: string): string[] {
    return this.meaningsOf('holders', holder, file, (node) => this.aliases.heldBy(node).flatMap(namesOf));
  }

  private meaningsOf(
    list: 'aliases' | 'holders',
    name: string,
    from: string,
    namesFor: (node: ts.Node) => string[],
  ): string[] {
    return this.index.own
      .reachableFilesWith(list, name, from)
      .flatMap((file) =>
        getOrCreate(this.knownMeanings, `${list} ${name} ${file}`, () =>
          this.index.inFile(file, list, name).flatMap(namesFor),
        ),
      );
  }
}
