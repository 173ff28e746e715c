import { Project } from '../../src/project/project.js';
import { imports, project } from './project.js';

export const graphOf = async (app, options = {}) =>
  (await Project.open({ root: app.root, cache: false, ...options })).graph;

export const empty = (...files) => Object.fromEntries(files.map((file) => [file, '']));
export const needs = (...names) => ({
  'package.json': { dependencies: Object.fromEntries(names.map((name) => [name, '*'])) },
});

/** Where the imports lead, with "?" before those that lead nowhere. Without `from`, those of all files. */
export async function targets(files, { from, ...options } = {}) {
  const { dependencies, unresolved } = await graphOf(project(files), options);
  const isAsked = (one) => from === undefined || one.from === from;
  return [
    ...dependencies.filter(isAsked).map(({ to }) => to),
    ...unresolved.filter(isAsked).map(({ specifier }) => `? ${specifier}`),
  ];
}

export async function warningsOf(files, options) {
  return (await graphOf(project(files), options)).warnings;
}

export const targetsOf = (from, files) => targets(files, { from });

/** Where these specifiers lead from one file. */
export const leadsTo = (from, specifiers, files) =>
  targetsOf(from, { ...files, [from]: imports(...specifiers) });
