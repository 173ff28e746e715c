// Decides which diagrams to draw: one of the whole project, one for folders that repeat, one for each part that holds
// much of the code, and some by Nx tags or file names.
import { FILE_NAMES, rolesInFileNames } from './file-roles.js';
import { filesOf, type Folder, largestFirst } from './folder.js';
import type { Inventory } from './inventory.js';
import type { SizeLimit } from './merging.js';
import { type Order, type OrderOptions, putInOrder } from './order.js';
import { type Part, wholeFolder } from './part.js';
import { divide, divideAtDepth, hasOwnDesign } from './division.js';
import { repeatedFoldersBelow } from './repeats.js';
import { asFamily, asNamedFamily } from './siblings.js';
import { isThin } from './strays.js';
import { tagKinds } from './tags.js';

/** A diagram before it has names and text. */
export interface Design extends Order {
  readonly scope: Folder;
  /** Set if the boxes are no folders: a kind of Nx tags, such as "type", or `FILE_NAMES`. */
  readonly kind?: string;
  /** The patterns that keep entry points out of the layers. */
  readonly entries: readonly string[];
  /** The parts that may use what is in no part. */
  readonly usersOfRest: readonly Part[];
}

export interface DesignOptions {
  readonly depth?: number;
  readonly asIs?: boolean;
}

export const MOST_DIAGRAMS = 6;
// Of 20 boxes and 30 arrows, some go to the group of layers, to the rest and to the assets.
const SIZE_LIMIT: SizeLimit = { parts: 17, arrows: 26 };
const MOST_CROSSWISE_PARTS = 12;
/** A folder needs no diagram of its own if a diagram across its siblings has this share of its files. */
const SHARE_ALREADY_ORDERED = 0.3;
/** An order is nobody's design if this many files go against it, and they are one in so many of all that import. */
const TOO_MUCH_DEBT = { files: 10, oneFileIn: 4 };

/**
 * Designs a diagram that cuts across the folders, such as one by file names. The files that get no box in it may both
 * use its parts and be used by them.
 */
function crosswise(
  parts: readonly Part[],
  scope: Folder,
  code: Inventory,
  { asIs, areFolders }: Omit<OrderOptions, 'limit'>,
): Design {
  // Each part needs an arrow or a ban to the rest.
  const arrows = SIZE_LIMIT.arrows - Math.min(MOST_CROSSWISE_PARTS, parts.length);
  const order = putInOrder(parts, scope, code, {
    limit: { parts: MOST_CROSSWISE_PARTS, arrows },
    asIs,
    areFolders,
  });
  const { layers } = order;
  const placed = new Set([...filesOf(layers.parts), ...order.wiring.files]);
  const rest = new Set(scope.files.filter((file) => !placed.has(file)));
  const usesRest = (part: Part): boolean => {
    const importers = part.files.filter((file) =>
      [...code.importsOf(file)].some((to) => rest.has(to)),
    ).length;
    return importers > 0 && !isThin(importers, part);
  };
  return { ...order, scope, entries: [], usersOfRest: layers.parts.filter(usesRest) };
}

export function forbidsSomething({ layers: { parts } }: Design): boolean {
  return parts.length > 1 || parts.some(({ siblings }) => siblings === 'apart' || siblings === 'acyclic');
}

class Designer {
  readonly designs: Design[] = [];
  /** The files that a diagram across the siblings has put in order. */
  private readonly ordered = new Set<string>();

  constructor(
    private readonly code: Inventory,
    private readonly asIs: boolean,
  ) {}

  designAll(): void {
    const { code, asIs } = this;
    let waiting = [code.root];
    while (waiting.length > 0 && this.designs.length < MOST_DIAGRAMS) {
      const scope = waiting.shift()!;
      const { parts, parents, entries } = divide(scope, code);
      this.add({
        scope,
        ...putInOrder(parts, scope, code, { limit: SIZE_LIMIT, asIs, areFolders: true }),
        entries,
        usersOfRest: [],
      });
      const byTags = scope.parent ? [] : tagKinds(code, SIZE_LIMIT.parts + 1);
      for (const { name, parts: tagged } of byTags)
        this.add({ ...crosswise(tagged, scope, code, { asIs, areFolders: true }), kind: name });
      // Where each file must be in a box, a diagram of a part would fail on all the others.
      if (code.context.settings.consider !== 'diagram') return;
      for (const parent of parents)
        if (byTags.length === 0 || !code.isContainer(parent)) this.addRepeats(parent);
      const inner = parts.flatMap(({ folders, isProject = false }) =>
        folders.filter(
          (folder) => folder !== scope && hasOwnDesign(folder, isProject, code) && !this.isOrdered(folder),
        ),
      );
      waiting = largestFirst([...waiting, ...inner]);
    }
    const roles = rolesInFileNames(code);
    if (roles.length > 0)
      this.add({ ...crosswise(roles, code.root, code, { asIs, areFolders: false }), kind: FILE_NAMES });
  }

  private addRepeats(parent: Folder): void {
    const { code } = this;
    const repeats = repeatedFoldersBelow(parent, code);
    if (!repeats) return;
    const parts = repeats.folders.flatMap(
      (one) => asNamedFamily(one, code) ?? asFamily(one, code) ?? wholeFolder(one),
    );
    if (!this.add(crosswise(parts, repeats.scope, code, { asIs: this.asIs, areFolders: true }))) return;
    for (const file of filesOf(repeats.folders)) this.ordered.add(file);
  }

  private isOrdered({ files }: Folder): boolean {
    return files.filter((file) => this.ordered.has(file)).length >= files.length * SHARE_ALREADY_ORDERED;
  }

  private add(design: Design): boolean {
    const { parts, debt, weight } = design.layers;
    const hasLittleDebt = debt < TOO_MUCH_DEBT.files || debt < weight / TOO_MUCH_DEBT.oneFileIn;
    const isDesign = (parts.length > 1 || parts[0]?.siblings === 'apart') && hasLittleDebt;
    const isWanted = this.designs.length === 0 || (isDesign && this.designs.length < MOST_DIAGRAMS);
    if (isWanted) this.designs.push(design);
    return isWanted;
  }
}

export function designAll(code: Inventory, { depth, asIs = false }: DesignOptions): Design[] {
  const { root } = code;
  if (depth !== undefined) {
    const { parts, entries } = divideAtDepth(root, depth, code);
    return [
      { ...putInOrder(parts, root, code, { asIs, areFolders: true }), scope: root, entries, usersOfRest: [] },
    ];
  }
  const designer = new Designer(code, asIs);
  designer.designAll();
  return designer.designs;
}
