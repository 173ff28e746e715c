// Tells which of two patterns is narrower. For example, src/server/models/** is narrower than src/server/**.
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

/** A character that no pattern spells out, so that only a wildcard can match it. */
const UNKNOWN = '\u00a4';
const CHOICE = /\{([^{}]*,[^{}]*)\}|[@?]\(([^()]*)\)|\[([^[\]]*\|[^[\]]*)\]/;
const WILDCARD = /(?<=^|\/)\*\*(?:\/|$)|[!+*]\([^()*]*\)|\(\*+\)|\*+|\?/;
/** More paths than this are not tried. The pattern then counts as no subset. */
const MOST_EXAMPLES = 2000;

function fillingsOf(glob: string): { found: RegExpExecArray; fillings: string[] } | undefined {
  const choice = CHOICE.exec(glob);
  if (choice) {
    const fillings = choice[1]?.split(',') ?? (choice[2] ?? choice[3]!).split('|');
    return { found: choice, fillings: choice[0].startsWith('?') ? ['', ...fillings] : fillings };
  }
  const found = WILDCARD.exec(glob);
  if (!found) return undefined;
  const [name, folders] = [UNKNOWN.repeat(3), `${UNKNOWN}/`.repeat(4)];
  if (found[0] === '**/') return { found, fillings: ['', `${name}/`, folders] };
  if (found[0] === '**') return { found, fillings: [name, folders + name] };
  return { found, fillings: found[0] === '?' ? [UNKNOWN] : [UNKNOWN, name] };
}

/** Paths that stand for all that a pattern matches: each choice taken, and each wildcard filled with little and with much. */
function examplesOf({ shapes, match, outside }: Pattern): string[] | undefined {
  const open = shapes.map((shape) => (outside ? shape[0]! + shape.slice(1).join('/') : shape.join('/')));
  const examples: string[] = [];
  for (const glob of open) {
    if (open.length > MOST_EXAMPLES) return undefined;
    const { found, fillings = [] } = fillingsOf(glob) ?? {};
    // A name may also be a folder, which means all below it.
    if (!found) examples.push(glob, `${glob}/${UNKNOWN}`, `${glob}/${UNKNOWN}/${UNKNOWN}`);
    for (const filling of fillings)
      open.push(glob.slice(0, found!.index) + filling + glob.slice(found!.index + found![0].length));
  }
  const isBelowFile = (example: string): boolean => !outside && /\.[a-z]+\/\u00a4[^.]*$/.test(example);
  const files = examples.filter((example) => match(example) !== undefined);
  return files.some((example) => !isBelowFile(example))
    ? files.filter((example) => !isBelowFile(example))
    : files;
}

/** Whether `outer` matches all that `inner` can match. `a/*.ts` is a subset of `*.ts`, and so is `*.ts` itself. */
export function isSubset(inner: Pattern, outer: Pattern): boolean {
  if (inner.text === outer.text) return true;
  // What `!(…)` leaves out might be just what a wildcard of the inner pattern stands for.
  const examples = outer.text.includes('!(') ? undefined : examplesOf(inner);
  return !!examples?.length && examples.every((example) => outer.match(example) !== undefined);
}

/**
 * Whether `inner` can match only a part of what `outer` can, or else goes on where `outer` stops, as
 * `src/server/models/**` does with `src/server/**`.
 */
export function isNarrower(inner: Pattern, outer: Pattern): boolean {
  const narrows = (a: Pattern, b: Pattern): boolean =>
    a.shapes.some((first) => b.shapes.some((second) => shapeNarrows(first, second)));
  const [isInside, isAround] = [isSubset(inner, outer), isSubset(outer, inner)];
  if (isInside !== isAround) return isInside;
  return narrows(inner, outer) && !narrows(outer, inner);
}
