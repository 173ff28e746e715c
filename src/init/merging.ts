// Merges parts into fewer boxes, for one of two reasons.
//
// If models/ and utils/ use each other about equally, either order would be chance, so they share a box. And while a
// diagram has too many boxes or arrows, it merges the two parts whose merge allows the fewest new imports.
import { sum } from '../core/collections.js';
import { arrange, type Arrow, type ArrowPolicy, type Layers } from './layers.js';
import type { Pair, Part } from './part.js';
import type { Usage } from './usage.js';

/** The most boxes and arrows that a diagram may have for its layers. */
export interface SizeLimit {
  readonly parts: number;
  readonly arrows: number;
}

export interface MergeOptions {
  readonly limit: SizeLimit;
  readonly scopeSize: number;
  readonly keepsTangles: boolean;
}

/** Two folders are not merged if their box would hold more than this share of the diagram's files. */
const LARGEST_SHARE_OF_A_TANGLE = 0.5;
/** Two folders are tangled if this many files import against the order, and one in so many of the folder's files. */
const TANGLE = { fewestFiles: 4, oneFileIn: 20 };
/** Trying a merge means ordering all parts again, so only the worst tangles are tried. */
const MOST_TANGLES_TRIED = 3;
/** A merge costs this many times as much if the two lie in different folders, and again if one is a `(*)` box. */
const COST_OF_AN_ODD_PAIR = 3;
/** A folder is tiny if it has fewer than one in 100 of the diagram's files, but that bound is between 3 and 6 files. */
const TINY = { oneFileIn: 100, lowestBound: 3, highestBound: 6, inDiagramOf: 30 };

export function merged([a, b]: Pair): Part {
  return {
    names: [...a.names, ...b.names].sort((x, y) => y.size - x.size),
    patterns: [...a.patterns, ...b.patterns].map((pattern) => pattern.replace('(*)', '*')).sort(),
    files: [...a.files, ...b.files],
    folders: [...a.folders, ...b.folders],
    isProject: a.isProject && b.isProject,
    // A tag stands for many however it is written.
    siblings: a.patterns[0]!.startsWith('tag:') ? 'joined' : undefined,
    isSingledOut: a.isSingledOut || b.isSingledOut,
  };
}

const isPlainFolder = ({ isProject, siblings }: Part): boolean => !isProject && !siblings;

/** The folders that use each other about as much, so that either order would be chance. The worst first. */
function tangles({ upward }: Layers, usage: Usage<Part>, scopeSize: number): Pair[] {
  const weight = ({ from, to }: Arrow): number => usage.valueWeight(from, to);
  const isTangle = (arrow: Arrow): boolean => {
    const { from, to } = arrow;
    const isMutual =
      weight(arrow) >= Math.max(TANGLE.fewestFiles, from.files.length / TANGLE.oneFileIn) &&
      weight(arrow) >= usage.valueWeight(to, from) / 2;
    // A box for most of the code would check little.
    const staysSmall = from.files.length + to.files.length <= scopeSize * LARGEST_SHARE_OF_A_TANGLE;
    return isMutual && staysSmall && isPlainFolder(from) && isPlainFolder(to);
  };
  return upward
    .filter(isTangle)
    .sort((a, b) => weight(b) - weight(a))
    .map(({ from, to }) => [from, to]);
}

/** The uses that one box for both would permit, and two did not. Undefined if a third part lies between them. */
function gainedBy([a, b]: Pair, { parts, below }: Layers): Pair[] | undefined {
  const isInPair = (part: Part): boolean => part === a || part === b;
  const users = parts.filter((part) => isInPair(part) || below.get(part)!.has(a) || below.get(part)!.has(b));
  const used = new Set([a, b, ...below.get(a)!, ...below.get(b)!]);
  if (users.some((user) => !isInPair(user) && used.has(user))) return undefined;
  return users.flatMap((user) =>
    [...used].filter((one) => one !== user && !below.get(user)!.has(one)).map((one) => [user, one] as const),
  );
}

/** The pair whose merge allows the fewest imports that were forbidden before. */
function cheapest(pairs: readonly Pair[], layers: Layers): Pair | undefined {
  let best: { pair: Pair; loss: number } | undefined;
  for (const pair of pairs) {
    const gained = gainedBy(pair, layers);
    if (!gained) continue;
    const [a, b] = pair;
    const areNeighbours = a.names[0]!.context === b.names[0]!.context;
    const lost = sum(gained.map(([user, used]) => Math.sqrt(user.files.length * used.files.length)));
    const loss =
      lost * (areNeighbours ? 1 : COST_OF_AN_ODD_PAIR) * (a.siblings || b.siblings ? COST_OF_AN_ODD_PAIR : 1);
    if (!best || loss < best.loss) best = { pair, loss };
  }
  return best?.pair;
}

export function arrowCount({ parts, arrows }: Layers): number {
  return arrows.length + parts.filter(({ siblings }) => siblings && siblings !== 'apart').length;
}

function pairsOf(parts: readonly Part[]): Pair[] {
  return parts.flatMap((a, at) => parts.slice(at + 1).map((b) => [a, b] as const));
}

/** Merges and drops parts until none is tangled and the diagram fits its limit. */
export function simplify(
  start: Usage<Part>,
  policy: ArrowPolicy,
  { limit, scopeSize, keepsTangles }: MergeOptions,
): { layers: Layers; usage: Usage<Part> } {
  const bound = Math.max(TINY.lowestBound, Math.min(TINY.highestBound, scopeSize / TINY.oneFileIn));
  const tinySize = scopeSize < TINY.inDiagramOf ? 0 : bound;
  const isTiny = (part: Part): boolean => isPlainFolder(part) && part.files.length < tinySize;
  let usage = start;
  for (;;) {
    const layers = arrange(usage, policy);
    const { parts } = layers;
    // A tiny part that uses most others, and is used by none, does as well among the entry points.
    const usesMost = (part: Part): boolean => layers.below.get(part)!.size >= (parts.length - 1) / 2;
    const idle = parts.filter(
      (part) => isTiny(part) && !part.isSingledOut && usage.usersOf(part).length === 0 && usesMost(part),
    );
    if (idle.length > 0 && idle.length < parts.length) {
      usage = usage.replacing(idle);
      continue;
    }
    const isTooLarge = parts.length > limit.parts || arrowCount(layers) > limit.arrows;
    // One box for two may put what lay between them in a cycle.
    const lessensDebt = (pair: Pair): boolean =>
      arrange(usage.replacing(pair, merged(pair)), policy).debt < layers.debt;
    const pair =
      (keepsTangles
        ? undefined
        : tangles(layers, usage, scopeSize).slice(0, MOST_TANGLES_TRIED).find(lessensDebt)) ??
      (isTooLarge ? cheapest(pairsOf(parts), layers) : undefined);
    if (!pair) return { layers, usage };
    usage = usage.replacing(pair, merged(pair));
  }
}
