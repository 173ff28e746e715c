import { check } from '../../src/index.js';
import { project } from './project.js';

export function result(rule, files, options = {}) {
  return check({ root: project(files).root, cache: false, rules: { rule }, ...options });
}

export async function entries(rule, files, options = {}) {
  return (await result(rule, files, options)).new.map(({ entry }) => entry);
}

/** The names of the declarations that break the rule. */
export async function culprits(rule, files, options = {}) {
  return (await entries(rule, files, options)).map((entry) => /#(\S+)/.exec(entry)?.[1]);
}
