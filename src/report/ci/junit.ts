import type { Outcome } from '../../check/results.js';
import { groupBy } from '../../core/collections.js';
import { printable, withoutLogCommands } from '../../core/text.js';
import { escapeMarkup } from '../markup.js';
import { type Notice, noticesOf } from './notices.js';

function failedCase({ rule, identity, message, file, line, column }: Notice): string {
  const failure = `<failure message="${escapeMarkup(message)}">${escapeMarkup(`${file}:${line}:${column} ${message}`)}</failure>`;
  return `    <testcase classname="${escapeMarkup(rule)}" name="${escapeMarkup(identity)}" file="${escapeMarkup(file)}">${failure}</testcase>`;
}

/** A suite for each rule, with a failed case for each new violation, or else one that passes. */
export function formatJunit(outcome: Outcome): string {
  const notices = groupBy(noticesOf(outcome), ({ rule }) => rule);
  const ids = [...new Set([...outcome.rules.map(({ id }) => printable(id)), ...notices.keys()])];
  let [tests, failures] = [0, 0];
  const suites = ids.flatMap((id) => {
    const [errors = [], warnings = []] = (['error', 'warning'] as const).map((level) =>
      notices.get(id)?.filter((notice) => notice.level === level),
    );
    const name = escapeMarkup(id);
    const cases =
      errors.length > 0 ? errors.map(failedCase) : [`    <testcase classname="${name}" name="${name}"/>`];
    tests += cases.length;
    failures += errors.length;
    const output = warnings.map(({ file, line, message }) => escapeMarkup(`${file}:${line} ${message}`));
    return [
      `  <testsuite name="${name}" tests="${cases.length}" failures="${errors.length}" errors="0">`,
      ...cases,
      ...(output.length > 0 ? [`    <system-out>${withoutLogCommands(output.join('\n'))}</system-out>`] : []),
      '  </testsuite>',
    ];
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="archfreeze" tests="${tests}" failures="${failures}" errors="0">`,
    ...suites,
    '</testsuites>',
    '',
  ].join('\n');
}
