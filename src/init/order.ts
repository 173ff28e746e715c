// Decides what the parts of one diagram may do with each other. It finds the layers, and then the exceptions to them:
// wiring, arrows for types, bans, and the boundaries that only warn.
import { findBans } from './bans.js';
import { type WarnOnly, chooseWarnOnly } from './warn-only.js';
import type { Folder } from './folder.js';
import type { Inventory } from './inventory.js';
import { arrowPolicyFor } from './arrow-policy.js';
import { arrange, type Layers } from './layers.js';
import { arrowCount, type SizeLimit, simplify } from './merging.js';
import type { Pair, Part } from './part.js';
import { Usage } from './usage.js';
import { findWiring, MOST_ARROWS_TO_WIRING, usersOfWiring, withoutFiles } from './wiring.js';

export interface Order {
  readonly layers: Layers;
  /** The registries and loaders, and the parts that may use them. Without `users`, all may. */
  readonly wiring: { readonly files: readonly string[]; readonly users?: readonly Part[] };
  /** The pairs of parts between which type-only imports may go against the order. */
  readonly typeArrows: readonly Pair[] | 'all';
  /** The small parts at the very bottom, which any other may use. */
  readonly forAll: readonly Part[];
  readonly bans: readonly Pair[];
  readonly warnOnly: WarnOnly;
}

export interface OrderOptions {
  /** Without a limit, no parts are merged. */
  readonly limit?: SizeLimit;
  readonly asIs: boolean;
  /** Whether the parts are folders that lie side by side, and not names that repeat all over the code. */
  readonly areFolders: boolean;
}

/** If types go against the order between more pairs of boxes than this, the team lets them go anywhere. */
const MOST_TYPE_ARROWS = 2;
/** From the box of the wiring to the layers, the rest and the assets, and from the rest to it. */
const ARROWS_OF_WIRING = 4;
/** Boxes are merged until this many lines are left for types, bans and warnings. */
const SPARE_ARROWS = 5;
/** A part is small if it has fewer files than this, in a diagram of at least so many. */
const SMALL_PART = { files: 10, inDiagramOf: 60 };
/** A folder with this share of the code is as good as the whole. */
const SHARE_OF_THE_WHOLE = 0.85;

function typeArrowsOf({ parts, below }: Layers, usage: Usage<Part>): Order['typeArrows'] {
  const typesOf = ([user, used]: Pair): number => usage.usesOf(user).get(used)?.typeImporters.size ?? 0;
  // One type import between two parts that are in no order, such as a client and a server, is a stray like any other.
  const fewest = ([user, used]: Pair): number => (below.get(used)!.has(user) ? 1 : 2);
  const isMainlyForTypes = (pair: Pair): boolean =>
    typesOf(pair) >= Math.max(fewest(pair), usage.valueWeight(...pair) / 2);
  const pairs = parts
    .flatMap((user) => parts.filter((used) => !below.get(user)!.has(used)).map((used): Pair => [user, used]))
    .filter(isMainlyForTypes);
  // Between packages, even a type is a dependency that has to be built and declared.
  if (pairs.length > MOST_TYPE_ARROWS && !parts.some(({ isProject }) => isProject)) return 'all';
  return pairs.sort((a, b) => typesOf(b) - typesOf(a)).slice(0, MOST_TYPE_ARROWS);
}

export function permitsTypes(typeArrows: Order['typeArrows'], [user, used]: Pair): boolean {
  return typeArrows === 'all' || typeArrows.some(([from, to]) => from === user && to === used);
}

/**
 * Finds the small parts at the bottom, such as a folder of constants. If only some boxes use one so far, that is
 * chance.
 */
function partsForAll({ parts, below }: Layers, scopeSize: number): Part[] {
  if (scopeSize < SMALL_PART.inDiagramOf) return [];
  return parts.filter((part) => {
    const users = parts.filter((other) => below.get(other)!.has(part)).length;
    const isSmall = !part.isProject && !part.siblings && part.files.length < SMALL_PART.files;
    return isSmall && below.get(part)!.size === 0 && users > 0 && users < parts.length - 1;
  });
}

export function putInOrder(
  parts: readonly Part[],
  scope: Folder,
  code: Inventory,
  options: OrderOptions,
): Order {
  const { limit, asIs, areFolders } = options;
  const scopeSize = scope.files.length;
  const policy = arrowPolicyFor(scope, code);
  const whole = Usage.among(parts, code);
  const files = asIs || !areFolders ? [] : findWiring(arrange(whole, policy), whole, policy, code);
  const hasWiring = files.length > 0;
  const start = hasWiring ? Usage.among(withoutFiles(parts, files), code) : whole;

  const arrows = (limit?.arrows ?? Infinity) - (hasWiring ? ARROWS_OF_WIRING : 0);
  const limitForLayers = limit && {
    parts: limit.parts - (hasWiring ? 1 : 0),
    arrows: Math.max(0, arrows - SPARE_ARROWS - (hasWiring ? MOST_ARROWS_TO_WIRING : 0)),
  };
  const { layers, usage } = limitForLayers
    ? simplify(start, policy, { limit: limitForLayers, scopeSize, keepsTangles: asIs })
    : { layers: arrange(start, policy), usage: start };
  const wiring = { files, users: usersOfWiring(files, parts, layers, code) };
  if (asIs)
    return { layers, wiring, typeArrows: [], forAll: [], bans: [], warnOnly: { parts: [], pairs: [] } };

  const typeArrows = typeArrowsOf(layers, usage);
  const forAll = partsForAll(layers, scopeSize);
  const drawn =
    arrowCount({ ...layers, arrows: layers.arrows.filter(({ to }) => !forAll.includes(to)) }) +
    forAll.length +
    (typeArrows === 'all' ? 1 : typeArrows.length) +
    (hasWiring ? (wiring.users?.length ?? 1) : 0);
  const left = Math.max(0, arrows - drawn);
  const bans =
    limit && areFolders ? findBans(layers, usage, policy, scopeSize).slice(0, Math.floor(left / 2)) : [];
  const warnOnly = chooseWarnOnly(
    {
      layers,
      usage,
      policy,
      code,
      isOutermost: areFolders && !scope.path.includes('*') && scopeSize >= code.size * SHARE_OF_THE_WHOLE,
      permits: ([user, used]) => layers.below.get(user)!.has(used) || forAll.includes(used),
      permitsTypes: (pair) => permitsTypes(typeArrows, pair),
    },
    left - bans.length,
  );
  return { layers, wiring, typeArrows, forAll, bans, warnOnly };
}
