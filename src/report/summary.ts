// The last lines of a check, which count the new, frozen, fixed and unknown entries.
import type { Outcome, RuleOutcome } from '../check/results.js';
import { largestGroups, sum } from '../core/collections.js';
import { formatPlace } from '../core/error.js';
import { folderOf } from '../core/paths.js';
import { count, formatNumber, listSome } from '../core/text.js';
import type { UnknownReason } from '../core/verdict.js';

export function total(
  rules: readonly RuleOutcome[],
  list: 'new' | 'warned' | 'frozen' | 'fixed' | 'unknown' | 'ignored',
): number {
  return sum(rules.map((rule) => rule[list].length));
}

/** "1 new violation, 41 frozen, 2 fixed. 2,474 files." */
export function summaryLine({ rules, files, uncheckedProjects = [] }: Outcome): string {
  const fresh = total(rules, 'new');
  const advisory = total(rules, 'warned');
  const ignored = total(rules, 'ignored');
  const unknown = total(rules, 'unknown');
  const counts = [
    count(fresh, 'new violation'),
    `${formatNumber(total(rules, 'frozen'))} frozen`,
    `${formatNumber(total(rules, 'fixed'))} fixed`,
    ...(unknown > 0 ? [`${formatNumber(unknown)} unknown`] : []),
    ...(ignored > 0 ? [`${formatNumber(ignored)} ignored`] : []),
    ...(advisory > 0 ? [`${formatNumber(advisory)} only warned of`] : []),
  ];
  // The id of another project's rule starts with its folder. Such a project knows only of its own files.
  const ofOneProject = rules.filter(({ id }) => folderOf(id) === folderOf(rules[0]!.id));
  const diagrams = ofOneProject.flatMap(({ evaluation: { uncovered } }) => uncovered ?? []);
  const uncovered = diagrams.length > 0 ? Math.min(...diagrams) : 0;
  const summary = `${counts.join(', ')}. ${count(files, 'file')}${uncovered > 0 ? `, ${formatNumber(uncovered)} in no component` : ''}.`;
  if (uncheckedProjects.length === 0) return summary;
  return `${summary} --recursive would also check ${count(uncheckedProjects.length, 'project')} among them: ${listSome(uncheckedProjects)}.`;
}

const REASONS: Record<UnknownReason, string> = {
  unreadable: 'a file cannot be read whole',
  unresolved: 'an import leads nowhere',
  'incomplete-config': 'a file that may define an alias or an auto-import cannot be read whole',
  'not-checked-out': 'files are not checked out',
  undecided: 'types are missing',
  'stand-in': "this is not the project's own diagram",
  'out-of-scope': 'out of scope, until --refreeze',
};

/** One line for each reason: "Kept 2 entries as unknown: an import leads nowhere (src/a.ts:3)." */
export function unknownLines({ rules }: Outcome): string[] {
  const all = rules.flatMap(({ unknown }) => unknown);
  return largestGroups(all, ({ reason }) => reason).map(([reason, some]) => {
    const places = listSome([...new Set(some.map(formatPlace))]);
    return `Kept ${count(some.length, 'entry', 'entries')} as unknown: ${REASONS[reason as UnknownReason]} (${places}).`;
  });
}
