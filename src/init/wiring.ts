// Finds the registries, route tables and loaders that go against the order.
//
// Say that the exporters use util.ts, and registry.ts beside it imports every exporter. Those imports are no debt: the
// next exporter has to be added there too. So registry.ts leaves its part, and gets a box that may use any layer.
import { folderOf, foldersAbove, seenFrom } from '../core/paths.js';
import { filesOf, patternFor } from './folder.js';
import type { Inventory } from './inventory.js';
import type { ArrowPolicy, Layers } from './layers.js';
import type { Part } from './part.js';
import type { Usage } from './usage.js';

/** The box names each of them, so more would make it unreadable. */
const MOST_FILES = 8;
export const MOST_ARROWS_TO_WIRING = 4;
/** A shorter list of imports is no registry. */
const FEWEST_MEMBERS = 4;
/** A list of this many members is a registry however large their folder is. */
const MANY_MEMBERS = 10;
/** What is registered has few other importers. What has more than this is a library. */
const MOST_IMPORTERS_OF_A_MEMBER = 2;

/** The files and subfolders of a folder that hold one of these files. */
function membersOf(folder: string, files: readonly string[]): Set<string> {
  const inside = files.filter((file) => file.startsWith(`${folder}/`));
  return new Set(inside.map((file) => seenFrom(folder, file).split('/', 1)[0]!));
}

function wiresUp(file: string, used: Part, usedFiles: ReadonlySet<string>, code: Inventory): boolean {
  const targets = [...code.importsOf(file)].filter((to) => usedFiles.has(to) && code.importsValue(file, to));
  if (targets.filter((to) => code.importsByPattern.get(file)?.has(to)).length > 1) return true;
  if (targets.length < FEWEST_MEMBERS) return false;

  const usersElsewhere = (target: string): readonly string[] =>
    code
      .importersOf(target)
      .filter((other) => folderOf(other) !== folderOf(target) && code.importsValue(other, target));
  const rarelyUsed = targets.filter((target) => usersElsewhere(target).length <= MOST_IMPORTERS_OF_A_MEMBER);
  const isMainUser = rarelyUsed.length >= targets.length / 2;
  return [...new Set(targets.flatMap(foldersAbove))].some((folder) => {
    const listed = membersOf(folder, targets).size;
    const isMost = listed >= FEWEST_MEMBERS && listed > membersOf(folder, used.files).size / 2;
    const isMany = listed >= MANY_MEMBERS;
    return isMainUser ? isMost || isMany : isMost && isMany;
  });
}

/** The wiring files, sorted. If there are too many for a box, it keeps those with the most imports. */
export function findWiring(
  { below }: Layers,
  usage: Usage<Part>,
  policy: ArrowPolicy,
  code: Inventory,
): string[] {
  const found = new Set<string>();
  for (const user of usage.holders) {
    for (const [used, { valueImporters }] of usage.usesOf(user)) {
      if (below.get(user)!.has(used) || policy.isBackwards(user, used)) continue;
      const usedFiles = new Set(used.files);
      for (const file of valueImporters) if (wiresUp(file, used, usedFiles, code)) found.add(file);
    }
  }
  // Only a plain path is narrower than the pattern of its folder.
  const drawable = [...found].filter((file) => !patternFor(file, false).includes('?'));
  const bySize = drawable.sort((a, b) => code.importsOf(b).size - code.importsOf(a).size);
  return bySize.slice(0, MOST_FILES).sort();
}

/** The parts without these files. A part that has no other is left out. */
export function withoutFiles(parts: readonly Part[], files: readonly string[]): Part[] {
  const patterns = files.map((file) => patternFor(file, false));
  return parts.flatMap((part) => {
    const kept = part.files.filter((file) => !files.includes(file));
    if (kept.length === part.files.length) return [part];
    return kept.length === 0
      ? []
      : [{ ...part, files: kept, patterns: part.patterns.filter((pattern) => !patterns.includes(pattern)) }];
  });
}

/**
 * The parts that may use the wiring: those that may use the part that one of its files left, or that import one today.
 * Undefined if it takes fewer arrows to let all use it.
 */
export function usersOfWiring(
  files: readonly string[],
  formerParts: readonly Part[],
  { parts, below }: Layers,
  code: Inventory,
): Part[] | undefined {
  const homes = formerParts.filter((part) => part.files.some((file) => files.includes(file)));
  const near = new Set([...filesOf(homes), ...files.flatMap((file) => code.importersOf(file))]);
  const direct = parts.filter((part) => part.files.some((file) => near.has(file)));
  const users = parts.filter((part) => direct.some((one) => one === part || below.get(part)!.has(one)));
  return users.length <= MOST_ARROWS_TO_WIRING && users.length < parts.length ? users : undefined;
}
