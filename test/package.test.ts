// What is in the tarball. `npm run lint:package` installs it too, which takes a registry.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { pack } from '../scripts/package/tarball.mjs';
import { project, REPOSITORY } from './support/project.js';

const read = (file) => fs.readFileSync(path.join(REPOSITORY, file), 'utf8');

it('has every file that one of its pages links to', () => {
  const { files } = pack(project().root);
  const links = files
    .filter((file) => file.endsWith('.md'))
    .flatMap((page) =>
      [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) =>
        path.posix.join(path.posix.dirname(page), target),
      ),
    );
  expect(links).toContain('docs/rules.md');
  expect(links.filter((target) => !files.includes(target))).toEqual([]);
  expect(files).toContain('dist/THIRD-PARTY-NOTICES.txt');
});

it('ships the licence of each package that it bundles, and does not install it again', () => {
  const notices = read('dist/THIRD-PARTY-NOTICES.txt')
    .split(/^=== (\S+) \S+ ===$/m)
    .slice(1);
  const names = notices.filter((_, at) => at % 2 === 0);
  expect(names).toEqual([
    '@eslint-community/regexpp',
    'commander',
    'diff',
    'fflate',
    'ignore',
    'jsonc-parser',
    'oxc-parser',
    'picomatch',
    'plantuml-parser',
  ]);
  for (const text of notices.filter((_, at) => at % 2 === 1)) expect(text).toMatch(/copyright/i);
  // Only its JavaScript is bundled. Its native part is installed.
  expect(names.filter((name) => name in JSON.parse(read('package.json')).dependencies)).toEqual([
    'oxc-parser',
  ]);
});

it.each([
  ['a.mts', { module: ts.ModuleKind.Node16 }],
  ['a.cts', { module: ts.ModuleKind.Node16 }],
  ['a.ts', { module: ts.ModuleKind.Preserve }],
])('has types with a default export only where there is one, for %s', (file, options) => {
  const entries = ['archfreeze', 'archfreeze/runtime', 'archfreeze/eslint'];
  const source = entries.map((entry, at) => `import entry${at} from '${entry}';`).join('\n');
  const app = project({ [file]: `${source}\nentry2.configs.recommended;` }).link(
    'node_modules/archfreeze',
    REPOSITORY,
  );
  const program = ts.createProgram([app.path(file)], {
    ...options,
    lib: ['lib.es5.d.ts'],
    types: [],
    skipLibCheck: true,
    // As if it were installed: only under node_modules does TypeScript read "type" for a bundler.
    preserveSymlinks: true,
  });
  const refused = program.getSemanticDiagnostics(program.getSourceFile(app.path(file)));
  expect(refused.map(({ start, length }) => source.slice(start, start + length))).toEqual([
    'entry0',
    'entry1',
  ]);
});

it('gives the same ESLint plug-in to import and to require', async () => {
  const required = createRequire(import.meta.url)('archfreeze/eslint');
  const { default: imported } = await import('archfreeze/eslint');
  expect(Object.keys(required)).toEqual(['meta', 'rules', 'configs']);
  expect(required.meta).toEqual(imported.meta);
});
