import { judgeWorkingTree } from './outcome.mjs';

/** Checks each commit as a hook would, and goes on as a lead would: with a refreeze, or a new diagram if it must be. */
export function judgeCommits(copy, commits) {
  return commits.map((commit) => {
    copy.moveTo(commit);
    const outcome = judgeWorkingTree(copy);
    if (outcome.couldNotCheck) copy.startAt(commit);
    else {
      // Without a refreeze, every later commit would be blamed for the same import.
      if (outcome.failure || outcome.warning) copy.archfreeze(['--refreeze']);
      copy.commit();
    }
    return { commit, ...outcome };
  });
}
