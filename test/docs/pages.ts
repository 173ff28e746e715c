import fs from 'node:fs';
import path from 'node:path';
import { project, REPOSITORY } from '../support/project.js';

export const read = (file) => fs.readFileSync(path.join(REPOSITORY, file), 'utf8');

export const MANUAL = [
  'README.md',
  ...fs
    .readdirSync(path.join(REPOSITORY, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const examplesIn = (page) =>
  [...read(page).matchAll(/^```(\w*)\n([^]*?)^```/gm)].map(([, language, text]) => ({ language, text }));

export const blocks = (page, wanted) =>
  examplesIn(page).flatMap(({ language, text }) => (language === wanted ? text : []));

export const installed = (files) => project(files).link('node_modules/archfreeze', REPOSITORY);

/** A copy of the example that the manual speaks of. */
export function shop() {
  const app = project();
  const filter = (file) => path.basename(file) !== 'node_modules';
  fs.cpSync(path.join(REPOSITORY, 'examples/shop'), app.root, { recursive: true, filter });
  return app;
}
