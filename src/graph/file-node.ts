// Joins the imports found in one file with their targets. The result is that file's part of the graph.
import { TYPE_PREFIX } from '../core/entry.js';
import type { Dependency, UndeclaredImport, UnresolvedImport } from '../core/graph.js';
import { isSourceFile } from '../core/paths.js';
import type { Answer, Resolve } from './resolve/resolution.js';
import { IS_URL, LAZY, MOCK, ONLY_NAMED, RE_EXPORT, TYPE_ONLY } from './scan/reference.js';
import { asWritten, isRequest } from './scan/request.js';
import type { FileScan, ScannedImport } from './scan/scan.js';

/** One file's part of the graph. */
export interface FileNode {
  readonly damage: FileScan['damage'];
  readonly dependencies: Dependency[];
  readonly unresolved: UnresolvedImport[];
  readonly undeclared: UndeclaredImport[];
  /** Those of its dependencies whose specifier has other letter case than their target. */
  readonly miscased: Dependency[];
}

function dependencyOf(from: string, to: string, scanned: ScannedImport): Dependency {
  const { specifier, line, column, flags, names } = scanned;
  return {
    from,
    to,
    specifier,
    line,
    column,
    names,
    typeOnly: (flags & TYPE_ONLY) !== 0,
    isMock: (flags & MOCK) !== 0 || undefined,
    isLazy: (flags & LAZY) !== 0 || undefined,
    isOnlyNamed: (flags & ONLY_NAMED) !== 0 || undefined,
    isReExport: (flags & RE_EXPORT) !== 0 || undefined,
  };
}

function addAnswer(node: FileNode, from: string, scanned: ScannedImport, answer: Answer): void {
  const { line, flags, names } = scanned;
  const specifier = answer.isBare ? scanned.specifier.slice('./'.length) : asWritten(scanned.specifier);
  const asType = answer.typeOnly ? { typeOnly: true, names: names?.map((name) => TYPE_PREFIX + name) } : {};
  for (const to of answer.targets) {
    // A glob may match the file that has it, and a component may use itself.
    if (to === from && isRequest(scanned.specifier)) continue;
    const dependency = {
      ...dependencyOf(from, to, scanned),
      ...asType,
      specifier,
      loadsTypes: answer.loadsTypes,
    };
    node.dependencies.push(dependency);
    if (answer.isMiscased) node.miscased.push(dependency);
  }
  if (answer.guess && !(flags & MOCK)) node.undeclared.push({ from, specifier, line, ...answer.guess });
}

/** Asks `resolve` once for each import, in order. */
export function link(from: string, scan: FileScan, resolve: Resolve): FileNode {
  const node: FileNode = {
    damage: scan.damage,
    dependencies: [],
    unresolved: [],
    undeclared: [],
    miscased: [],
  };
  scan.imports.forEach((scanned) => {
    const { specifier, line, column, flags, names } = scanned;
    const to = resolve(specifier, flags);
    // Nearly all imports are plain. They get the shortest way, since this runs for each of them in every check.
    if (typeof to === 'string' && flags <= TYPE_ONLY && !isRequest(specifier))
      node.dependencies.push({ from, to, specifier, line, column, names, typeOnly: flags === TYPE_ONLY });
    else if (typeof to === 'string' && !isRequest(specifier))
      node.dependencies.push(dependencyOf(from, to, scanned));
    else if (to) addAnswer(node, from, scanned, typeof to === 'string' ? { targets: [to] } : to);
    else if (to === undefined && !(flags & MOCK) && (!(flags & IS_URL) || isSourceFile(specifier)))
      node.unresolved.push({ from, specifier: asWritten(specifier), line, column });
  });
  return node;
}
