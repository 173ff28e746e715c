// The text that a check prints: its violations, its summary, and what to do.
import type { Outcome, RuleOutcome, StoreWrite } from '../check/results.js';
import { largestGroups } from '../core/collections.js';
import { formatPlace } from '../core/error.js';
import type { Finding } from '../core/rule.js';
import { count, formatNumber, listSome, shellWord, shorten } from '../core/text.js';
import { paintPatch, patchLines } from './patch.js';
import { stepLines } from './steps-text.js';
import { paragraphs, type Style } from './style.js';
import { summaryLine, total, unknownLines } from './summary.js';
import { briefWarningLines, warningLines } from './warnings-text.js';

export interface TextOptions {
  readonly steps?: readonly string[];
  readonly style: Style;
  readonly verbose: boolean;
  /** How to accept today's violations. */
  readonly refreezeHint?: string;
}

const MOST_IN_FULL = 20;
const MOST_IN_FULL_AMONG_MANY = 3;
const MOST_GROUPS = 25;
const EXAMPLES_OF_A_GROUP = 2;
const MOST_DIFF_LINES = 200;

/** One rule's violations that fail, or those that only warn. */
interface Listing {
  readonly rule: RuleOutcome;
  readonly findings: readonly Finding[];
  readonly fails: boolean;
}

function findingBlock(finding: Finding, { rule, fails }: Listing, outcome: Outcome, style: Style): string[] {
  const { file, line, column, message, details = [], entry } = finding;
  const isAboutWholeFile = line === 1 && column === 1 && !/#| -> /.test(entry.slice(file.length));
  const source = isAboutWholeFile ? undefined : outcome.sourceLine(file, line)?.replaceAll('\t', ' ');
  // In minified code the line is the whole file.
  const excerpt = source !== undefined && column > 120 ? `…${source.slice(column - 40)}` : source;
  const hint = rule.hints.get(entry);
  const said = fails ? style.red(message) : style.yellow(`warning: ${message}`);
  return [
    `${style.bold(`${file}:${line}:${column}`)}  ${said}${outcome.rules.length > 1 ? style.dim(`  [${rule.id}]`) : ''}`,
    ...(excerpt?.trim() ? [`  ${style.plain(shorten(excerpt.trim(), 160))}`] : []),
    ...details.map((detail) => `  ${style.dim(detail)}`),
    ...(hint === undefined ? [] : [`  ${style.plain(hint)}`]),
  ];
}

function groupedBlocks({ rule, findings: all, fails }: Listing, outcome: Outcome, style: Style): string[][] {
  const groups = largestGroups(all, ({ group }) => group ?? rule.description);
  const paint = fails ? style.red : style.yellow;
  const blocks = groups.slice(0, MOST_GROUPS).map(([heading, findings]) => {
    const examples = findings.slice(0, groups.length === 1 ? 10 : EXAMPLES_OF_A_GROUP);
    const files = new Set(findings.map(({ file }) => file)).size;
    const gist = ({ group, message, entry, file }: Finding): string =>
      group === undefined || (group !== message && !entry.includes(' -> '))
        ? message
        : entry.slice(file.length).trim();
    return [
      `${paint(fails ? heading : `warning: ${heading}`)}: ${count(findings.length, 'violation')} in ${count(files, 'file')}${outcome.rules.length > 1 ? style.dim(`  [${rule.id}]`) : ''}`,
      ...examples.map(
        (finding) =>
          `  ${style.plain(`${finding.file}:${finding.line}:${finding.column}`)}  ${style.dim(shorten(gist(finding), 200))}`,
      ),
    ];
  });
  const rest = groups.slice(MOST_GROUPS).flatMap(([, findings]) => findings);
  return [
    blocks.flat(),
    rest.length > 0
      ? [`And ${count(rest.length, 'violation')} in ${count(groups.length - MOST_GROUPS, 'smaller group')}.`]
      : [],
  ];
}

function describeWrite({ place, added, removed, moved }: StoreWrite): string {
  const parts = [
    added > 0 && `${formatNumber(added)} added`,
    removed > 0 && `${formatNumber(removed)} removed`,
    moved > 0 && `${formatNumber(moved)} moved`,
  ].filter(Boolean);
  return parts.length > 0
    ? `Updated ${place}: ${parts.join(', ')}. Commit it.`
    : `Wrote ${place}: no entry changed.`;
}

function diffBlock(write: StoreWrite, { style, verbose }: TextOptions): string[] {
  const { before, after } = write.texts();
  const lines = patchLines(write.place, before, after, { context: 0, exact: false });
  const shown = verbose ? lines : lines.slice(0, MOST_DIFF_LINES);
  const left = lines.length - shown.length;
  return [
    ...paintPatch(shown, style),
    ...(left > 0 ? [style.dim(`and ${count(left, 'more line')}; --verbose shows all`)] : []),
  ];
}

function staleBlock({ rules, writes, failsOnStale }: Outcome, { style, verbose }: TextOptions): string[] {
  if (writes.length > 0 || (!failsOnStale && !verbose)) return [];
  const lines = rules.flatMap(({ storePlace, fixed }) =>
    fixed.map((entry) => `${style.bold(storePlace)}  ${style.plain(`Fixed, but still frozen: ${entry}`)}`),
  );
  return verbose ? lines : lines.slice(0, MOST_IN_FULL);
}

function unknownBlock({ rules }: Outcome, style: Style): string[] {
  return rules.flatMap(({ storePlace, unknown }) =>
    unknown.map(
      ({ entry, reason }) => `${style.bold(storePlace)}  ${style.plain(`Unknown (${reason}): ${entry}`)}`,
    ),
  );
}

function looseningBlock({ loosened = [] }: Outcome, style: Style): string[] {
  return loosened.map(
    ({ file, line, message, accepted }) =>
      `${style.bold(formatPlace({ file, line }))}  ${accepted ? style.plain(`Accepted: ${message}`) : style.red(message)}`,
  );
}

/** A type-only arrow is no remedy of its own where another import needs the full arrow. */
function remediesFor(findings: readonly Finding[]): Set<string> {
  const all = new Set(findings.map(({ remedy }) => remedy));
  const needed = findings.filter(({ widerRemedy }) => widerRemedy === undefined || !all.has(widerRemedy));
  return new Set(needed.flatMap(({ remedy }) => remedy ?? []));
}

/** A plain --refreeze would also accept the new violations of the rules that have a store. */
function firstFreezeAdvice(
  { hasAnyStore, isRecursive }: Outcome,
  failing: readonly RuleOutcome[],
  { refreezeHint }: TextOptions,
): string {
  const hasOtherProject = isRecursive || failing.some(({ id }) => id.includes('/'));
  const command = `archfreeze${hasOtherProject ? ' --recursive' : ''} --refreeze`;
  if (!hasAnyStore)
    return `Nothing is frozen yet. To accept today's violations, ${refreezeHint ?? `run "${command}"`}.`;
  const ids = failing.filter(({ hasStore }) => !hasStore).map(({ id }) => id);
  const flags = ids.map((id) => `--rule ${shellWord(id)}`).join(' ');
  const subject =
    ids.length === 1 ? `The rule "${ids[0]}" has` : `The rules ${listSome(ids.map((id) => `"${id}"`))} have`;
  const how = refreezeHint ?? `run "${command} ${flags}"`;
  return `${subject} no store yet. To accept ${ids.length === 1 ? 'its' : 'their'} violations, ${how}.`;
}

function advice(outcome: Outcome, isGrouped: boolean, options: TextOptions): string[] {
  const failing = outcome.rules.filter((rule) => rule.new.length > 0);
  const remedies = remediesFor(failing.flatMap((rule) => rule.new));
  const lines =
    remedies.size > 3 ? ['Change the code, or the diagram if the design has changed.'] : [...remedies];
  if (failing.length > 0 && remedies.size === 0)
    lines.push('Change the code, or the rule if the design has changed.');
  if (failing.some((rule) => rule.new.some(({ strict }) => strict))) {
    const left = outcome.refrozen ? ', so the store was left as it was' : '';
    lines.push(`What breaks a strict ban or box is never frozen${left}.`);
  } else if (failing.some(({ hasStore }) => !hasStore))
    lines.push(firstFreezeAdvice(outcome, failing, options));
  if (isGrouped) lines.push('--verbose lists every violation.');
  if (failing.length === 0 && outcome.writes.length === 0 && total(outcome.rules, 'fixed') > 0) {
    const command = `archfreeze${outcome.isRecursive ? ' --recursive' : ''} --allow-store-update`;
    lines.push(`To take the fixed entries out of the store, run "${command}" and commit it.`);
  }
  const refused = [...new Set(outcome.loosened?.flatMap(({ kind, accepted }) => (accepted ? [] : [kind])))];
  if (refused.length > 0)
    lines.push(
      `The rules got looser. Undo that, or have a lead approve it with --accept ${refused.join(',')}.`,
    );
  else if (outcome.loosened?.length === 0) lines.push('The rules got no looser.');
  return lines;
}

export function formatText(outcome: Outcome, options: TextOptions): string {
  const { style, verbose } = options;
  // Warnings come first, so that what fails stands right above the summary.
  const listings: Listing[] = [
    ...outcome.rules.map((rule) => ({ rule, findings: rule.warned, fails: false })),
    ...outcome.rules.map((rule) => ({ rule, findings: rule.new, fails: true })),
  ];
  const areMany = total(outcome.rules, 'new') + total(outcome.rules, 'warned') > MOST_IN_FULL;
  const isGrouped = (listing: Listing): boolean =>
    !verbose && areMany && listing.findings.length > MOST_IN_FULL_AMONG_MANY;
  const findings = listings.flatMap((listing) =>
    isGrouped(listing)
      ? groupedBlocks(listing, outcome, style)
      : listing.findings.map((finding) => findingBlock(finding, listing, outcome, style)),
  );
  const diffs = outcome.writes
    .filter(({ added }) => outcome.refrozen || added > 0)
    .map((write) => diffBlock(write, options));
  const closing = [
    (outcome.ok ? style.green : style.bold)(summaryLine(outcome)),
    ...[
      ...unknownLines(outcome),
      ...outcome.writes.map(describeWrite),
      ...advice(outcome, listings.some(isGrouped), options),
    ].map(style.plain),
  ];
  return paragraphs([
    outcome.ok && !verbose
      ? briefWarningLines(outcome, style)
      : warningLines(outcome.warnings, style, { verbose }),
    ...findings,
    stepLines('One way to fix it, tried against all diagrams', options.steps ?? [], style),
    ...diffs,
    staleBlock(outcome, options),
    verbose ? unknownBlock(outcome, style) : [],
    looseningBlock(outcome, style),
    closing,
  ]);
}
