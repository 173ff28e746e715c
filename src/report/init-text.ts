// The text that `archfreeze init` prints.
import { sum } from '../core/collections.js';
import { count, formatNumber, listSome, printable, shorten } from '../core/text.js';
import type { InitPlan, PlannedDiagram } from '../init/plan.js';
import { replaySentence } from './replay-text.js';
import { paragraphs, type Style } from './style.js';
import { warningLines } from './warnings-text.js';

/** The ids of the boxes that init adds around the layers. */
const HELPING_BOXES = ['rest', 'wiring', 'other_assets'];

const isBlind = ({ warnings }: InitPlan): boolean => warnings[0]?.code === 'many-unresolved';

const MOST_NAMES = 5;

/** Box names may have commas in them. */
function listNames(names: readonly string[], most = MOST_NAMES): string {
  const more = names.length > most ? [`and ${formatNumber(names.length - most)} more`] : [];
  return [...names.slice(0, most), ...more].join('; ');
}

/** Which rules of a diagram that init inferred fail the check, and which only warn. */
function certaintyLines({ components, bans, onlyWarns }: PlannedDiagram): string[] {
  const nameOf = (id: string): string => components.find((box) => box.id === id)?.name ?? 'any layer';
  const describe = ({ from, to }: PlannedDiagram['bans'][number]): string =>
    `${nameOf(from)} using ${from === to ? 'each other' : nameOf(to)}`;
  const boxes = components.filter(({ id }) => !HELPING_BOXES.includes(id)).sort((a, b) => b.files - a.files);
  const warns = ({ id }: { id: string }): boolean => onlyWarns.components.includes(id);
  const softBans = onlyWarns.bans.map(describe);
  const hasLayers = components.some(({ id }) => id === 'rest');
  const enforced = hasLayers
    ? boxes.filter((box) => !warns(box)).map(({ name }) => name)
    : bans.map(describe).filter((ban) => !softBans.includes(ban));
  const line = (label: string, names: readonly string[]): string[] =>
    names.length > 0 ? [`  ${label}: ${listNames(names)}`] : [];
  return [
    ...line(hasLayers ? 'Enforced for the files of' : 'Enforced against', enforced),
    ...line(
      'Only warns for the files of',
      boxes.filter(warns).map(({ name }) => name),
    ),
    ...line('Only warns of', softBans),
  ];
}

function diagramLines(planned: PlannedDiagram, isInferred: boolean, style: Style): string[] {
  const { diagram, store, components, arrows, bans, frozen, debt } = planned;
  const drawn = [count(components.length, 'box', 'boxes')];
  if (arrows.length > 0 || bans.length === 0) drawn.push(count(arrows.length, 'arrow'));
  if (bans.length > 0) drawn.push(count(bans.length, 'ban'));
  const largest = components.filter(({ files }) => files > 0).sort((a, b) => b.files - a.files);
  const names = isInferred
    ? ''
    : listSome(
        largest.map(({ name }) => name),
        MOST_NAMES,
      );
  const worst = debt.map(({ between, entries }) => `${shorten(between)} (${formatNumber(entries)})`);
  const debtLines =
    frozen.length > 0 ? [`  ${formatNumber(frozen.length)} frozen in ${store}: ${listNames(worst, 2)}`] : [];
  return [
    `${style.bold(diagram)}: ${drawn.join(', ')}. ${style.plain(names)}`.trimEnd(),
    ...[...(isInferred ? certaintyLines(planned) : []), ...debtLines].map(style.plain),
  ];
}

function evidenceLines({ diagrams, replay, hasLittleHistory, leftOut }: InitPlan, style: Style): string[] {
  if (leftOut) return [];
  const lines: string[] = [];
  if (diagrams.some(({ onlyWarns }) => onlyWarns.components.length + onlyWarns.bans.length > 0))
    lines.push(
      'What only warns does not fail the check. To enforce it, delete the word "warn" from its box or its ban.',
    );
  if (hasLittleHistory)
    lines.push(
      `There is ${replay ? 'little' : 'no'} git history to show what the team keeps to, so less is enforced than with more commits.`,
    );
  if (replay) {
    const where = replay.stopped + replay.warned > 0 ? ' "archfreeze replay" lists them.' : '';
    lines.push(replaySentence(replay) + where);
  }
  return lines.map(style.plain);
}

function leftOutLines({ leftOut = [] }: InitPlan, style: Style): string[] {
  if (leftOut.length === 0) return [];
  const lines = leftOut.map(({ rule, reason }) => style.plain(`  ${rule}: ${reason}`));
  return [style.yellow(`Left out: ${count(leftOut.length, 'rule')}.`), ...lines];
}

function summaryLines(
  { diagrams, config, unresolved, uncovered, leftOut }: InitPlan,
  style: Style,
): string[] {
  const debt = sum(diagrams.map(({ frozen }) => frozen.length));
  const lines = [`${count(debt, 'violation')} frozen as debt.`];
  if (uncovered > 0)
    lines.push(
      `In "everything else", which may use any box: ${count(uncovered, 'file')} of entry points, tooling, tests or examples.`,
    );
  if (unresolved.store !== undefined && unresolved.frozen.length > 0)
    lines.push(
      `Not seen: ${count(unresolved.frozen.length, 'unresolved import')}, frozen in ${unresolved.store}.`,
    );
  if (config && leftOut)
    lines.push(`${config.file} makes the rules apply to test files too, as they do in the other tool.`);
  if (config && unresolved.fails) lines.push(`${config.file} makes a new unresolved import fail.`);
  else if (!unresolved.fails)
    lines.push('Set "unresolved": "fail" in your config, so that no import goes unjudged.');
  return lines.map(style.plain);
}

export function formatInitPlan(plan: InitPlan, style: Style, { withTexts }: { withTexts: boolean }): string {
  const { diagrams, warnings } = plan;
  const texts = diagrams.map(({ diagram, text }) => [
    style.bold(diagram),
    ...text.trimEnd().split('\n').map(style.plain),
  ]);
  return paragraphs([
    warningLines(warnings, style),
    ...(withTexts ? texts : []),
    diagrams.flatMap((diagram) => diagramLines(diagram, plan.leftOut === undefined, style)),
    leftOutLines(plan, style),
    summaryLines(plan, style),
    evidenceLines(plan, style),
    // By now, the first lines have scrolled away.
    withTexts && isBlind(plan) ? warningLines(warnings.slice(0, 1), style) : [],
  ]);
}

export function formatDryRunEnd({ warnings }: InitPlan): string {
  const taken = warnings.find(({ code }) => code === 'already-exists');
  const next = taken ? `It cannot be, while ${printable(taken.file!)} exists.` : 'Add --yes to write.';
  return `\nNothing was written. ${next}\n`;
}

export function formatNextSteps(plan: InitPlan, style: Style): string {
  const { diagram, diagrams } = plan;
  const steps = isBlind(plan)
    ? [
        'Make the unresolved imports resolve.',
        'Delete the diagrams and their stores, and run "archfreeze init" again.',
      ]
    : [
        `Read ${diagrams.length > 1 ? 'the diagrams' : diagram}, or see "archfreeze report --output report.html". Rename boxes, and take out the ${plan.leftOut ? 'bans' : 'arrows'} that you do not want.`,
        'Run "archfreeze --refreeze" after such a change, and "archfreeze debt" to see where to start.',
        'Commit these files, and run "archfreeze" in CI.',
      ];
  const heading = isBlind(plan)
    ? style.yellow('Written, but not ready to keep. Next steps:')
    : style.green('Written. Next steps:');
  return `\n${paragraphs([[heading, ...steps.map((step, at) => `  ${at + 1}. ${style.plain(step)}`)]])}`;
}
