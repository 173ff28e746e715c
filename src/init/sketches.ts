// Decides which diagrams there are: one of the whole, one for folders that repeat, and one for each part that holds much.
import { type Ban, findBans } from './bans.js';
import { filesOf, type Folder, largestFirst } from './folder.js';
import type { Inventory } from './inventory.js';
import { arrange, type Judgement, type Layers } from './layers.js';
import { arrowCount, type Room, simplify } from './merging.js';
import { holdsLayers, isCollection, isSourceRoot, KITS } from './names.js';
import { type Part, telling, wholeFolder } from './part.js';
import { divide, divideAtDepth, holdsMuch } from './parts.js';
import { repeatedFoldersBelow } from './repeats.js';
import { asFamily, asNamedFamily } from './siblings.js';
import { isThin, Strays } from './strays.js';
import { tagKinds } from './tags.js';
import { Usage } from './usage.js';

/** A diagram before it has names and text. */
export interface Sketch {
  readonly scope: Folder;
  /** Set if the boxes are Nx tags. */
  readonly tagKind?: string;
  readonly layers: Layers;
  readonly bans: readonly Ban[];
  /** The patterns that keep entry points out of the layers. */
  readonly entries: readonly string[];
  /** The parts that may use what is in no part. */
  readonly usersOfRest: readonly Part[];
}

export interface SketchOptions {
  readonly depth?: number;
  readonly asIs?: boolean;
}

const MOST_DIAGRAMS = 6;
// Of 20 boxes and 30 arrows, some go to the group of layers, to the rest and to the assets.
const ROOM: Room = { parts: 17, arrows: 27 };

function isApp({ isProject = false, folders }: Part): boolean {
  return isProject && folders.every(({ path }) => path.startsWith('apps/'));
}

function judgementIn(scope: Folder, code: Inventory): Judgement {
  const strays = new Strays(code, scope.files.length);
  const isWhole = ({ files, isProject }: Part): boolean =>
    isProject || files.length >= scope.files.length / 4;
  return {
    isStray: (...use) => strays.includes(...use),
    isBackwards: (user, used) => isApp(used) && user.isProject === true && !isApp(user),
    // Between a client and a server, that is design. Elsewhere it is chance, or the used part has nothing but types.
    isForTypes: (user, used) => isWhole(user) && isWhole(used) && code.isMostlyValues(used.files),
  };
}

function order(
  parts: readonly Part[],
  scope: Folder,
  code: Inventory,
  room: Room,
  keepsTangles: boolean,
): Pick<Sketch, 'layers' | 'bans'> {
  const scopeSize = scope.files.length;
  const judgement = judgementIn(scope, code);
  const options = { room, scopeSize, keepsTangles };
  const { layers, usage } = simplify(Usage.among(parts, code), judgement, options);
  return {
    layers,
    bans: findBans(layers, usage, judgement, scopeSize).slice(0, room.arrows - arrowCount(layers)),
  };
}

/** A diagram that cuts across the first. What has no box in it may lie both above and below what has. */
function crosswise(parts: readonly Part[], scope: Folder, code: Inventory, asIs: boolean): Sketch {
  const { layers, bans } = order(
    parts,
    scope,
    code,
    { parts: 12, arrows: ROOM.arrows - Math.min(12, parts.length) },
    asIs,
  );
  const placed = new Set(filesOf(layers.parts));
  const rest = new Set(scope.files.filter((file) => !placed.has(file)));
  const usesRest = (part: Part): boolean => {
    const importers = part.files.filter((file) =>
      [...code.importsOf(file)].some((to) => rest.has(to)),
    ).length;
    return importers > 0 && !isThin(importers, part);
  };
  return { scope, layers, bans, entries: [], usersOfRest: layers.parts.filter(usesRest) };
}

function hasOwnDesign(folder: Folder, isProject: boolean, code: Inventory): boolean {
  const outer = telling(folder);
  if (!holdsMuch(folder, code.size) || (isCollection(outer) && !isProject)) return false;
  return (
    isSourceRoot(outer) ||
    !KITS.test(outer.name) ||
    holdsLayers(folder) ||
    folder.files.length >= code.size * 0.4
  );
}

export function forbidsSomething({ layers: { parts } }: Sketch): boolean {
  return parts.length > 1 || parts.some(({ siblings }) => siblings === 'apart' || siblings === 'acyclic');
}

class Sketcher {
  readonly sketches: Sketch[] = [];
  /** The files that a diagram across the siblings has put in order. */
  private readonly ordered = new Set<string>();

  constructor(
    private readonly code: Inventory,
    private readonly asIs: boolean,
  ) {}

  sketchAll(): void {
    const { code, asIs } = this;
    let waiting = [code.root];
    while (waiting.length > 0 && this.sketches.length < MOST_DIAGRAMS) {
      const scope = waiting.shift()!;
      const { parts, parents, entries } = divide(scope, code);
      this.add({ scope, ...order(parts, scope, code, ROOM, asIs), entries, usersOfRest: [] });
      const byTags = scope.parent ? [] : tagKinds(code, ROOM.parts + 1);
      for (const { name, parts: tagged } of byTags)
        this.add({ ...crosswise(tagged, scope, code, asIs), tagKind: name });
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
  }

  private addRepeats(parent: Folder): void {
    const { code } = this;
    const repeats = repeatedFoldersBelow(parent, code);
    if (!repeats) return;
    const parts = repeats.folders.flatMap(
      (one) => asNamedFamily(one, code) ?? asFamily(one, code) ?? wholeFolder(one),
    );
    if (!this.add(crosswise(parts, repeats.scope, code, this.asIs))) return;
    for (const file of filesOf(repeats.folders)) this.ordered.add(file);
  }

  private isOrdered({ files }: Folder): boolean {
    return files.filter((file) => this.ordered.has(file)).length >= files.length * 0.3;
  }

  private add(sketch: Sketch): boolean {
    const { parts, debt, weight } = sketch.layers;
    // An order that a quarter of the uses go against is nobody's design.
    const isDesign = (parts.length > 1 || parts[0]?.siblings === 'apart') && (debt < 10 || debt < weight / 4);
    const isWanted = this.sketches.length === 0 || (isDesign && this.sketches.length < MOST_DIAGRAMS);
    if (isWanted) this.sketches.push(sketch);
    return isWanted;
  }
}

export function sketchAll(code: Inventory, { depth, asIs = false }: SketchOptions): Sketch[] {
  const { root } = code;
  if (depth !== undefined) {
    const { parts, entries } = divideAtDepth(root, depth, code);
    const layers = arrange(Usage.among(parts, code), judgementIn(root, code));
    return [{ scope: root, layers, bans: [], entries, usersOfRest: [] }];
  }
  const sketcher = new Sketcher(code, asIs);
  sketcher.sketchAll();
  return sketcher.sketches;
}
