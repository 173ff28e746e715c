// Small codebases for init, and a way to ask what its diagrams then refuse.
import path from 'node:path';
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

export function initialised(files, ...flags) {
  const app = project(files);
  const plan = app.json(['init', '--yes', ...flags]);
  const patternsOf = (rule = 'architecture') =>
    plan.diagrams
      .find((one) => one.rule === rule)
      .components.filter(({ id }) => id !== 'rest')
      .map(({ patterns }) => patterns.join(' '))
      .sort();

  /** Plants an import for each "FOLDER -> FOLDER", and gives those that fail the check. */
  const refused = (...pairs) => {
    const planted = pairs.map((pair, at) => [
      `${pair.split(' -> ')[0]}/planted${at}.ts`,
      `${pair.split(' -> ')[1]}/f0.ts`,
    ]);
    app.write(Object.assign({}, ...planted.map(([from, to]) => using(from, to))));
    const entries = app.json().new.map(({ entry }) => entry);
    for (const [file] of planted) app.remove(file);
    return pairs.filter((_, at) => entries.includes(planted[at].join(' -> ')));
  };
  return { app, plan, patternsOf, refused, rules: plan.diagrams.map(({ rule }) => rule) };
}
