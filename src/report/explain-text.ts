// The text that `archfreeze explain` prints.
import { formatPlace } from '../core/error.js';
import { ONLY_WARNS } from '../core/rule.js';
import { count, formatNumber, listSome } from '../core/text.js';
import type { Explanation } from '../views/explain.js';
import type { PairExplanation } from '../views/explain-pair.js';
import type { SubjectExplanation } from '../views/explain-subject.js';
import { paragraphs, type Style } from './style.js';

const MOST_IMPORTS = 30;
const STATUS_ORDER = ['new', 'warning', 'frozen', 'ignored', 'allowed'];

function subjectLines(
  { name, kind, files, unwritten, components }: SubjectExplanation,
  style: Style,
): string[] {
  const boxes = components.map((box) => box.name).join(' and ') || 'no component';
  const heading =
    kind === 'component'
      ? `${name} has ${count(files, 'file')}`
      : `${name} ${unwritten ? 'is not written yet, and would be' : 'is'} in ${boxes}`;
  const unjudged =
    kind === 'file' && files === 0 && !unwritten
      ? ['Its own imports are not judged: it is a test, excluded, or no source file.']
      : [];
  const details = components.flatMap((box) => [
    `${box.name} is bound by ${box.patterns.join(', ')} (${formatPlace(box)})`,
    `${box.name} may use: ${box.mayUse.join(', ') || 'no other component'}`,
    ...(box.mayNotUse.length > 0 ? [`${box.name} may not use: ${box.mayNotUse.join(', ')}`] : []),
    `${box.name} may be used by: ${box.mayBeUsedBy.join(', ') || 'no other component'}`,
    ...(box.words.length > 0 ? [`${box.name} is marked: ${box.words.join(', ')}`] : []),
    ...(box.words.includes('overlapping')
      ? [`That is only what the bans of ${box.name} say. The other boxes that a file is in may forbid more.`]
      : []),
    ...box.notes.map((note) => `Note: ${note}`),
  ]);
  return [style.bold(heading), ...[...details, ...unjudged].map((line) => `  ${style.plain(line)}`)];
}

function verdictLine(from: string, to: string, { verdict, arrows, bans }: PairExplanation): string {
  if (verdict === 'not-judged')
    return `Imports from ${from} to ${to} are not judged, since one of them is in no component.`;
  if (bans.length > 0 && verdict === 'types-only')
    return `${from} may use only the types of ${to}: a ban stands against the rest.`;
  if (bans.length > 0) return `${from} may not use ${to}: a ban stands against it.`;
  if (verdict === 'forbidden')
    return `${from} may not use ${to}: ${arrows.length > 0 ? 'arrows allow only a part of that' : 'no arrow allows it'}.`;
  return `${from} may use ${verdict === 'types-only' ? 'only the types of ' : ''}${to}${arrows.length > 0 ? ':' : ', which is its own code or is not banned.'}`;
}

function pairLines(
  from: string,
  to: string,
  pair: PairExplanation,
  style: Style,
  verbose: boolean,
): string[][] {
  const imports = pair.imports.toSorted(
    (a, b) => STATUS_ORDER.indexOf(a.status) - STATUS_ORDER.indexOf(b.status),
  );
  const shown = verbose ? imports : imports.slice(0, MOST_IMPORTS);
  const paints = {
    new: style.red,
    warning: style.yellow,
    frozen: style.yellow,
    ignored: style.dim,
    allowed: style.green,
  };
  return [
    [
      style.bold(verdictLine(from, to, pair)),
      ...[...pair.bans, ...pair.arrows].map(
        (arrow) => `  ${style.plain(`${arrow.text} (${formatPlace(arrow)})`)}`,
      ),
      ...pair.limits.map((limit) => `  ${style.plain(limit)}`),
    ],
    [
      imports.length > 0 ? `${count(imports.length, 'import')}:` : 'There is no such import.',
      ...shown.map(
        ({ status, file, line, target }) =>
          `  ${paints[status](status.padEnd(7))}  ${style.plain(`${file}:${line} -> ${target}`)}`,
      ),
      ...(shown.length < imports.length
        ? [style.dim(`  and ${formatNumber(imports.length - shown.length)} more; --verbose lists all`)]
        : []),
    ],
  ];
}

/** An import must pass every diagram, so the one that says the least in its favour decides. */
function severityOf({ pair }: Explanation): number {
  const order = ['not-judged', 'allowed', 'types-only', 'forbidden'];
  const rank = order.indexOf(pair?.verdict ?? 'not-judged');
  return pair?.limits.includes(ONLY_WARNS) ? order.indexOf('allowed') + rank / order.length : rank;
}

function answerLine(deciding: Explanation, isOneOfSeveral: boolean): string {
  const { from, to, pair, rule } = deciding;
  const [user, used] = [from.name, to!.name];
  const source = isOneOfSeveral ? `, by the diagram "${rule}"` : '';
  const warns = pair!.limits.includes(ONLY_WARNS) ? ' That only warns.' : '';
  return {
    forbidden: `No: ${user} may not use ${used}${source}.${warns}`,
    'types-only': `Only types: ${user} may use only the types of ${used}${source}.${warns}`,
    allowed: `Yes: ${user} may use ${used}.`,
    'not-judged': `Not judged: no diagram has both ${user} and ${used}.`,
  }[pair!.verdict];
}

export function formatExplanations(
  explanations: readonly Explanation[],
  style: Style,
  verbose: boolean,
): string {
  const isOneOfSeveral = explanations.length > 1;
  const sorted = explanations.toSorted((a, b) => severityOf(b) - severityOf(a));
  const deciding = sorted[0]!;
  const reasons = ({ rule, from, to, pair }: Explanation): string[][] => [
    isOneOfSeveral ? [style.dim(`[${rule}]`)] : [],
    ...(to && pair ? pairLines(from.name, to.name, pair, style, verbose) : []),
    subjectLines(from, style),
    to ? subjectLines(to, style) : [],
  ];
  if (!deciding.pair) return paragraphs(explanations.flatMap(reasons));

  const shown = verbose
    ? sorted
    : sorted.filter(
        (one) =>
          one === deciding ||
          (one.pair!.verdict !== 'not-judged' && severityOf(one) === severityOf(deciding)),
      );
  const others = sorted.filter((one) => !shown.includes(one)).map(({ rule }) => `"${rule}"`);
  return paragraphs([
    [style.bold(answerLine(deciding, isOneOfSeveral))],
    ...shown.flatMap(reasons),
    others.length > 0
      ? [style.dim(`This does not depend on ${listSome(others)}. --verbose explains every diagram.`)]
      : [],
  ]);
}
