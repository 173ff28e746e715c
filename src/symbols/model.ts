// Puts the parts of this folder together into a `CodeModel`, which is all that rules see of the compiler. Start
// reading here.
import { ts } from 'ts-morph';
import type { CodeModel, Declaration } from '../core/code.js';
import { memoize } from '../core/collections.js';
import { isOutside } from '../core/paths.js';
import { AliasFinder } from './aliases.js';
import { SourceDeclaration } from './declaration.js';
import { Deprecations } from './deprecation.js';
import { UndecidedPlaces } from './undecided-places.js';
import { type FilesByName, NameIndex } from './name-index.js';
import { nameSourcesIn } from './name-sources.js';
import type { Program } from './program.js';
import { SiteFilter } from './site-filter.js';
import { Symbols } from './symbols.js';
import { kindOf, nameOf, signatureOf, walk } from './syntax.js';
import { TestFinder } from './test-cases.js';
import { UseFinder } from './use-finder.js';

/** Not the members of type literals and enums, which rules on members are not meant for. */
function isListed(node: ts.Node): boolean {
  return (
    !ts.isSourceFile(node) &&
    !ts.isTypeLiteralNode(node.parent) &&
    !ts.isEnumMember(node) &&
    kindOf(node) !== undefined
  );
}

/** Also what is only a target. A file that was not read may declare anything. */
function declares(source: ts.SourceFile | undefined, qualifiedName: string, symbols: Symbols): boolean {
  if (!source) return true;
  let found = false;
  walk(source, (node) => {
    const isNamed =
      kindOf(node) !== undefined || ts.isObjectLiteralElement(node) || signatureOf(node) !== undefined;
    if (node !== source && isNamed && qualifiedName.endsWith(nameOf(node)))
      found ||=
        (symbols.declarationOf(node) ?? new SourceDeclaration([node], 'field', symbols)).qualifiedName ===
        qualifiedName;
    return !found;
  });
  return found;
}

export function createModel(
  program: Program,
  filesByName: FilesByName,
  knownMeanings: Map<string, readonly string[]>,
): CodeModel {
  const symbols: Symbols = new Symbols(program, (declaration, kind) =>
    finder.referencesIn(declaration, kind),
  );
  const index = new NameIndex(program, filesByName);
  const undecidedPlaces = new UndecidedPlaces(program);
  const aliases = new AliasFinder(symbols);
  const siteFilter = new SiteFilter(symbols, index, aliases, knownMeanings);
  const finder = new UseFinder(symbols, aliases, siteFilter, undecidedPlaces);
  const deprecations = new Deprecations(symbols, index, finder, undecidedPlaces);
  const tests = new TestFinder(symbols, undecidedPlaces);

  const searched = new Set<string>();
  const markUndecided: CodeModel['markUndecided'] = (what, typeName) => {
    if (typeName !== undefined && filesByName.filesWith('declared', typeName).length > 0) return;
    undecidedPlaces.at(what, what.message);
  };
  const declarationsOf = (nodes: readonly ts.Node[]): Declaration[] => [
    ...new Set(nodes.flatMap((node) => symbols.declarationOf(node) ?? [])),
  ];

  return {
    declarationsIn: memoize((file) => {
      const nodes: ts.Node[] = [];
      walk(program.sourceOf(file)!, (node) => {
        if (isListed(node)) nodes.push(node);
      });
      return declarationsOf(nodes);
    }),
    declarationsNamed: (name) => declarationsOf(index.nodesNamed(name)),
    ownDeclarationsNamed: (name) => declarationsOf(index.ownNodesNamed(name).filter(isListed)),
    isImportedFromPackage: memoize((name) =>
      filesByName
        .importsOf(name)
        .some(([file, specifier]) =>
          program.importsOf(file).some((one) => one.specifier === specifier && isOutside(one.to)),
        ),
    ),
    declares: (file, qualifiedName) => declares(program.sourceOf(file), qualifiedName, symbols),
    usesIn(file, filter) {
      searched.add(file);
      return finder.usesIn(file, filter).map(([use]) => use);
    },
    deprecatedUsesIn: (file) => deprecations.usesIn(file),
    testsIn: (file) => tests.testsIn(file),
    unknownSupertypeOf: (declaration) => symbols.heritageOf(declaration).unknown,
    filesBehindImportsOf: nameSourcesIn(program),
    markUndecided,
    attempt: (place, work) => undecidedPlaces.attempt(place, work),
    takeUndecidedPlaces: () => undecidedPlaces.take(),
    takeSearchedFiles() {
      const files = [...searched];
      searched.clear();
      return files;
    },
  };
}
