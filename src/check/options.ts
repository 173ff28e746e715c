// The options of a check, and the combinations of them that make no sense.
import { ArchfreezeError } from '../core/error.js';
import type { ProjectOptions } from '../project/project.js';
import type { RuleSet } from '../project/rule-set.js';
import type { LooseningKind } from './results.js';

export interface RunOptions {
  /** Judge only what these files, or the files in these folders, do. Paths start from the root. */
  files?: readonly string[];
  /** Run only the rules with these ids. */
  ruleIds?: readonly string[];
  /** Also check each project below the root, with its own config and store. */
  recursive?: boolean;
  /** Make the store equal today's violations. */
  refreeze?: boolean;
  /** With `refreeze`: a comment for the entries that it adds. */
  reason?: string;
  /** Also fail if the rules are looser than at the merge base with this git ref. */
  since?: string;
  /** With `since`: the kinds of loosening that are approved. */
  accept?: readonly LooseningKind[];
}

export interface CheckOptions extends ProjectOptions, RunOptions {}

export interface InternalRunOptions extends RunOptions {
  /** Never write the store. */
  readonly readOnly?: boolean;
  /** Run these instead of the project's. */
  readonly ruleSet?: RuleSet;
}

function refuseContradictions({ refreeze, reason, since, accept, allowStoreUpdate }: CheckOptions): void {
  const refuse = (problem: string, remedy: string): never => {
    throw new ArchfreezeError(problem, remedy);
  };
  if (refreeze && allowStoreUpdate === false)
    refuse(
      '--refreeze writes the store, and --no-allow-store-update forbids that.',
      'Leave one of them out.',
    );
  if (reason !== undefined && !refreeze)
    refuse('--reason is for the entries that --refreeze adds.', 'Add --refreeze.');
  if (reason?.trim() === '')
    refuse('The --reason is empty.', 'Say why the debt is accepted, or leave it out.');
  if (accept?.length && since === undefined)
    refuse('--accept approves what --since finds.', 'Add --since REF.');
  if (refreeze && since !== undefined)
    refuse('--since judges the store that --refreeze is about to change.', 'Run one after the other.');
}

/** Separates the options for opening the project from those for this one run. */
export function splitOptions(options: CheckOptions): [ProjectOptions, RunOptions] {
  refuseContradictions(options);
  const { files, ruleIds, recursive, refreeze, reason, since, accept, ...projectOptions } = options;
  return [projectOptions, { files, ruleIds, recursive, refreeze, reason, since, accept }];
}
