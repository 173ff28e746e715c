import type { Outcome } from '../../check/results.js';
import { count, printable, shorten } from '../../core/text.js';
import { VERSION } from '../../core/version.js';
import { toJson } from '../json.js';
import { isViolation, type Notice, noticesOf } from './notices.js';

// GitHub keeps no more results of a run, and cuts descriptions off.
const MOST_RESULTS = 5_000;
const LONGEST_DESCRIPTION = 1024;

/** Escapes a text for SARIF, in which brackets make links and braces make placeholders. */
function plainText(text: string): { text: string } {
  return { text: text.replace(/[[\]\\]/g, '\\$&').replace(/[{}]/g, '$&$&') };
}

function locationOf({ file, line, column }: Notice): object {
  const uri = file
    .split('/')
    .map((name) => encodeURIComponent(Buffer.from(name).toString()))
    .join('/');
  return {
    physicalLocation: {
      artifactLocation: { uri, uriBaseId: '%SRCROOT%' },
      region: { startLine: line, startColumn: column },
    },
  };
}

export function formatSarif(outcome: Outcome): string {
  const notices = noticesOf(outcome);
  const isResult = (notice: Notice): boolean => isViolation(notice) || notice.level === 'error';
  const results = notices
    .filter(isResult)
    .sort((a, b) => Number(b.level === 'error') - Number(a.level === 'error'));
  const descriptions = new Map(
    outcome.rules.map(({ id, description }) => [printable(id), printable(description)]),
  );
  const ruleIds = [...new Set([...descriptions.keys(), ...results.map(({ rule }) => rule)])];
  const rules = ruleIds.map((id) => {
    const description = plainText(shorten(descriptions.get(id) ?? id, LONGEST_DESCRIPTION / 2));
    return {
      id,
      shortDescription: description,
      fullDescription: description,
      help: { text: 'Change the code, or the rule if the design has changed.' },
    };
  });
  const notifications: object[] = notices
    .filter((notice) => !isResult(notice))
    .slice(0, 1000)
    .map((notice) => ({
      level: 'warning',
      message: plainText(notice.message),
      locations: [locationOf(notice)],
    }));
  if (results.length > MOST_RESULTS)
    notifications.push({
      level: 'warning',
      message: { text: `${count(results.length - MOST_RESULTS, 'more result')} left out.` },
    });
  const run = {
    tool: { driver: { name: 'archfreeze', version: VERSION, rules } },
    invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
    columnKind: 'utf16CodeUnits',
    results: results.slice(0, MOST_RESULTS).map((notice) => ({
      ruleId: notice.rule,
      ruleIndex: ruleIds.indexOf(notice.rule),
      level: notice.level,
      message: plainText(notice.message),
      locations: [locationOf(notice)],
      // GitHub's uploader works out primaryLocationLineHash itself, and warns of any other value.
      partialFingerprints: { 'archfreezeEntry/v1': notice.fingerprint },
    })),
  };
  return toJson({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] });
}
