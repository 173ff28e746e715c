// Finds the folder names that repeat across siblings, as `domain` and `database` do across modules.
import { groupBy, sum } from '../core/collections.js';
import { filesOf, type Folder, largestFirst } from './folder.js';
import type { Inventory } from './inventory.js';
import { COMMON, ROLE, SLICES } from './names.js';

export interface Repeats {
  /** The siblings, laid over each other. */
  readonly scope: Folder;
  readonly folders: readonly Folder[];
}

const MOST_REPEATS = 10;

/** Goes down through what nearly all the code lies in, such as `src` and `src/lib`. */
function pastWrappers(folder: Folder): Folder {
  const [largest] = largestFirst(folder.children);
  const isWrapper = largest && /^(?:src|source|lib|app)$/.test(largest.name);
  return isWrapper && largest.files.length >= folder.files.length * 0.8 ? pastWrappers(largest) : folder;
}

export function repeatedFolders(parent: Folder, code: Inventory): Repeats | undefined {
  return parent.parent && repeatsAmong(parent, code);
}

/** The same, or else one level down, as where each context holds modules and each module the same layers. */
export function repeatedFoldersBelow(parent: Folder, code: Inventory): Repeats | undefined {
  const isOfSlices = parent.parent && SLICES.test(parent.name);
  return (
    repeatedFolders(parent, code) ??
    (isOfSlices ? repeatsAmong(parent.overlay(parent.children), code) : undefined)
  );
}

function repeatsAmong(parent: Folder, code: Inventory): Repeats | undefined {
  // Where the siblings are themselves roles, what repeats in them is the names of features.
  const areRoles = parent.children.some(
    (child) => /^(?:features|components)$/.test(child.name) && !code.isProject(child),
  );
  if (parent.children.length < 2 || areRoles) return undefined;
  const scope = pastWrappers(parent.overlay(parent.children));
  const start = parent.glob.split('/').length;
  const siblingsOf = ({ files }: Pick<Folder, 'files'>): Set<string> =>
    new Set(files.map((file) => file.split('/', start + 1)[start]!));
  const fewest = parent.children.length > 5 ? 3 : 2;
  const repeats = (folder: Folder): boolean => folder.name !== 'src' && siblingsOf(folder).size >= fewest;

  // "feature-booking" and "feature-checkin" repeat their first word.
  const byFirstWord = groupBy(scope.children, ({ name }) => /^[a-z]+(?=-)/.exec(name)?.[0] ?? name);
  const folders = [...byFirstWord].flatMap(([word, all]) => {
    const prefixed = all.filter(({ name }) => name !== word);
    const whole = scope.overlay(all, `${word}*`);
    const isByWord =
      ROLE.test(word) &&
      prefixed.length > 0 &&
      (repeats(whole) ? prefixed.length > 1 || all.length > 1 : COMMON.test(word));
    const isOnlyThose = !scope.children.some((other) => other.name.startsWith(word) && !all.includes(other));
    return isByWord && isOnlyThose ? [whole] : all.filter(repeats);
  });

  const kept = largestFirst(folders).slice(0, MOST_REPEATS);
  const having = siblingsOf({ files: filesOf(kept) });
  const total = sum(parent.children.filter(({ name }) => having.has(name)).map(({ files }) => files.length));
  const isDesign =
    kept.length >= 2 &&
    filesOf(kept).length >= 8 &&
    kept[1]!.files.length >= Math.max(2, total * 0.05) &&
    filesOf(kept).length >= total * (having.size === parent.children.length ? 0.25 : 0.45) &&
    total >= Math.max(parent.files.length * 0.4, code.size * 0.15);
  return isDesign ? { scope, folders: kept } : undefined;
}
