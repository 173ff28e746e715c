// Makes fewer boxes of the parts: of those that are tangled, and until the diagram fits.
import { sum } from '../core/collections.js';
import { arrange, type Arrow, type Judgement, type Layers } from './layers.js';
import type { Pair, Part } from './part.js';
import type { Usage } from './usage.js';

export interface Room {
  readonly parts: number;
  readonly arrows: number;
}

export interface MergeOptions {
  readonly room: Room;
  readonly scopeSize: number;
  readonly keepsTangles: boolean;
}

const LARGEST_SHARE_OF_A_TANGLE = 0.5;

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
      weight(arrow) >= Math.max(4, from.files.length / 20) &&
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

function cheapest(pairs: readonly Pair[], layers: Layers): Pair | undefined {
  let best: { pair: Pair; loss: number } | undefined;
  for (const pair of pairs) {
    const gained = gainedBy(pair, layers);
    if (!gained) continue;
    const [a, b] = pair;
    const areNeighbours = a.names[0]!.context === b.names[0]!.context;
    const lost = sum(gained.map(([user, used]) => Math.sqrt(user.files.length * used.files.length)));
    const loss = lost * (areNeighbours ? 1 : 3) * (a.siblings || b.siblings ? 3 : 1);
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

export function simplify(
  start: Usage<Part>,
  judgement: Judgement,
  { room, scopeSize, keepsTangles }: MergeOptions,
): { layers: Layers; usage: Usage<Part> } {
  const tinySize = scopeSize < 30 ? 0 : Math.max(3, Math.min(6, scopeSize / 100));
  const isTiny = (part: Part): boolean => isPlainFolder(part) && part.files.length < tinySize;
  let usage = start;
  for (;;) {
    const layers = arrange(usage, judgement);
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
    const isTooLarge = parts.length > room.parts || arrowCount(layers) > room.arrows;
    // One box for two may put what lay between them in a cycle.
    const lessensDebt = (pair: Pair): boolean =>
      arrange(usage.replacing(pair, merged(pair)), judgement).debt < layers.debt;
    const pair =
      (keepsTangles ? undefined : tangles(layers, usage, scopeSize).slice(0, 3).find(lessensDebt)) ??
      (isTooLarge ? cheapest(pairsOf(parts), layers) : undefined);
    if (!pair) return { layers, usage };
    usage = usage.replacing(pair, merged(pair));
  }
}
