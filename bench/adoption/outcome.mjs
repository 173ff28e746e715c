function describe(messages) {
  if (messages.length === 0) return undefined;
  return messages.length === 1 ? messages[0] : `${messages[0]}, and ${messages.length - 1} more`;
}

/** Runs a check. `failure` and `warning` say what it found, and are undefined if it found nothing of that kind. */
export function judgeWorkingTree(copy, flags = []) {
  const { status, stdout, stderr } = copy.archfreeze(['--format', 'json', ...flags], [0, 1, 2]);
  if (status === 2) return { failure: stderr.split('\n')[0], couldNotCheck: true };
  const result = JSON.parse(stdout);
  const ruleWarnings = result.warnings.filter(({ code }) => code === 'rule-warning');
  return {
    failure: describe(result.new.map(({ rule, entry, message }) => `${rule}: ${message} (${entry})`)),
    warning: describe(ruleWarnings.map(({ file, message }) => `${file}: ${message}`)),
  };
}
