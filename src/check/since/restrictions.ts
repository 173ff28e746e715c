// The bans and the restricting words of the merge base that no longer hold, even where nothing is permitted by that yet.
import { displayName, type Link } from '../../diagram/model.js';
import { acyclicBoxes } from '../../rules/diagram/acyclic.js';
import type { Architecture } from '../../rules/diagram/architecture.js';
import type { Component } from '../../rules/diagram/placement.js';
import { nameOfEnd } from '../../rules/diagram/wording.js';
import type { DiagramChange } from './diagram-changes.js';
import type { Diagrams, Probe } from './probes.js';

function isInside({ nesting }: Architecture, components: readonly Component[], id: string): boolean {
  return components.some(({ box }) => nesting.isWithin(box, id));
}

function whatBanLost(ban: Link, { before, after }: Diagrams, probes: readonly Probe[]): string | undefined {
  const [users, used] = (['from', 'to'] as const).map((end) => {
    const boxes = new Set(before.nesting.boxesAt(ban, end));
    return probes.filter(({ then }) => boxes.has(then[0]!.box));
  });
  for (const from of users!) {
    for (const to of used!) {
      if (!before.permission(from.then[0]!, to.then[0]!).bans.includes(ban)) continue;
      const { bans } = after.permission(from.now[0]!, to.now[0]!);
      if (bans.length === 0) return 'is gone';
      const has = (word: 'indirect' | 'strict'): boolean =>
        bans.some(({ words }) => words.has(word)) || (word === 'strict' && after.isStrict(from.now[0]!.box));
      const lost = (['indirect', 'strict'] as const).find((word) => ban.words.has(word) && !has(word));
      if (lost) return `is no longer ${lost}`;
    }
  }
  return undefined;
}

function wordsLost({ before, after }: Diagrams, probes: readonly Probe[]): string[] {
  const probesIn = (id: string): Probe[] => probes.filter(({ then }) => isInside(before, then, id));
  const notStrict = [...before.binding.elements.values()].filter(
    ({ id, words }) => words.has('strict') && probesIn(id).some(({ now }) => !after.isStrict(now[0]!.box)),
  );
  const heirs = acyclicBoxes(after);
  const notAcyclic = acyclicBoxes(before).filter(({ element, among }) => {
    const inside = probesIn(element.id);
    const holdsAll = (id: string): boolean => inside.every(({ now }) => isInside(after, now, id));
    return inside.length > 0 && !heirs.some((heir) => heir.among === among && holdsAll(heir.element.id));
  });
  return [
    ...notStrict.map((element) => `${displayName(element)} is no longer strict`),
    ...notAcyclic.map(({ element }) => `${displayName(element)} is no longer acyclic`),
  ];
}

export function restrictionsLost(diagrams: Diagrams, all: readonly Probe[]): DiagramChange[] {
  const { before } = diagrams;
  // What has left the diagram is reported as that.
  const probes = all.filter(({ then, now }) => then.length > 0 && now.length > 0);
  const ofBans = before.bans.flatMap((ban) => {
    const loss = whatBanLost(ban, diagrams, probes);
    return loss ? `the ban ${nameOfEnd(before, ban.from)} --x ${nameOfEnd(before, ban.to)} ${loss}` : [];
  });
  return [...ofBans, ...wordsLost(diagrams, probes)].map((loss) => ({
    message: `The diagram restricts less: ${loss}.`,
  }));
}
