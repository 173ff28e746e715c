import type { InitPlan } from '../app/init/init.js';
import { count } from '../core/words.js';
import { paragraphs, type Style } from './style.js';
import { warningLines } from './warnings-text.js';

export function formatInitPlan(
  { diagram, store, text, components, arrows, frozen, uncovered, warnings }: InitPlan,
  style: Style,
): string {
  return paragraphs([
    warningLines(warnings, style),
    text.trimEnd().split('\n').map(style.plain),
    [
      `${style.bold(diagram)}: ${count(components.length, 'box', 'boxes')} and ${count(arrows.length, 'arrow')}, as above.`,
      `${style.bold(store)}: ${count(frozen.length, 'violation')} frozen as debt.`,
      ...(uncovered > 0
        ? [`In no box, and so not judged: ${count(uncovered, 'file')} of tests, examples, docs or tooling.`]
        : []),
    ],
  ]);
}

export function formatNextSteps({ diagram, store }: InitPlan, style: Style): string {
  const steps = [
    `1. Read ${diagram}. Rename boxes, and take out the arrows that you do not want.`,
    '2. Run "archfreeze --refreeze" after such a change, and "archfreeze debt" to see where to start.',
    `3. Commit ${diagram} and ${store}, and run "archfreeze" in CI.`,
  ];
  return `\n${paragraphs([[style.green('Written. Next steps:'), ...steps.map((step) => `  ${style.plain(step)}`)]])}`;
}
