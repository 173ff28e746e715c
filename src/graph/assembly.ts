// Joins the imports of all files, and the warnings about them, into one `Graph`.
import { concatAll } from '../core/collections.js';
import type { BlindFolder, Graph, Warning } from '../core/graph.js';
import type { FileNode } from './file-node.js';
import {
  damageWarning,
  miscasedWarnings,
  undeclaredWarnings,
  unresolvedWarnings,
} from './import-warnings.js';
import type { Listing } from './listing.js';

/** What a graph is made of. */
export interface GraphParts {
  readonly listing: Listing;
  readonly files: readonly string[];
  /** One for each file. */
  readonly nodes: readonly FileNode[];
  readonly packages: readonly string[];
  readonly blindFolders: readonly BlindFolder[];
  /** The warnings from listing the files and from reading the settings. */
  readonly warnings: readonly Warning[];
  readonly isGenerated: Graph['isGenerated'];
}

export function assemble({
  listing,
  files,
  nodes,
  packages,
  blindFolders,
  warnings,
  isGenerated,
}: GraphParts): Graph {
  const unresolved = concatAll(nodes.map((node) => node.unresolved));
  const undeclared = concatAll(nodes.map((node) => node.undeclared));
  const damaged = new Set<string>();
  const damageWarnings: Warning[] = [];
  nodes.forEach(({ damage }, index) => {
    if (!damage) return;
    damaged.add(files[index]!);
    damageWarnings.push(damageWarning(files[index]!, damage));
  });
  return {
    files,
    dependencies: concatAll(nodes.map((node) => node.dependencies)),
    unresolved,
    undeclared,
    away: listing.away,
    damaged,
    blindFolders,
    present: damaged.size > 0 ? new Set([...listing.files, ...damaged]) : listing.files,
    packages,
    isGenerated,
    warnings: warnings.concat(
      damageWarnings,
      unresolvedWarnings(unresolved),
      undeclaredWarnings(undeclared),
      miscasedWarnings(concatAll(nodes.map((node) => node.miscased))),
    ),
  };
}
