// Compares two versions of a diagram by what they allow for the same files. Their text does not matter.
//
// Say that the old diagram has A --> B, and the new one adds B --> C. Then a file of B may import a file of C, which
// is reported. If the new one adds A --> N --> C instead, where N is a new box, then A can reach C through N, which
// is reported too.
import { groupBy, lazy } from '../../core/collections.js';
import { isOutside } from '../../core/paths.js';
import type { Pattern } from '../../core/pattern.js';
import type { RuleSettings } from '../../core/rule.js';
import { count, listSome } from '../../core/text.js';
import type { SourcePlace } from '../../diagram/model.js';
import { isOverlapping } from '../../rules/diagram/box.js';
import { judge } from '../../rules/diagram/judge.js';
import { bit, type Bits, bitsWhere, closureOf, membersOf } from './bits.js';
import { type Level, LEVELS, permissionsAmong } from './permissions.js';
import { type Diagrams, hasLeftItsComponent, madeUpSamples, type Sample } from './samples.js';

export interface DiagramChange {
  readonly message: string;
  readonly place?: SourcePlace;
}

type Consider = RuleSettings['consider'];

/** No more pairs are listed, since one arrow between two groups can allow a million. */
const MOST_PAIRS = 50;

function isJudgedUndrawn(target: string, consider: Consider): boolean {
  return consider === 'all' || (consider === 'project' && !isOutside(target));
}

/**
 * Finds the code that was in a box and is in none now. `unread` has the files that were moved to where no rule reads
 * them. `isRetired` is true for the pattern of a package whose last import went away with this change.
 */
export function coverageLost(
  diagrams: Diagrams,
  { real, unread }: { real: readonly Sample[]; unread: readonly Sample[] },
  consider: Consider,
  isRetired: (pattern: Pattern) => boolean,
): DiagramChange[] {
  const toCome = madeUpSamples(
    diagrams,
    diagrams.before.binding.boxes.filter((box) => !isOverlapping(box)),
    (pattern, { required }) => (pattern.outside ? !isRetired(pattern) : !required),
  );
  const undrawn = [...real, ...toCome].filter(
    (sample) => hasLeftItsComponent(diagrams, sample) && !isJudgedUndrawn(sample.target, consider),
  );
  const lost = [...undrawn, ...unread].filter(({ then }) => then.length > 0);
  return [...groupBy(lost, ({ then }) => then[0]!.box)].map(([{ name, patterns }, some]) => {
    const targets = [...new Set(some.filter(({ madeUp }) => !madeUp).map(({ target }) => target))];
    const what =
      targets.length > 0
        ? `${count(targets.length, isOutside(targets[0]!) ? 'package' : 'file')} of ${name}: ${listSome(targets)}`
        : `${name} (${patterns.map(({ text }) => text).join(', ')})`;
    return { message: `The diagram covers less. It no longer covers ${what}.` };
  });
}

/** For each sample, the other samples that it may import under the old and under the new diagram. */
class Permits {
  private readonly then: Bits[];
  private readonly now: Bits[];
  /** The samples that were in a component. */
  private readonly old: Bits;

  constructor(
    private readonly diagrams: Diagrams,
    private readonly samples: readonly Sample[],
    private readonly level: Level,
  ) {
    // A package imports nothing, whatever arrows start from it.
    const fromCode = (rows: Bits[]): Bits[] =>
      rows.map((row, at) => (isOutside(samples[at]!.target) ? 0n : row));
    const targetsIn = (side: 'then' | 'now'): (string | undefined)[] =>
      samples.map((sample) => (sample[side].length > 0 ? sample.target : undefined));
    this.then = fromCode(permissionsAmong(diagrams.before, targetsIn('then'), level));
    this.now = fromCode(permissionsAmong(diagrams.after, targetsIn('now'), level));
    this.old = bitsWhere(samples, ({ then }) => then.length > 0);
  }

  /** The imports that were forbidden and are permitted. */
  *direct(consider: Consider): Generator<Pair> {
    const wasForbidden = ({ target }: Sample): boolean =>
      isJudgedUndrawn(target, consider) && !this.diagrams.isInNewFolder(target);
    const judged = this.old | bitsWhere(this.samples, wasForbidden);
    for (const from of membersOf(this.old))
      for (const to of membersOf(this.now[from]! & judged & ~this.then[from]!)) yield this.pair(from, to, to);
  }

  /** The pairs of old components that a path through a new one now joins. `direct` finds every other new path. */
  *roundabout(): Generator<Pair> {
    const fromNew = this.now.map((row, at) => (this.old & bit(at) ? 0n : row));
    if (fromNew.every((row) => (row & this.old) === 0n)) return;
    const [onward, before] = [closureOf(fromNew), lazy(() => closureOf(this.then))];
    for (const from of membersOf(this.old)) {
      let known = this.now[from]!;
      for (const through of membersOf(this.now[from]! & ~this.old)) {
        const reached = onward[through]! & this.old & ~known;
        if (reached === 0n) continue;
        for (const to of membersOf(reached & ~before()[from]!)) yield this.pair(from, to, through);
        known |= reached;
      }
    }
  }

  private pair(from: number, to: number, firstStep: number): Pair {
    const [user, used, next] = [from, to, firstStep].map((at) => this.samples[at]!) as [
      Sample,
      Sample,
      Sample,
    ];
    const [userBox, usedBox] = [user.then[0]!.box, (used.then[0] ?? used.now[0]!).box];
    const isSibling = userBox === usedBox && user.now[0]!.box === used.now[0]!.box;
    const what = `${this.level === 'types' ? 'the types of ' : ''}${isSibling ? 'another ' : ''}${this.nameOf(used)}`;
    const how = used === next ? `use ${what}` : `reach ${what} through ${next.now[0]!.box.name}`;
    const ruling = judge(
      this.diagrams.after,
      { from: user.target, to: next.target, typeOnly: this.level === 'types' },
      'diagram',
    );
    const arrow = ruling?.bans[0] ?? ruling?.permission?.routes[0]?.last;
    return {
      ends: `${userBox.element.id}\0${usedBox.element.id}`,
      message: `The diagram permits more: ${this.nameOf(user)} may now ${how}${ruling?.onlyWarns ? ', with only a warning' : ''}.`,
      place: arrow?.place ?? user.now[0]!.box.element.place,
    };
  }

  /**
   * Names a sample after its old box. If that box is still drawn, and only some of its code has gone to another, the
   * name is "Money (until now part of Rest)".
   */
  private nameOf({ then: [then], now: [now] }: Sample): string {
    const [before, after] = [(then ?? now!).box, now!.box];
    const isStillDrawn = this.diagrams.after.binding.boxes.some(
      ({ element }) => element.id === before.element.id,
    );
    const hasLeft = isStillDrawn && before.element.id !== after.element.id;
    return hasLeft ? `${after.name} (until now part of ${before.name})` : before.name;
  }
}

interface Pair extends DiagramChange {
  readonly ends: string;
}

export function permitsGained(
  diagrams: Diagrams,
  samples: readonly Sample[],
  consider: Consider,
): DiagramChange[] {
  const permits = LEVELS.map((level) => new Permits(diagrams, samples, level));
  const changes = new Map<string, DiagramChange>();
  for (const pairs of permits.flatMap((one) => [one.direct(consider), one.roundabout()])) {
    for (const { ends, message, place } of pairs) {
      if (changes.size === MOST_PAIRS)
        return [...changes.values(), { message: 'The diagram permits more pairs than are listed.' }];
      if (!changes.has(ends)) changes.set(ends, { message, place });
    }
  }
  return [...changes.values()];
}
