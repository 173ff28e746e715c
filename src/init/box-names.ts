// Names each box after its folders: "models", "models and utils", or for many of them "core (user, posts and others)".
import { groupBy } from '../core/collections.js';
import { safeName } from '../diagram/spelling.js';
import type { Layers } from './layers.js';
import type { NameSource, Part } from './part.js';

const MOST_NAMES_IN_FULL = 3;
const EXAMPLES_OF_MANY = 2;

/** Says where a box of many folders stands in the order. */
function roleOf(part: Part, { parts, below }: Layers): string {
  const users = parts.filter((other) => below.get(other)!.has(part)).length;
  const used = below.get(part)!.size;
  if (users === 0) return 'top';
  return used < users / 2 ? 'shared code' : 'core';
}

export function namesOf(layers: Layers): Map<Part, string> {
  const namesakes = groupBy(
    layers.parts.flatMap(({ names }) => names),
    ({ name }) => name,
  );
  const unambiguous = ({ name, context, path }: NameSource): string => {
    const others = namesakes.get(name)!;
    if (others.length === 1 || context === '') return name;
    return others.filter((other) => other.context === context).length > 1 ? path : `${context}/${name}`;
  };
  const nameOf = (part: Part): string => {
    const names = part.names.map(unambiguous).map(safeName);
    if (names.length === 1) return names[0]!;
    if (names.length <= MOST_NAMES_IN_FULL) return `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
    return `${roleOf(part, layers)} (${names.slice(0, EXAMPLES_OF_MANY).join(', ')} and others)`;
  };
  return new Map(layers.parts.map((part) => [part, nameOf(part)]));
}
