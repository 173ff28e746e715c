import type { Outcome, RuleOutcome } from '../app/results.js';
import { sum } from '../core/collections.js';
import { count, formatNumber } from '../core/words.js';

export function total(rules: readonly RuleOutcome[], list: 'new' | 'frozen' | 'fixed' | 'ignored'): number {
  return sum(rules.map((rule) => rule[list].length));
}

/** "1 new violation, 41 frozen, 2 fixed. 2,474 files." */
export function summaryLine({ rules, files }: Outcome): string {
  const fresh = total(
    rules.filter(({ severity }) => severity === 'error'),
    'new',
  );
  const advisory = total(rules, 'new') - fresh;
  const ignored = total(rules, 'ignored');
  const counts = [
    count(fresh, 'new violation'),
    `${formatNumber(total(rules, 'frozen'))} frozen`,
    `${formatNumber(total(rules, 'fixed'))} fixed`,
    ...(ignored > 0 ? [`${formatNumber(ignored)} ignored`] : []),
    ...(advisory > 0 ? [`${formatNumber(advisory)} only warned of`] : []),
  ];
  const diagrams = rules.flatMap(({ evaluation: { uncovered } }) => uncovered ?? []);
  const uncovered = diagrams.length > 0 ? Math.min(...diagrams) : 0;
  return `${counts.join(', ')}. ${count(files, 'file')}${uncovered > 0 ? `, ${formatNumber(uncovered)} in no component` : ''}.`;
}
