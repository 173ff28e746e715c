// Collects the warnings about imports that could not be judged, or whose target had to be guessed.
import type { Warning } from '../core/graph.js';
import { undeclaredWarnings, unresolvedWarnings } from '../graph/import-warnings.js';
import type { Project } from '../project/project.js';
import { UNRESOLVED_RULE } from '../rules/unresolved.js';
import type { Assessment } from './assess.js';
import type { Outcome } from './results.js';
import type { BlindSpots } from './verdict/blind-spots.js';

/** `only` has the files that the run was asked about, if not all. */
export function importWarnings(
  { graph }: Project,
  blindSpots: BlindSpots,
  assessments: readonly Assessment[],
  only: ReadonlySet<string> | undefined,
): { warnings: Warning[]; counts: Outcome['importWarningCounts'] } {
  const isAsked = (file = ''): boolean => !only || only.has(file);
  // Where unresolved imports are violations, they are reported as such or frozen.
  const areViolations = assessments.some(({ rule }) => rule === UNRESOLVED_RULE);
  const open = areViolations ? [] : [...blindSpots.unresolvedIn.values()].flat();
  const unresolved = open.filter(({ from }) => isAsked(from));
  const undeclared = graph.undeclared.filter(
    ({ from, shouldBeDeclared }) => shouldBeDeclared && isAsked(from),
  );
  const others = [...graph.warnings, ...blindSpots.warnings]
    .filter(({ code }) => code !== 'unresolved-import' && code !== 'undeclared-package')
    .filter(({ code, file }) => code !== 'unreadable-file' || isAsked(file));
  return {
    warnings: [...others, ...unresolvedWarnings(unresolved), ...undeclaredWarnings(undeclared)],
    counts: { unresolved: unresolved.length, undeclared: undeclared.length },
  };
}
