// No sequence of damage, a check, and undoing the damage may change the store.
import fs from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { check, files, noFiles, slices } from '../../src/index.js';
import { DIAGRAM, lines, project, uml } from '../support/project.js';
import { cases } from '../support/random-cases.js';

const BOXES = [
  '[Web] <<src/web/**>>',
  '[Domain] <<src/domain/**>>',
  '[Infra] <<src/infra/**>>',
  '[Kit] <<packages/**>>',
];
const SOURCES = {
  'src/web/page.ts': lines("import { order } from '../domain/order';", "import { z } from 'zod';"),
  'src/web/Cart.vue': lines('<script setup lang="ts">', "import { db } from 'store/db';", '</script>'),
  'src/domain/order.ts': lines("import { tax } from './old/tax';", "import { db } from '../infra/db';"),
  'src/domain/price.ts': lines("export { mail } from 'store/mail';"),
  'src/domain/old/tax.ts': lines("const kit = require('@shop/kit');"),
  'src/domain/old/rate.js': lines("export const load = () => import('#db');"),
  'src/infra/db.ts': lines("import * as mail from './mail';"),
  'src/infra/mail.ts': lines("import '../web/page';"),
  'packages/kit/index.ts': lines("import pg from 'pg';"),
  'scripts/seed.ts': lines("import '../src/infra/db';"),
};
const SETTINGS = {
  'package.json': {
    workspaces: ['packages/*'],
    imports: { '#db': './src/infra/db.ts' },
    dependencies: { zod: '*', pg: '*' },
  },
  'packages/kit/package.json': { name: '@shop/kit' },
  'tsconfig.json': { extends: './.generated/tsconfig.json' },
  '.generated/tsconfig.json': { compilerOptions: { paths: { 'store/*': ['../src/infra/*'] } } },
  'archfreeze.config.json': { consider: 'all' },
  [DIAGRAM]: uml(...BOXES, 'Web --> Domain'),
};
const OTHERS = { '.gitignore': '.generated\n', 'draft/architecture.puml': uml('[All] <<**/*>>') };
const rules = {
  cycles: files().should().beFreeOfCycles(),
  slices: slices().matching('src/(*)/**').should().beFreeOfCycles(),
  chains: noFiles().that().resideInAPackage('..web..').should().transitivelyDependOn('npm:pg'),
};

const source = fc.constantFrom(...Object.keys(SOURCES));
const setting = fc.constantFrom(...Object.keys(SETTINGS));
const anyFile = fc.oneof(source, setting);
const EDITS = {
  'open quote': (text) => text.replace(/'(?=[^']*$)/, ''),
  'no quotes': (text) => text.replace(/ '([^']*)'(?=[^']*$)/, ' $1'),
  'cut short': (text) => text.slice(0, text.lastIndexOf("'") - 1),
  'open comment': (text) => text.replace(/^(?!<)/m, '/*'),
  'misspelt keyword': (text) => text.replace(/\b(im|ex)port\b(?!\()/, '$1prot'),
  'misspelt path': (text) => text.replace(/'(\.[^']*|store\/\w+|#\w+)'/g, "'$1x'"),
  zeroed: (text) => '\0'.repeat(text.length),
};
const DAMAGES = {
  edit: (app, file, how) => app.write({ [file]: EDITS[how](SOURCES[file]) }),
  empty: (app, file) => app.write({ [file]: '' }),
  dangle: (app, file) => app.remove(file).link(file, 'nowhere'),
  lose: (app, file) => app.remove(file),
  leaveOut(app, file) {
    app.git('update-index', '--skip-worktree', file);
    app.remove(file);
  },
};
const damage = fc.oneof(
  { weight: 3, arbitrary: fc.tuple(fc.constant('edit'), source, fc.constantFrom(...Object.keys(EDITS))) },
  fc.tuple(fc.constant('empty'), setting),
  fc.tuple(fc.constant('dangle'), anyFile),
  fc.tuple(fc.constant('lose'), fc.constant('.generated/tsconfig.json')),
  {
    weight: 2,
    arbitrary: fc.tuple(
      fc.constant('leaveOut'),
      anyFile.filter((file) => !file.startsWith('.')),
    ),
  },
);
const round = fc.record({
  damages: fc.uniqueArray(damage, { minLength: 1, maxLength: 3, selector: ([, file]) => file }),
  options: fc.constantFrom(
    {},
    { consider: 'diagram' },
    { diagrams: ['draft/architecture.puml'] },
    { files: ['src/domain'] },
    { refreeze: true },
  ),
});

it('loses no entry and no comment to any damage that is undone', async () => {
  const app = project({ ...SOURCES, ...SETTINGS, ...OTHERS });
  const run = (options) => check({ root: app.root, allowStoreUpdate: true, rules, ...options });
  const stores = () =>
    Object.fromEntries(
      fs.readdirSync(app.path('frozen')).map((name) => [`frozen/${name}`, app.read(`frozen/${name}`)]),
    );
  const { frozen } = await run({ refreeze: true, reason: 'old' });
  expect(new Set(frozen.map(({ rule }) => rule)).size).toBe(4);
  const pristine = stores();
  const index = fs.readFileSync(app.commit().path('.git/index'));
  let keptAsUnknown = 0;

  const property = fc.asyncProperty(fc.array(round, { minLength: 1, maxLength: 2 }), async (rounds) => {
    for (const { damages, options } of rounds) {
      for (const [kind, ...details] of damages) DAMAGES[kind](app, ...details);
      const result = await run(options).catch((error) =>
        error.name === 'ArchfreezeError' ? undefined : Promise.reject(error),
      );
      if (result?.ok && result.unknown.length > 0) keptAsUnknown++;
      const after = stores();
      for (const [, file] of damages) app.remove(file);
      app.write({ ...SOURCES, ...SETTINGS, ...pristine, '.git/index': index });

      // A refreeze is asked to accept what the damage adds. It may still take nothing away.
      if (!options.refreeze) expect(after).toEqual(pristine);
      for (const [file, text] of Object.entries(pristine))
        expect(after[file].split('\n')).toEqual(expect.arrayContaining(text.split('\n')));
    }
  });
  await fc.assert(property, { seed: 9, numRuns: cases(100) });
  expect(keptAsUnknown).toBeGreaterThan(cases(33));
});
