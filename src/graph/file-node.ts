import { TYPE_PREFIX } from '../core/entry.js';
import type { Dependency, UndeclaredImport, UnresolvedImport } from '../core/graph.js';
import { isSourceFile } from '../core/paths.js';
import type { Answer, Resolve } from './resolve/resolution.js';
import { IS_URL, LAZY, MOCK, ONLY_NAMED, TYPE_ONLY } from './scan/reference.js';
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

function addAnswer(node: FileNode, from: string, scanned: ScannedImport, answer: Answer): void {
  const { line, column, flags } = scanned;
  const specifier = answer.isBare ? scanned.specifier.slice('./'.length) : asWritten(scanned.specifier);
  const typeOnly = answer.typeOnly === true || (flags & TYPE_ONLY) !== 0;
  const names = answer.typeOnly ? scanned.names?.map((name) => TYPE_PREFIX + name) : scanned.names;
  const isMock = (flags & MOCK) !== 0 || undefined;
  const isLazy = (flags & LAZY) !== 0 || undefined;
  const isOnlyNamed = (flags & ONLY_NAMED) !== 0 || undefined;
  const { loadsTypes } = answer;
  for (const to of answer.targets) {
    // A glob may match the file that has it, and a component may use itself.
    if (to === from && isRequest(scanned.specifier)) continue;
    node.dependencies.push({
      from,
      to,
      specifier,
      line,
      column,
      typeOnly,
      names,
      isMock,
      isLazy,
      isOnlyNamed,
      loadsTypes,
    });
    if (answer.isMiscased) node.miscased.push(node.dependencies.at(-1)!);
  }
  if (answer.guess && !isMock) node.undeclared.push({ from, specifier, line, ...answer.guess });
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
    if (typeof to === 'string' && !(flags & MOCK) && !isRequest(specifier))
      node.dependencies.push({
        from,
        to,
        specifier,
        line,
        column,
        typeOnly: (flags & TYPE_ONLY) !== 0,
        names,
        isMock: undefined,
        isLazy: (flags & LAZY) !== 0 || undefined,
        isOnlyNamed: (flags & ONLY_NAMED) !== 0 || undefined,
        loadsTypes: undefined,
      });
    else if (to) addAnswer(node, from, scanned, typeof to === 'string' ? { targets: [to] } : to);
    else if (to === undefined && !(flags & MOCK) && (!(flags & IS_URL) || isSourceFile(specifier)))
      node.unresolved.push({ from, specifier: asWritten(specifier), line, column });
  });
  return node;
}
