// The built-in rule that makes an unresolved import a violation.
import { printEntry } from '../core/entry.js';
import type { Rule } from '../core/rule.js';

export const UNRESOLVED_RULE_ID = 'unresolved';

/** The rule behind `unresolved: "fail"`. */
export const UNRESOLVED_RULE: Rule = {
  description: 'every import should lead to a file or a package',
  settings: { tests: 'check', typeOnly: 'check' },
  evaluate: ({ graph }) => ({
    findings: graph.unresolved.map(({ from: file, specifier, line, column }) => ({
      entry: printEntry({ file, specifier }),
      message: `"${specifier}" leads to no file of the project, so it cannot be judged`,
      file,
      line,
      column,
      remedy: 'Fix the import, or name its alias under "aliases" in the config.',
      group: 'Imports that lead nowhere',
    })),
  }),
};
