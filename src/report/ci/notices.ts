// Lists all that a format for CI has to report, in one shape for all formats. Frozen violations are left out, so that
// they raise no alert.
import { createHash } from 'node:crypto';
import path from 'node:path';
import type { Outcome, RuleOutcome } from '../../check/results.js';
import type { Finding } from '../../core/rule.js';
import { printable } from '../../core/text.js';

export interface Notice {
  readonly rule: string;
  readonly level: 'error' | 'warning';
  /** One line, safe to print. */
  readonly message: string;
  /** A text that stays the same when the line number changes. For a violation, it is the entry. */
  readonly identity: string;
  /** The path from the top of the repository. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly fingerprint: string;
}

type BareNotice = Omit<Notice, 'fingerprint' | 'line' | 'column'> & { line?: number; column?: number };

function ofFindings(
  { id: rule, hints }: RuleOutcome,
  level: Notice['level'],
  findings: readonly Finding[],
): BareNotice[] {
  return findings.map(({ message, entry, file, line, column }) => {
    const hint = hints.has(entry) ? `. ${hints.get(entry)}` : '';
    return { rule, level, message: `${message} (${entry})${hint}`, identity: entry, file, line, column };
  });
}

function bareNotices({ rules, loosened = [], failsOnStale, warnings }: Outcome): BareNotice[] {
  const about = (
    rule: string,
    level: Notice['level'],
    message: string,
    file: string,
    line?: number,
  ): BareNotice => ({ rule, level, message, identity: message, file, line });
  return [
    ...rules.flatMap((rule) => [
      ...ofFindings(rule, 'error', rule.new),
      ...ofFindings(rule, 'warning', rule.warned),
    ]),
    ...loosened
      .filter(({ accepted }) => !accepted)
      .map(({ kind, message, file, line }) =>
        about(`archfreeze/looser-${kind}`, 'error', message, file, line),
      ),
    ...(failsOnStale ? rules : []).flatMap(({ fixed, storePlace }) =>
      fixed.map((entry) =>
        about('archfreeze/stale-entry', 'error', `Fixed, but still frozen: ${entry}`, storePlace),
      ),
    ),
    ...warnings.map(({ code, message, file = '.', line }) =>
      about(`archfreeze/${code}`, 'warning', message, file, line),
    ),
  ];
}

/** Errors first, so that a consumer's limit cuts off the warnings. */
export function noticesOf(outcome: Outcome): Notice[] {
  const seen = new Map<string, number>();
  const notices = bareNotices(outcome).map((draft): Notice => {
    const file = path.posix.normalize(outcome.repositoryPrefix + draft.file);
    const key = JSON.stringify([draft.rule, file, draft.identity]);
    const occurrence = seen.set(key, (seen.get(key) ?? 0) + 1).get(key);
    const fingerprint = createHash('sha256').update(`${key}${occurrence}`).digest('hex').slice(0, 32);
    return {
      ...draft,
      rule: printable(draft.rule),
      message: printable(draft.message),
      file,
      line: draft.line ?? 1,
      column: draft.column ?? 1,
      fingerprint,
    };
  });
  return notices.sort((a, b) => Number(a.level === 'warning') - Number(b.level === 'warning'));
}

export function isViolation({ rule }: Notice): boolean {
  return !rule.startsWith('archfreeze/');
}
