// Small codebases for init, and a way to ask what its diagrams then refuse.
import path from 'node:path';
import { expect } from 'vitest';
import { imports, project } from './project.js';

const specifier = (from, to) => `./${path.posix.relative(path.posix.dirname(from), to)}`;

/** The text of a file that imports others, all given from the root. */
export const using = (file, ...targets) => ({ [file]: imports(...targets.map((to) => specifier(file, to))) });

/** The files f0.ts, f1.ts and so on in a folder. Each imports f0.ts of the other folders. */
export function folder(name, size, ...used) {
  const targets = used.map((other) => `${other}/f0.ts`);
  return Object.assign(
    {},
    ...Array.from({ length: size }, (_, at) => using(`${name}/f${at}.ts`, ...targets)),
  );
}

/** Takes the files, or a project that has a history. */
export function initialised(files, ...flags) {
  const app = 'run' in files ? files : project(files);
  const plan = app.json(['init', '--yes', ...flags]);
  const patternsOf = (rule = 'architecture') =>
    plan.diagrams
      .find((one) => one.rule === rule)
      .components.filter(({ id }) => id !== 'rest' && id !== 'other_assets')
      .map(({ patterns }) => patterns.join(' '))
      .sort();

  /** Plants an import for each "FOLDER -> FOLDER", and says of each whether it fails, warns or passes. */
  const verdicts = (...pairs) => {
    const planted = pairs.map((pair, at) => [
      `${pair.split(' -> ')[0]}/planted${at}.ts`,
      `${pair.split(' -> ')[1]}/f0.ts`,
    ]);
    app.write(Object.assign({}, ...planted.map(([from, to]) => using(from, to))));
    const result = app.json();
    for (const [file] of planted) app.remove(file);
    return planted.map((ends) => verdictOn(result, ends.join(' -> ')));
  };
  return { app, plan, patternsOf, verdicts, rules: plan.diagrams.map(({ rule }) => rule) };
}

export function verdictOn({ new: failing, warnings }, entry) {
  if (failing.some((violation) => violation.entry === entry)) return 'fails';
  return warnings.some((warning) => warning.entry === entry) ? 'warns' : 'passes';
}

export function expectRules({ verdicts }, { banned = [], warned = [], permitted = [] }) {
  const pairs = [...banned, ...warned, ...permitted];
  const wanted = [
    ...banned.map(() => 'fails'),
    ...warned.map(() => 'warns'),
    ...permitted.map(() => 'passes'),
  ];
  const labelled = (all) => all.map((verdict, at) => `${pairs[at]} ${verdict}`);
  expect(labelled(verdicts(...pairs))).toEqual(labelled(wanted));
}
