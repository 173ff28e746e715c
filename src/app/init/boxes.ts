// Gives the parts of a codebase their names, patterns and groups.
import { compareText, groupBy } from '../../core/collections.js';
import type { Dependency } from '../../core/graph.js';
import { folderOf, nameOf } from '../../core/paths.js';
import { type Box, claimId, literalPattern, safeName } from '../../diagram/writer.js';
import { MOST_PARTS, type Part } from './folders.js';

export interface PlannedBox extends Box {
  readonly files: number;
  readonly group?: { readonly id: string; readonly name: string };
}

interface Draft {
  /** The folder that it lies in. */
  readonly parent: string;
  readonly name: string;
  readonly patterns: string[];
  readonly files: number;
  /** Its files, and the imports across its border. */
  readonly weight: number;
}

const withoutSrc = (folder: string): string => folder.replace(/(?<=.)\/src$/, '');

function draftOf({ folder, loose, files }: Part, coupling: number): Draft {
  const size = { files: files.length, weight: files.length + coupling };
  const base = literalPattern(folder) || '.';
  if (!loose) return { parent: folderOf(folder), name: nameOf(folder), patterns: [`${base}/**`], ...size };
  const name = folder === '' ? 'top level' : folder === 'src' ? 'root' : `${nameOf(withoutSrc(folder))} root`;
  return { parent: folder, name, patterns: [`${base}/*`], ...size };
}

/** Puts the slightest folders of the most crowded parent into one box. */
function mergeSmallest(drafts: readonly Draft[]): Draft[] {
  const [crowded = []] = [...groupBy(drafts, ({ parent }) => parent).values()].sort(
    (a, b) => b.length - a.length,
  );
  const excess = drafts.length - MOST_PARTS + 1;
  if (excess < 3 || crowded.length <= excess) return [...drafts];
  const small = crowded
    .toSorted((a, b) => a.weight - b.weight || compareText(a.name, b.name))
    .slice(0, excess);
  const patterns = small.flatMap((draft) => draft.patterns).sort();
  const files = small.reduce((total, draft) => total + draft.files, 0);
  return [
    ...drafts.filter((draft) => !small.includes(draft)),
    { parent: small[0]!.parent, name: 'other', patterns, files, weight: 0 },
  ];
}

function draftsOf(parts: readonly Part[], dependencies: readonly Dependency[]): Draft[] {
  const partOf = new Map(parts.flatMap((part) => part.files.map((file) => [file, part])));
  const coupling = new Map<Part, number>();
  for (const { from, to } of dependencies) {
    const [user, used] = [partOf.get(from), partOf.get(to)];
    if (user && used && user !== used)
      for (const part of [user, used]) coupling.set(part, (coupling.get(part) ?? 0) + 1);
  }
  // Loose files that have nothing to do with the rest are tooling.
  const kept = parts.filter((part) => !part.loose || part.folder === 'src' || coupling.has(part));
  return (kept.length > 0 ? kept : parts).map((part) => draftOf(part, coupling.get(part) ?? 0));
}

export function nameBoxes(
  parts: readonly Part[],
  dependencies: readonly Dependency[],
  { mayMerge }: { mayMerge: boolean },
): PlannedBox[] {
  // Folders whose names differ only in what a pattern cannot spell share one.
  const distinct = [...groupBy(draftsOf(parts, dependencies), ({ patterns }) => patterns[0]).values()].map(
    (same) => same[0]!,
  );
  const drafts = mayMerge ? mergeSmallest(distinct) : distinct;
  const namesakes = groupBy(drafts, ({ name }) => name);
  const taken = new Set<string>();
  const boxes = drafts.map(({ parent, name: own, patterns, files }) => {
    const name = safeName(
      namesakes.get(own)!.length > 1 && parent !== '' ? `${nameOf(withoutSrc(parent))} ${own}` : own,
    );
    return { id: claimId(name, taken), name, patterns, files, parent };
  });
  const families = groupBy(boxes, ({ parent }) => parent);
  return [...families].flatMap(([parent, members]) => {
    const isGroup = parent !== '' && members.length > 1 && families.size > 1;
    const name = safeName(withoutSrc(parent));
    const group = isGroup ? { id: claimId(name, taken), name } : undefined;
    return members.map(({ id, name: boxName, patterns, files }) => ({
      id,
      name: boxName,
      patterns,
      files,
      group,
    }));
  });
}
