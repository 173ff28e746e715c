import { hasWildcard, type Pattern } from './pattern.js';

type Names = readonly string[];

/** The plain names that a shape starts with, after any leading "**". */
export function fixedPart(shape: Names): string[] {
  const names = shape[0] === '**' ? shape.slice(1) : shape;
  const end = names.findIndex(hasWildcard);
  return names.slice(0, end < 0 ? undefined : end);
}

/** The shape without its closing "all below". */
function stem(shape: Names): string[] {
  return shape
    .join('/')
    .replaceAll('(*)', '*')
    .replace(/(?:^|\/)\*\*(?:\/\*)?$/, '')
    .split('/')
    .filter(Boolean);
}

function holdsAt(names: Names, part: Names, start: number): boolean {
  return part.every((name, index) => names[start + index] === name);
}

function continues(longer: Names, shorter: Names): boolean {
  return longer.length > shorter.length && holdsAt(longer, shorter, 0);
}

function shapeNarrows(inner: Names, outer: Names): boolean {
  if (continues(stem(inner), stem(outer))) return true;
  const [innerFixed, outerFixed] = [fixedPart(inner), fixedPart(outer)];
  if (outer[0] !== '**') return inner[0] !== '**' && continues(innerFixed, outerFixed);
  // The outer pattern floats, so its fixed part may stand anywhere in the inner one's.
  return (
    innerFixed.length > outerFixed.length && innerFixed.some((_, at) => holdsAt(innerFixed, outerFixed, at))
  );
}

/** Whether `inner` goes on where `outer` stops, as `src/server/models/**` does with `src/server/**`. */
export function isNarrower(inner: Pattern, outer: Pattern): boolean {
  const narrows = (a: Pattern, b: Pattern): boolean =>
    a.shapes.some((first) => b.shapes.some((second) => shapeNarrows(first, second)));
  return narrows(inner, outer) && !narrows(outer, inner);
}
