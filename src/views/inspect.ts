// What the "graph" and "diagram" commands show.
import { lazy } from '../core/collections.js';
import type { UnresolvedImport, Warning } from '../core/graph.js';
import { compilePattern } from '../core/pattern.js';
import { isPermit } from '../diagram/model.js';
import { listProject } from '../graph/listing.js';
import { type Project, resolveRoot } from '../project/project.js';
import { readDiagramFile } from '../project/rule-set.js';
import { readText, toProjectPath } from '../system/files.js';

export interface GraphView {
  readonly files: readonly string[];
  readonly dependencies: readonly { from: string; to: string; line: number; typeOnly: boolean }[];
  readonly unresolved: readonly Omit<UnresolvedImport, 'column'>[];
  readonly warnings: readonly Warning[];
}

export interface DiagramView {
  readonly components: readonly { id: string; name: string; patterns: string[]; parent?: string }[];
  readonly arrows: readonly { from: string; to: string; hidden: boolean; line: number }[];
  readonly bans: readonly { from: string; to: string; line: number }[];
  readonly warnings: readonly Warning[];
}

export function viewGraph({ graph }: Project): GraphView {
  const dependencies = graph.dependencies.map(({ from, to, line, typeOnly }) => ({
    from,
    to,
    line,
    typeOnly,
  }));
  const unresolved = graph.unresolved.map(({ from, specifier, line }) => ({ from, specifier, line }));
  return { files: graph.files, dependencies, unresolved, warnings: graph.warnings };
}

export function viewDiagram(givenRoot: string | undefined, file: string): DiagramView {
  const root = resolveRoot(givenRoot);
  const { diagram, unreadable } = readDiagramFile(toProjectPath(root, file), (name) => readText(root, name));
  if (unreadable[0]) throw unreadable[0];
  const files = lazy(() => [...listProject(root).files]);
  const matchesFile = (text: string): boolean => {
    const pattern = compilePattern(text);
    return files().some((candidate) => pattern.match(candidate) !== undefined);
  };
  return {
    components: diagram.elements.map(({ id, name, patterns, possiblePatterns, exclusions, parent }) => ({
      id,
      name,
      patterns: [
        ...patterns,
        ...possiblePatterns.filter(matchesFile),
        ...exclusions.map((text) => `!${text}`),
      ],
      parent,
    })),
    arrows: diagram.links
      .filter(isPermit)
      .map(({ from, to, hidden, place }) => ({ from, to, hidden, line: place.line })),
    bans: diagram.links
      .filter(({ kind }) => kind === 'ban')
      .map(({ from, to, place }) => ({ from, to, line: place.line })),
    warnings: diagram.warnings,
  };
}
