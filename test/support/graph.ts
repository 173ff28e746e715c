import { Project } from '../../src/project/project.js';
import { imports, project } from './project.js';

export async function graphOf(files) {
  return (await Project.open({ root: project(files).root, cache: false })).graph;
}

/** Where the imports of one file lead. One that leads nowhere is "? specifier". */
export async function targetsOf(from, files) {
  const { dependencies, unresolved } = await graphOf(files);
  return [
    ...dependencies.filter((one) => one.from === from).map(({ to }) => to),
    ...unresolved.filter((one) => one.from === from).map(({ specifier }) => `? ${specifier}`),
  ];
}

export const leadsTo = (from, specifiers, files) =>
  targetsOf(from, { ...files, [from]: imports(...specifiers) });

export const empty = (...files) => Object.fromEntries(files.map((file) => [file, '']));
