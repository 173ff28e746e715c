import { ts } from 'ts-morph';
import type { CodeModel, Declaration } from '../core/code.js';
import { memoize } from '../core/collections.js';
import type { Graph, Warning } from '../core/graph.js';
import { Deprecations } from './deprecation.js';
import { NameIndex } from './name-index.js';
import { nameSourcesIn } from './name-sources.js';
import { loadProgram, type PackageTypes } from './program.js';
import type { Site } from './sites.js';
import { Symbols } from './symbols.js';
import { kindOf, positionOf, walk } from './syntax.js';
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

export function loadCodeModel(root: string, graph: Graph, packageTypes: PackageTypes): CodeModel {
  const program = loadProgram(root, graph, packageTypes);
  const symbols = new Symbols(program);
  const index = new NameIndex(program);
  const finder = new UseFinder(symbols, index);
  const deprecations = new Deprecations(symbols, index, finder);
  const tests = new TestFinder(symbols);
  const doubts: Warning[] = [];

  const doubt: CodeModel['doubt'] = (what, typeName) => {
    if (typeName !== undefined && index.nodesNamed(typeName).some((node) => program.isOwn(node))) return;
    doubts.push({ code: 'undecided', ...what });
  };
  const doubtSite = ({ node, member }: Site): void =>
    doubt({
      file: program.fileOf(node),
      line: positionOf(node).line,
      message: `The type of the object before ".${member}" is unknown.`,
    });
  const declarationsOf = (nodes: readonly ts.Node[]): Declaration[] => [
    ...new Set(nodes.flatMap((node) => symbols.declarationOf(node) ?? [])),
  ];

  return {
    declarationsIn: memoize((file) => {
      const nodes: ts.Node[] = [];
      walk(program.sourceOf(file)!, (node) => void (isListed(node) && nodes.push(node)));
      return declarationsOf(nodes);
    }),
    declarationsNamed: (name) => declarationsOf(index.nodesNamed(name)),
    usesIn: (file, filter) => finder.usesIn(file, filter, doubtSite).map(([use]) => use),
    deprecatedUsesIn: (file) => deprecations.usesIn(file, doubtSite),
    testsIn: (file) => tests.testsIn(file),
    unknownSupertypeOf: (declaration) => symbols.heritageOf(declaration).unknown,
    nameSourcesOf: nameSourcesIn(program),
    doubt,
    takeDoubts: () => doubts.splice(0),
  };
}
