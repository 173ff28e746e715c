import { sortedUnique } from '../../core/collections.js';
import { formatPlace } from '../../core/error.js';
import { isOutside } from '../../core/paths.js';
import type { Finding } from '../../core/rule.js';
import { listSome } from '../../core/words.js';
import { displayName } from '../../diagram/model.js';
import { arrowText } from '../../diagram/writer.js';
import type { Architecture } from './architecture.js';
import type { Component } from './binding.js';
import type { Verdict } from './judge.js';

export type Wording = Pick<Finding, 'message' | 'details' | 'remedy' | 'group'>;

/** The names that a component's arrows point at. */
export function allowedNames(architecture: Architecture, component: Component): string[] {
  const names = architecture.arrowsOf(component).map(({ to, typeOnly }) => {
    const name = displayName(architecture.binding.elements.get(to)!);
    return typeOnly ? `${name} (types only)` : name;
  });
  return sortedUnique(names);
}

function allowance(architecture: Architecture, component: Component): string {
  const names = allowedNames(architecture, component);
  const place = formatPlace(architecture.arrowsOf(component)[0]?.place ?? component.element.place);
  const allowed = names.length > 0 ? `may use: ${listSome(names, 12)}` : 'may use no other component';
  return `${component.name} ${allowed} (${place})`;
}

export function wordRefusal(
  architecture: Architecture,
  { from, to, permission }: Verdict,
  target: string,
): Wording {
  const details = [allowance(architecture, from.component)];
  if (!to) {
    const what = isOutside(target) ? 'packages that are not drawn' : 'files in no component';
    return {
      message: `${from.name} may not use ${target}, which is in no component`,
      details,
      remedy: 'Change the code, or draw a component for it and an arrow to that.',
      group: `${from.component.name} may not use ${what}`,
    };
  }
  for (const link of architecture.idleLinks(from.component, to.component)) {
    const what = link.hidden ? 'A hidden arrow is for layout' : 'A line without a head is no arrow';
    details.push(`${what}, and permits nothing (${formatPlace(link.place)})`);
  }
  const verb = permission?.level === 'types' ? 'may use only the types of' : 'may not use';
  const arrow = arrowText(from.component.element, to.component.element);
  return {
    message: `${from.name} ${verb} ${to.name}`,
    details,
    remedy: `Change the code, or draw "${arrow}" if the design has changed.`,
    group: `${from.component.name} ${verb} ${from.component === to.component ? 'another ' : ''}${to.component.name}`,
  };
}
