// Finds the folder names that repeat across siblings.
//
// Say that modules/users and modules/orders each have a `domain` and a `database` folder. Those become the boxes
// modules/*/domain and modules/*/database of a diagram that cuts across the modules.
import { groupBy, sum } from '../core/collections.js';
import { filesOf, type Folder, largestFirst } from './folder.js';
import type { Inventory } from './inventory.js';
import { COMMON, ROLE, SLICES } from './folder-names.js';

export interface Repeats {
  /** The siblings, laid over each other. */
  readonly scope: Folder;
  readonly folders: readonly Folder[];
}

const MOST_REPEATS = 10;
/** A folder such as `src` only wraps the code if it has this share of its parent's files. */
const SHARE_OF_A_WRAPPER = 0.8;
/** A name repeats if two siblings have it. Among more than five siblings, it takes three. */
const REPEATS = { amongFew: 2, amongMany: 3, mostOfFew: 5 };
/** The repeating folders get a diagram only if they pass all of these. */
const WORTH_A_DIAGRAM = {
  folders: 2,
  files: 8,
  /** Of the second largest folder, in files and as a share of the siblings' files. */
  secondFolder: { files: 2, share: 0.05 },
  /** The share of the siblings' files that lies in them, if all siblings have one of them and if only some do. */
  share: { inAllSiblings: 0.25, inSomeSiblings: 0.45 },
  /** The share that those siblings have of their parent, and of the whole project. */
  siblingsShare: { ofParent: 0.4, ofProject: 0.15 },
};

/** Goes down through what nearly all the code lies in, such as `src` and `src/lib`. */
function pastWrappers(folder: Folder): Folder {
  const [largest] = largestFirst(folder.children);
  const isWrapper = largest && /^(?:src|source|lib|app)$/.test(largest.name);
  return isWrapper && largest.files.length >= folder.files.length * SHARE_OF_A_WRAPPER
    ? pastWrappers(largest)
    : folder;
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
  const fewest = parent.children.length > REPEATS.mostOfFew ? REPEATS.amongMany : REPEATS.amongFew;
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
  const { secondFolder, share, siblingsShare, ...fewestOf } = WORTH_A_DIAGRAM;
  const smallestShare = having.size === parent.children.length ? share.inAllSiblings : share.inSomeSiblings;
  const isDesign =
    kept.length >= fewestOf.folders &&
    filesOf(kept).length >= Math.max(fewestOf.files, total * smallestShare) &&
    kept[1]!.files.length >= Math.max(secondFolder.files, total * secondFolder.share) &&
    total >= Math.max(parent.files.length * siblingsShare.ofParent, code.size * siblingsShare.ofProject);
  return isDesign ? { scope, folders: kept } : undefined;
}
