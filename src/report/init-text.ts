import { sum } from '../core/collections.js';
import { count, formatNumber, listSome, shorten } from '../core/text.js';
import type { InitPlan, PlannedDiagram } from '../init/plan.js';
import { paragraphs, type Style } from './style.js';
import { warningLines } from './warnings-text.js';

const isBlind = ({ warnings }: InitPlan): boolean => warnings[0]?.code === 'many-unresolved';

function diagramLines(
  { diagram, store, components, arrows, bans, frozen, debt }: PlannedDiagram,
  style: Style,
): string[] {
  const drawn = [count(components.length, 'box', 'boxes')];
  if (arrows.length > 0 || bans.length === 0) drawn.push(count(arrows.length, 'arrow'));
  if (bans.length > 0) drawn.push(count(bans.length, 'ban'));
  const largest = components
    .filter(({ id, files }) => id !== 'rest' && files > 0)
    .sort((a, b) => b.files - a.files);
  const worst = debt.map(({ between, entries }) => `${shorten(between)} (${formatNumber(entries)})`);
  return [
    `${style.bold(diagram)}: ${drawn.join(', ')}. ${style.plain(
      listSome(
        largest.map(({ name }) => name),
        5,
      ),
    )}`.trimEnd(),
    ...(frozen.length > 0
      ? [style.plain(`  ${formatNumber(frozen.length)} frozen in ${store}: ${listSome(worst, 2)}`)]
      : []),
  ];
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
    diagrams.flatMap((diagram) => diagramLines(diagram, style)),
    leftOutLines(plan, style),
    summaryLines(plan, style),
    // By now, the first lines have scrolled away.
    withTexts && isBlind(plan) ? warningLines(warnings.slice(0, 1), style) : [],
  ]);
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
