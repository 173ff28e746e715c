import fs from 'node:fs';
import { expect, it } from 'vitest';
import { imports, project, REPOSITORY } from '../support/project.js';

const page = fs.readFileSync(`${REPOSITORY}/docs/recipes.md`, 'utf8');
const recipes = [...page.matchAll(/^## (.*)\n[^#]*?```(\w+)\n([^`]*)```/gm)];
const tagged = (...tags) =>
  Object.fromEntries(tags.map((tag) => [`${tag}/project.json`, { tags: [`type:${tag}`] }]));

/** Each has imports that pass, imports that fail, and other files. */
const TRIALS = {
  'Feature-Sliced Design': [
    ['src/app/a.ts -> src/shared/s.ts', 'src/pages/p/p.ts -> src/entities/e/e.ts'],
    ['src/entities/e/e.ts -> src/features/x/x.ts', 'src/features/x/x.ts -> src/features/y/y.ts'],
  ],
  'Hexagonal modules': [
    [
      'src/modules/a/adapters/a.ts -> src/modules/a/domain/d.ts',
      'src/modules/a/application/s.ts -> src/modules/b/application/s.ts',
    ],
    ['src/modules/a/domain/d.ts -> npm:pg', 'src/modules/b/application/s.ts -> src/modules/a/domain/d.ts'],
  ],
  'Next.js client and server': [
    ['src/page.tsx -> src/server/db.ts', 'src/b.client.tsx -> npm:next'],
    ['src/a.client.tsx -> src/server/db.ts'],
    { 'src/a.client.tsx': imports('./page') },
  ],
  'Nx tags': [
    ['app/a.ts -> util/u.ts', 'feature/f.ts -> ui/u.ts'],
    ['util/u.ts -> ui/u.ts'],
    tagged('app', 'feature', 'ui', 'util'),
  ],
  'Bans on a legacy app': [
    ['src/data/d.ts -> src/x.ts'],
    ['src/routes/r.ts -> src/data/d.ts', 'src/x.ts -> npm:vitest'],
    { 'package.json': { devDependencies: { vitest: '1' } } },
  ],
};

it('tries each recipe', () => expect(recipes.map(([, title]) => title)).toEqual(Object.keys(TRIALS)));

it.each(recipes.map((match) => match.slice(1)))('%s', (title, language, text) => {
  const [passing, failing, others] = TRIALS[title];
  const files = {};
  for (const [from, to] of [...passing, ...failing].map((edge) => edge.split(' -> '))) {
    const isPackage = to.startsWith('npm:');
    const up = '../'.repeat(from.split('/').length - 1);
    files[from] = (files[from] ?? '') + imports(isPackage ? to.slice('npm:'.length) : up + to);
    if (!isPackage) files[to] ??= '';
  }
  const result = project({
    ...files,
    ...others,
    [`diagrams/a.${language === 'mermaid' ? 'mmd' : 'puml'}`]: text,
  }).json();
  expect(result.new.map(({ entry }) => entry)).toEqual(failing);
  expect(result.warnings).toEqual([]);
});
