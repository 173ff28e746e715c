// Finds the bans and the restricting words, such as <<acyclic>> and <<strict>>, that a diagram has lost. Losing one
// counts even if no import becomes allowed by that today.
import { isOutside } from '../../core/paths.js';
import { type ArrowWord, displayName, type Element, type Link } from '../../diagram/model.js';
import { acyclicBoxes, componentWithin } from '../../rules/diagram/acyclic.js';
import type { Architecture } from '../../rules/diagram/architecture.js';
import { judge, type Ruling } from '../../rules/diagram/judge.js';
import type { Component, Position } from '../../rules/diagram/placement.js';
import { nameOfEnd } from '../../rules/diagram/wording.js';
import type { DiagramChange } from './diagram-changes.js';
import type { PatternEffects } from './pattern-effects.js';
import { type Diagrams, hasLeftItsComponent, type Sample } from './samples.js';

function positionIn({ placement }: Architecture, { target }: Sample): Position {
  return placement.positionOf(target);
}

/** `then` and `now` are the rulings on one import that broke the ban. */
function howBanIsWeaker(ban: Link, then: Ruling, now: Ruling | undefined): string | undefined {
  if (!now || now.bans.length === 0) return 'is gone';
  const isKept = (word: ArrowWord): boolean =>
    !ban.words.has(word) || now.bans.some(({ words }) => words.has(word));
  const isGained = (word: ArrowWord): boolean =>
    !ban.words.has(word) && now.bans.every(({ words }) => words.has(word));
  if (now.onlyWarns && !then.onlyWarns) return 'only warns now';
  if (!isKept('indirect')) return 'is no longer indirect';
  if (!isKept('all-imports')) return 'no longer counts all imports';
  if (ban.words.has('strict') && !now.strict) return 'is no longer strict';
  if (isGained('except-type-only')) return 'now lets types through';
  return isGained('except-same') ? 'now spares imports where (*) is the same' : undefined;
}

function whatBanLost(ban: Link, { before, after }: Diagrams, samples: readonly Sample[]): string | undefined {
  const samplesAt = (end: 'from' | 'to'): Sample[] => {
    const boxes = new Set(before.nesting.boxesAt(ban, end));
    return samples.filter((sample) => positionIn(before, sample).all.some(({ box }) => boxes.has(box)));
  };
  const used = samplesAt('to');
  let holdsSomewhere = false;
  let gap: string | undefined;
  for (const { target: from } of samplesAt('from').filter(({ target }) => !isOutside(target))) {
    for (const { target: to } of used) {
      const edge = { from, to, typeOnly: false };
      const then = judge(before, edge, 'diagram');
      if (!then?.bans.includes(ban)) continue;
      const loss = howBanIsWeaker(ban, then, judge(after, edge, 'diagram'));
      if (loss === undefined) holdsSomewhere = true;
      else if (loss === 'is gone') gap ??= `no longer keeps ${from} from ${to.split('\n')[0]}`;
      else return loss;
    }
  }
  return gap && (holdsSomewhere ? gap : 'is gone');
}

function strictnessLost({ before, after }: Diagrams, samples: readonly Sample[]): string[] {
  return samples.flatMap(({ then: [then], now: [now] }) => {
    if (!then || !now) return [];
    const [wasStrict] = before.nesting.markedWith('strict', then.box.element.id);
    const [warnsNow] = after.nesting.markedWith('warn', now.box.element.id);
    return [
      ...(wasStrict && !after.has('strict', now.box)
        ? [`${displayName(wasStrict)} is no longer strict`]
        : []),
      ...(warnsNow && !before.has('warn', then.box) ? [`${displayName(warnsNow)} only warns now`] : []),
    ];
  });
}

function cyclesPermitted({ before, after }: Diagrams, samples: readonly Sample[]): string[] {
  const within = (side: Architecture, element: Element, sample: Sample): Component | undefined =>
    componentWithin(side, element, positionIn(side, sample));
  return acyclicBoxes(before).flatMap(({ element, among }) => {
    const inside = samples.filter((sample) => within(before, element, sample));
    const heirs = acyclicBoxes(after)
      .filter((heir) => heir.among === among && inside.every((sample) => within(after, heir.element, sample)))
      .map((heir) => heir.element);
    const name = displayName(element);
    const warns = (side: Architecture, marked: Element): boolean =>
      inside.some((sample) => side.has('warn', within(side, marked, sample)!.box));
    if (inside.length === 0) return [];
    if (heirs.length === 0) return `${name} is no longer acyclic`;
    if (element.words.has('all-imports') && !heirs.some(({ words }) => words.has('all-imports')))
      return `cycles in ${name} no longer count all imports`;
    return !warns(before, element) && heirs.every((heir) => warns(after, heir))
      ? `${name} only warns now`
      : [];
  });
}

function publicFilesLost({ before, after }: Diagrams, samples: readonly Sample[]): string[] {
  return samples.flatMap((sample) => {
    const [then, now] = [positionIn(before, sample).privateTo, positionIn(after, sample).privateTo];
    const isOpened = then.length > now.length && sample.now.length > 0;
    return isOpened ? `${then[0]!.box.name} lets other components use more of its files` : [];
  });
}

/** A `!pattern` may follow its folder. Any other new one counts, also if it matches no file yet. */
function exclusionsGained({ before, after }: Diagrams, effects: PatternEffects): string[] {
  const withPatterns = (element: Element): string => element.patterns.toSorted().join('\0');
  const oldElements = before.binding.boxes.map(({ element }) => element);
  return after.binding.boxes.flatMap(({ element, name }) => {
    const namesake = oldElements.find(({ id }) => id === element.id);
    const twins = oldElements.filter((old) => withPatterns(old) === withPatterns(element));
    // A new box beside an old one of the same patterns takes nothing from that.
    const old = namesake ?? twins.find(({ id }) => !after.binding.elements.has(id));
    const gained = element.exclusions.filter(
      (text) => old && !old.exclusions.includes(text) && !effects.covers(old.exclusions, text),
    );
    return gained.map((text) => `${name} now leaves out ${text}`);
  });
}

export function restrictionsLost(
  diagrams: Diagrams,
  all: readonly Sample[],
  effects: PatternEffects,
): DiagramChange[] {
  const { before } = diagrams;
  // What has left its component is reported as that.
  const samples = all.filter((sample) => !hasLeftItsComponent(diagrams, sample));
  const ofBans = before.bans.flatMap((ban) => {
    const loss = whatBanLost(ban, diagrams, samples);
    return loss ? `the ban ${nameOfEnd(before, ban.from)} --x ${nameOfEnd(before, ban.to)} ${loss}` : [];
  });
  const losses = new Set([
    ...ofBans,
    ...strictnessLost(diagrams, samples),
    ...cyclesPermitted(diagrams, samples),
    ...publicFilesLost(diagrams, samples),
    ...exclusionsGained(diagrams, effects),
  ]);
  return [...losses].map((loss) => ({ message: `The diagram restricts less: ${loss}.` }));
}
