import type { Outcome } from '../../check/results.js';
import { toJson } from '../json.js';
import { isViolation, noticesOf } from './notices.js';

/** GitLab's Code Quality report. */
export function formatGitlab(outcome: Outcome): string {
  return toJson(
    noticesOf(outcome).map((notice) => ({
      description: notice.message,
      check_name: notice.rule,
      fingerprint: notice.fingerprint,
      severity: notice.level === 'error' ? 'major' : isViolation(notice) ? 'minor' : 'info',
      location: { path: notice.file, lines: { begin: notice.line } },
    })),
  );
}
