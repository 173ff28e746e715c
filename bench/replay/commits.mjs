function causeOf({ status, stdout, stderr }) {
  if (status === 2) return stderr.split('\n')[0];
  const [first, ...others] = JSON.parse(stdout).new;
  return `${first.rule}: ${first.message}${others.length > 0 ? `, and ${others.length} more` : ''}`;
}

/** Checks each commit as a hook would, and goes on as a lead would: with a refreeze, or a new diagram if it must be. */
export function stoppedCommits(copy, commits) {
  const stops = [];
  for (const commit of commits) {
    copy.moveTo(commit);
    const result = copy.archfreeze(['--format', 'json'], [0, 1, 2]);
    if (result.status !== 0) stops.push({ commit, cause: causeOf(result) });
    if (result.status === 1) copy.archfreeze(['--refreeze']);
    if (result.status === 2) copy.startAt(commit);
    else copy.commit();
  }
  return stops;
}
