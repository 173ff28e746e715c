// Divides a folder into the parts of one diagram.
//
// It starts with one part for each subfolder, and then opens the folders that hold most of the code. For a project
// with src/ and config/, it opens src/, so the parts become src/web, src/domain, src/db and config.
import { inBands } from './bands.js';
import { filesOf, type Folder, largestFirst } from './folder.js';
import type { Inventory } from './inventory.js';
import { allLoose, splitLoose } from './loose-files.js';
import { holdsRoutes, isCollection, isSourceRoot } from './folder-names.js';
import { named, type Part, meaningfulFolder, wholeFolder } from './part.js';
import { baseIn } from './relations.js';
import { groupManySiblings, asFamily, withNamedFamilies } from './siblings.js';

export interface Division {
  readonly parts: readonly Part[];
  /** The folders whose subfolders are told apart. */
  readonly parents: readonly Folder[];
  /** Patterns for the entry points that must be kept out of the parts. */
  readonly entries: readonly string[];
}

// More than a diagram shows, since some will be merged.
const MOST_PARTS = 28;
const COMFORTABLE_PARTS = 16;
/** Each gets a pattern in its box, so more would make the diagram unreadable. */
const MOST_FOLDERS_IN_BANDS = 120;
/** From here on, the inside of a folder is worth a diagram of its own. */
const DIAGRAM_SIZE = 40;
/** A folder with fewer files is never divided just to show more detail. */
const FEWEST_FILES_TO_DIVIDE = 12;
/** A folder gets a diagram of its own if it has one in so many of the project's files. A small one needs more. */
const OWN_DIAGRAM_AT_ONE_FILE_IN = { small: 5, large: 10 };
/** A folder is opened, so that its subfolders become boxes, if it has this share of the diagram's files. */
const SHARE_TO_OPEN = { small: 0.6, large: 0.75, container: 0.6, collection: 0.8 };
/** A folder with this share of the diagram's files is one of its main parts. */
const SHARE_OF_A_MAIN_PART = 0.15;
/** A folder is not divided if more than one in so many of its files lie beside its subfolders. */
const ONE_LOOSE_FILE_IN = 3;
/** Among too many siblings, this share of the free boxes goes to those that the others build on. */
const HUBS = { shareOfBoxes: 0.4, fewest: 3 };

/** Whether a folder gets a diagram of its own. A small one does if it is much of a small project. */
export function hasOwnDesign(folder: Folder, isProject: boolean, code: Inventory): boolean {
  const { length } = folder.files;
  const holdsMuch =
    (length >= FEWEST_FILES_TO_DIVIDE && length >= code.size / OWN_DIAGRAM_AT_ONE_FILE_IN.small) ||
    (length >= DIAGRAM_SIZE && length >= code.size / OWN_DIAGRAM_AT_ONE_FILE_IN.large);
  return holdsMuch && (isProject || !isCollection(meaningfulFolder(folder)));
}

function isOneFolder({ siblings, isSingledOut, folders }: Part): boolean {
  return !siblings && !isSingledOut && folders.length === 1;
}

class Divider {
  parts: Part[] = [];
  readonly opened: Folder[] = [];
  readonly families: Folder[] = [];

  constructor(
    private readonly scope: Folder,
    private readonly code: Inventory,
  ) {}

  open(folder: Folder, part?: Part): void {
    const { code } = this;
    const family = folder.parent && asFamily(folder, code);
    const others = this.parts.filter((one) => one !== part);
    const freeBoxes = Math.max(COMFORTABLE_PARTS / 2, MOST_PARTS - others.length);
    const inner = family || withNamedFamilies(folder, code);
    const fitting = inner.length > freeBoxes ? this.asFewer(folder, freeBoxes) : inner;
    (fitting === family ? this.families : this.opened).push(folder);
    this.parts = [...others, ...fitting];
  }

  /**
   * For a folder with more subfolders than there are free boxes. If they are tangled, one `(*)` box would forbid
   * nothing, so they are merged into bands.
   */
  private asFewer(folder: Folder, freeBoxes: number): Part[] {
    const { code } = this;
    const grouped = groupManySiblings(
      folder,
      Math.max(HUBS.fewest, Math.floor(freeBoxes * HUBS.shareOfBoxes)),
      code,
    );
    const isTangle = grouped[0]!.siblings === 'joined' && !code.isContainer(folder);
    if (!isTangle || folder.children.length > MOST_FOLDERS_IN_BANDS) return grouped;
    return inBands(
      folder.children.map((child) => wholeFolder(child)),
      freeBoxes,
      code,
    );
  }

  openWhatIsWorthIt(): void {
    for (;;) {
      const next = largestFirst(this.parts).find((part) => this.isWorthOpening(part));
      if (!next) return;
      this.open(next.folders[0]!, next);
    }
  }

  gatherFamilies(): void {
    this.parts = this.parts.flatMap((part) => {
      const family = isOneFolder(part) && !part.isProject ? asFamily(part.folders[0]!, this.code) : undefined;
      if (family) this.families.push(part.folders[0]!);
      return family ?? [part];
    });
  }

  /** components/ui gets a box beside components, if the others are built from it and it is not built from them. */
  singleOutBases(): void {
    const { code } = this;
    const plain = this.parts.filter((one) => isOneFolder(one) && !one.isProject);
    for (const part of largestFirst(plain.filter(({ folders }) => !hasOwnDesign(folders[0]!, false, code)))) {
      const base = this.parts.length < COMFORTABLE_PARTS ? baseIn(part.folders[0]!, code) : undefined;
      if (!base) continue;
      const names = named(base, base.files.length, (name) => `${base.parent!.name}/${name}`);
      const inBase = new Set(base.files);
      const others = { ...part, files: part.files.filter((file) => !inBase.has(file)) };
      this.parts = [
        ...this.parts.filter((one) => one !== part),
        others,
        { ...wholeFolder(base), names, isSingledOut: true },
      ];
    }
  }

  private isWorthOpening(part: Part): boolean {
    const { code, parts, scope } = this;
    const folder = part.folders[0]!;
    if (!isOneFolder(part) || folder.children.length === 0) return false;
    if (part.isProject) return parts.length === 1;
    const share = this.shareOf(folder);
    if (code.isContainer(folder)) {
      // Projects are shown one by one if there is room for all, or else by the folders that group them.
      return (
        folder.parent === code.root ||
        share >= SHARE_TO_OPEN.container ||
        code.projectsIn(scope).length <= COMFORTABLE_PARTS
      );
    }
    if (isCollection(folder)) return share >= SHARE_TO_OPEN.collection && !holdsRoutes(folder);
    const isSmall = folder.files.length < DIAGRAM_SIZE;
    const isMost = isSourceRoot(folder) || share >= (isSmall ? SHARE_TO_OPEN.small : SHARE_TO_OPEN.large);
    return isMost ? !this.hasRival(part) : isSmall && this.hasRolesToShow(folder);
  }

  /**
   * Whether there is another large part, as a client is beside a server. Each then gets a diagram of its own instead.
   */
  private hasRival(part: Part): boolean {
    const large = Math.max(DIAGRAM_SIZE, this.scope.files.length * SHARE_OF_A_MAIN_PART);
    return this.parts.some((other) => other !== part && other.files.length >= large);
  }

  /** A small project has room to go one level further. */
  private hasRolesToShow(folder: Folder): boolean {
    const { files, loose, children, parent } = folder;
    const isAtTheTop = this.shareOf(parent!) >= SHARE_TO_OPEN.small || isSourceRoot(parent!);
    const fits = this.parts.length - 1 + children.length <= COMFORTABLE_PARTS;
    const isDivided = children.length > 1 && loose.length <= files.length / ONE_LOOSE_FILE_IN;
    const isMainPart = files.length >= FEWEST_FILES_TO_DIVIDE && this.shareOf(folder) >= SHARE_OF_A_MAIN_PART;
    return isAtTheTop && fits && isDivided && isMainPart;
  }

  private shareOf({ files }: Folder): number {
    return files.length / this.scope.files.length;
  }
}

function withLoose(
  parts: readonly Part[],
  opened: readonly Folder[],
  code: Inventory,
): Pick<Division, 'parts' | 'entries'> {
  const users = new Set(filesOf(parts));
  const all = [...parts];
  const entries: string[] = [];
  // The inner ones first, since what they use is no entry point.
  for (const folder of opened.toReversed()) {
    const loose = splitLoose(folder, users, code);
    entries.push(...loose.entries);
    if (!loose.part) continue;
    all.push(loose.part);
    for (const file of loose.part.files) users.add(file);
  }
  return { parts: all, entries };
}

export function divide(scope: Folder, code: Inventory): Division {
  if (scope.children.length === 0) return { parts: [allLoose(scope)], parents: [], entries: [] };
  const divider = new Divider(scope, code);
  divider.open(scope);
  divider.openWhatIsWorthIt();
  divider.gatherFamilies();
  divider.singleOutBases();
  const { parts, opened, families } = divider;
  return { ...withLoose(parts, opened, code), parents: [...opened, ...families] };
}

/** A part for each folder so many levels down, and for the files above them that are used. */
export function divideAtDepth(scope: Folder, depth: number, code: Inventory): Division {
  const opened: Folder[] = [];
  const partsOf = (folder: Folder, levels: number): Part[] => {
    if (levels === 0 || folder.children.length === 0)
      return [folder.parent ? wholeFolder(folder) : allLoose(folder)];
    opened.push(folder);
    return folder.children.flatMap((child) => partsOf(child, levels - 1));
  };
  const parts = partsOf(scope, depth);
  return { ...withLoose(parts, opened, code), parents: [] };
}
