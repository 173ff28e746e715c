// Builds the import graph that today's code would have under the settings of the merge base.
//
// Say that a branch deletes the alias "@db" from the tsconfig. An import of "@db/pool" then looks like one of a
// package, and is no longer judged. In this graph it still leads to its file.
import type { Config } from '../../config/config.js';
import type { Dependency, Graph } from '../../core/graph.js';
import { folderOf, isAboveRoot, isWithin, nameOf } from '../../core/paths.js';
import { isBuildConfig } from '../../graph/builds/builds.js';
import { isFrameworkConfig } from '../../graph/frameworks/frameworks.js';
import type { Project } from '../../project/project.js';
import type { Baseline } from './baseline.js';

/** Any JSON file may be the base of a tsconfig. */
const MAY_BE_SETTINGS = /\.jsonc?$|(?:^|\/)pnpm-workspace\.yaml$/;
const FOUND_BY_NAME =
  /^(?:package\.json|[jt]sconfig(?:\..*)?\.json|pnpm-workspace\.yaml|(?:lerna|rush|nx)\.json)$/;

function isSameGraph(a: Graph, b: Graph): boolean {
  const isSameEdge = ({ from, to }: Dependency, at: number): boolean =>
    from === b.dependencies[at]!.from && to === b.dependencies[at]!.to;
  return (
    a.files.join() === b.files.join() &&
    a.dependencies.length === b.dependencies.length &&
    a.dependencies.every(isSameEdge)
  );
}

/** Today's code, selected and resolved by the settings of the merge base. */
export function formerGraph(
  project: Project,
  baseline: Baseline,
  { include, exclude, aliases = {} }: Config,
): Graph {
  const { graph, config, builder } = project;
  const touched = baseline
    .touched()
    .filter((file) => MAY_BE_SETTINGS.test(file) || isFrameworkConfig(file) || builder.resolvesBy(file));
  const isSameConfig =
    JSON.stringify([include, exclude, aliases]) ===
    JSON.stringify([config.include, config.exclude, config.aliases ?? {}]);
  if (isSameConfig && touched.length === 0) return graph;

  const holdsOldCode = (folder: string): boolean =>
    graph.files.some((file) => isWithin(file, folder) && baseline.files().has(file));
  const settings = touched.filter(
    (file) =>
      !isAboveRoot(file) &&
      (FOUND_BY_NAME.test(nameOf(file)) || isFrameworkConfig(file) || isBuildConfig(file)),
  );
  // A new package brings its own settings, and one that is gone takes them along.
  const ofOldCode = settings.filter((file) => holdsOldCode(folderOf(file)));
  const deleted = ofOldCode.filter((file) => baseline.files().has(file) && !graph.present.has(file));
  const added = ofOldCode.filter((file) => !baseline.files().has(file) && graph.present.has(file));
  const former = builder.under({
    include,
    exclude,
    aliases,
    restored: deleted,
    dropped: added,
    textOf: (file) => baseline.formerText(file),
  });
  return isSameGraph(former, graph) ? graph : former;
}
