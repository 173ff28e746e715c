// Decides which boundaries of a diagram only warn.
//
// Say that 120 files of components/ use hooks/. If no hook uses a component, the team keeps that boundary, and it is
// enforced. If 30 hooks do, or if two recent commits added such an import, the next one would be no surprise, so a ban
// with the word "warn" is drawn. A box that has no boundary to be sure of gets that word itself.
import { memoize, sum } from '../core/collections.js';
import { COMMITS_OF_A_HABIT } from './habits.js';
import type { Inventory } from './inventory.js';
import type { ArrowPolicy, Layers } from './layers.js';
import type { Pair, Part } from './part.js';
import { isThin } from './strays.js';
import type { Usage } from './usage.js';

/** An order is sure if this many files go along with it for each file that goes against it. */
const LEAD_OF_A_SURE_ORDER = 12;
const LEAD_WITHOUT_HISTORY = 24;
/** With fewer files that go along with it, an order may be chance. Inside a part, folders mix more freely. */
const FEWEST_FILES_OF_AN_ORDER = { outermost: 4, inner: 8 };
/** For a small box, it is enough that this share of its files goes along. */
const SHARE_OF_AN_ORDER = 0.75;
/** A main folder of this size that another never uses is meant to stay out of its reach. */
const FEWEST_FILES_APART = 10;
/** A package that uses one which is declared to depend on it has debt, if no more files than this do so. */
const MOST_FILES_GOING_BACKWARDS = 4;
/** A boundary that no more old files than this cross, and no recent commit, is enforced if its ban does not fit. */
const MOST_FILES_OF_A_RARE_CROSSING = 2;

export interface WarnOnly {
  /** The boxes whose files only warn. */
  readonly parts: readonly Part[];
  /** The bans that only warn. */
  readonly pairs: readonly Pair[];
}

export interface Evidence {
  readonly layers: Layers;
  readonly usage: Usage<Part>;
  readonly policy: ArrowPolicy;
  readonly code: Inventory;
  /** Whether the boxes are the main folders of the project. */
  readonly isOutermost: boolean;
  permits(pair: Pair): boolean;
  permitsTypes(pair: Pair): boolean;
}

/** A use that no arrow permits. It is "untested" if the code neither goes against it nor speaks for it. */
interface Boundary {
  readonly pair: Pair;
  readonly state: 'kept' | 'crossed' | 'untested';
  /** How many files cross it, and how many recent commits did. */
  readonly against: number;
  readonly commits: number;
}

function boundaryBetween(pair: Pair, evidence: Evidence, usedFiles: ReadonlySet<string>): Boundary {
  const { layers, usage, policy, code, isOutermost } = evidence;
  const [user, used] = pair;
  const withTypes = !evidence.permitsTypes(pair);
  const against = withTypes ? usage.weight(user, used) : usage.valueWeight(user, used);
  const along = usage.valueWeight(used, user);
  const commits = code.habits.commitsAdding(user.files, (target) => usedFiles.has(target), withTypes);
  const inState = (state: Boundary['state']): Boundary => ({ pair, state, against, commits });
  if (commits >= COMMITS_OF_A_HABIT) return inState('crossed');

  const areApart =
    pair.every(({ isProject }) => isProject) || (isOutermost && used.files.length >= FEWEST_FILES_APART);
  if (against === 0) {
    const fewest = FEWEST_FILES_OF_AN_ORDER[isOutermost ? 'outermost' : 'inner'];
    const isOrder = along >= fewest || (along > 1 && along >= used.files.length * SHARE_OF_AN_ORDER);
    // The import would close a cycle through the layers, and no recent commit has tried that.
    const isKeptBelow = code.habits.areKnown && commits === 0 && layers.below.get(used)!.has(user);
    return inState(areApart || isOrder || isKeptBelow ? 'kept' : 'untested');
  }

  const lead = code.habits.areKnown ? LEAD_OF_A_SURE_ORDER : LEAD_WITHOUT_HISTORY;
  const isSureOrder = along >= against * lead * (1 + commits);
  const isStray = areApart && along === 0 && isThin(against, user);
  const isOldMistake =
    policy.isBackwards(user, used) && commits === 0 && against <= MOST_FILES_GOING_BACKWARDS;
  return inState(isSureOrder || isStray || isOldMistake ? 'kept' : 'crossed');
}

/** The boundary among the components of a `(*)` box that may not use each other. */
function boundaryWithin(part: Part, { code }: Evidence): Boundary {
  const memberOf = new Map(part.folders.flatMap((member) => member.files.map((file) => [file, member])));
  const crosses = (target: string, importer: string): boolean =>
    memberOf.has(target) && memberOf.has(importer) && memberOf.get(target) !== memberOf.get(importer);
  const against = part.files.filter((file) =>
    [...code.importsOf(file)].some((to) => crosses(to, file)),
  ).length;
  const commits = code.habits.commitsAdding(part.files, crosses, true);
  const isKept = commits < COMMITS_OF_A_HABIT && (against === 0 || (commits === 0 && isThin(against, part)));
  return { pair: [part, part], state: isKept ? 'kept' : 'crossed', against, commits };
}

/** One box, and what it takes to enforce the boundaries that it keeps. */
interface Candidate {
  readonly part: Part;
  /** The boundaries that its files cross. Each needs a ban that only warns. */
  crossed: readonly Boundary[];
  /** The number of files that it keeps clear of. */
  readonly worth: number;
}

export function chooseWarnOnly(evidence: Evidence, mostBans: number): WarnOnly {
  const { parts } = evidence.layers;
  const fileSetOf = memoize(({ files }: Part) => new Set(files));
  const unsure: Part[] = [];
  const candidates: Candidate[] = [];
  for (const part of parts) {
    const others = parts.filter((used) => used !== part && !evidence.permits([part, used]));
    const boundaries = others.map((used) => boundaryBetween([part, used], evidence, fileSetOf(used)));
    if (part.siblings === 'apart') boundaries.push(boundaryWithin(part, evidence));
    const kept = boundaries.filter(({ state }) => state === 'kept');
    const crossed = boundaries.filter(({ state }) => state === 'crossed');
    const worth = sum(kept.map(({ pair: [, used] }) => used.files.length));
    if (kept.length > 0) candidates.push({ part, crossed, worth });
    else if (boundaries.length > 0) unsure.push(part);
  }

  const allCrossed = (): Boundary[] => candidates.flatMap(({ crossed }) => crossed);
  const rare = allCrossed().filter(
    ({ against, commits }) => commits === 0 && against <= MOST_FILES_OF_A_RARE_CROSSING,
  );
  const withoutBan = rare
    .sort((a, b) => a.against - b.against)
    .slice(0, Math.max(0, allCrossed().length - mostBans));
  for (const candidate of candidates)
    candidate.crossed = candidate.crossed.filter((one) => !withoutBan.includes(one));

  // If the bans still do not fit, the boxes that gain the least from theirs only warn as a whole.
  const costOf = ({ crossed, worth }: Candidate): number => crossed.length / worth;
  while (allCrossed().length > mostBans) {
    const dearest = candidates.reduce((a, b) => (costOf(b) > costOf(a) ? b : a));
    candidates.splice(candidates.indexOf(dearest), 1);
    unsure.push(dearest.part);
  }
  return { parts: unsure, pairs: allCrossed().map(({ pair }) => pair) };
}
