import fs from 'node:fs';
import { builtinModules } from 'node:module';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { isBuiltin } from '../../src/core/builtins.js';
import { weigh } from '../../src/graph/scan/script-size.js';
import { textStore } from '../../src/index.js';
import {
  DEBT,
  DIAGRAM,
  FROZEN,
  imports,
  LEGACY,
  lines,
  project,
  store,
  STORE,
  uml,
} from '../support/project.js';

const SMALL_HEAP = { env: { NODE_OPTIONS: '--max-old-space-size=1024' } };
// Only a parser can tell that this slash starts a regular expression.
const needingParser = (code) => lines(code, 'if (x) {} /y/.test(x);', imports('../web/page'));
const withOrder = (code) => project({ ...LEGACY, 'src/domain/order.ts': needingParser(code) });

describe('a source', () => {
  const nested = (open, middle, close, depth) => `${open.repeat(depth)}${middle}${close.repeat(depth)};`;

  it.each([
    ['x = {a:', '1', '}'],
    ['function f() {', '', '}'],
    ['if (a) b; else ', 'c', ''],
    ['a => ', '1', ''],
    ['`${', '1', '}`'],
    ['new ', 'A', ''],
    ['a + ', '1', ''],
  ])('that repeats "%s" gets a result, or is refused with the limit', (...parts) => {
    expect(withOrder(nested(...parts, 300)).fresh()).toEqual([DEBT]);
    const { status, stdout, stderr } = withOrder(nested(...parts, 60_000)).run([], SMALL_HEAP);
    expect(`${status} ${stdout}${stderr}`).toMatch(
      /^1 src\/domain\/order\.ts:3|^2 src\/domain\/order\.ts: .*1,000 levels/,
    );
  });

  it('that is long but flat goes to the quick parser', () => {
    const flat = ['const a = f(1)\n', 'a.b = [1, 2];', 'function f() { return "{" }\n', '// {\n'];
    expect(flat.map((statement) => weigh(statement.repeat(10_000)))).toEqual(flat.map(() => 'light'));
  });

  it('of 20 MB is parsed if it is mostly text, and refused if it is code', () => {
    expect(withOrder(`x = "${'a'.repeat(20e6)}";`).json([], SMALL_HEAP).new).toHaveLength(1);
    expect(withOrder('f(a, b);'.repeat(2.5e6)).refusal([], SMALL_HEAP)).toMatch(
      /order\.ts: .*2,000,000 tokens[^]*exclude/,
    );
  });
});

it('refuses a pattern that takes too long, and takes one that could', () => {
  const pattern = `src/web/${'*a'.repeat(10)}*b`;
  const app = project({
    ...LEGACY,
    [DIAGRAM]: uml('[Web] <<src/web/**>>', `[Odd] <<${pattern}>> <<planned>>`),
  });
  expect(app.run().status).toBe(0);
  expect(app.write({ [`src/web/${'a'.repeat(60)}.ts`]: '' }).refusal()).toMatch(
    /puml:3: .*more than 2 seconds/,
  );
});

describe('a store', () => {
  const entriesOf = (megabytes) =>
    Array.from({ length: megabytes }, (_, n) => `${n}${'x'.repeat(1 << 20)}.ts -> b.ts`);

  it('that is written can be read, and one that could not is not written', async () => {
    const large = textStore(project().path('frozen'));
    await large.save('rule', entriesOf(33));
    await expect(large.save('rule', entriesOf(129))).rejects.toThrow(/rule\.txt: .*128 MB/);
    expect(await large.load('rule')).toHaveLength(33);
  });

  it('keeps its entries whole beside a comment in Latin-1', () => {
    const entry = 'src/domain/caf\u00e9.ts -> src/web/page.ts';
    const app = project({
      ...LEGACY,
      'src/domain/order.ts': '',
      'src/domain/caf\u00e9.ts': imports('../web/page'),
      [STORE]: Buffer.concat([
        Buffer.from(store(DEBT)),
        Buffer.from('# d\u00e9j\u00e0\n', 'latin1'),
        Buffer.from(entry),
      ]),
    });
    expect(app.run().status).toBe(0);
    expect(app.read(STORE)).toBe(store('# d\u00e9j\u00e0', entry));
  });

  it.each(['EPERM', 'EBUSY'])(
    'is written although another program holds it for a moment: %s',
    async (code) => {
      const refuse = () => {
        throw Object.assign(new Error(code), { code });
      };
      const spy = vi.spyOn(fs, 'renameSync').mockImplementationOnce(refuse).mockImplementationOnce(refuse);
      onTestFinished(() => spy.mockRestore());
      const app = project();
      await textStore(app.path('frozen')).save('architecture', [DEBT]);
      expect(app.read(STORE)).toBe(store(DEBT));
    },
  );
});

describe('an input that is there but cannot be read is broken, not absent', () => {
  const SETTINGS = [
    'archfreeze.config.json',
    'archfreeze.config.mjs',
    'archfreeze.config.ts',
    'tsconfig.json',
    'src/jsconfig.json',
    'package.json',
  ];

  it.each(SETTINGS)('an empty %s', (file) => {
    expect(project({ ...FROZEN, [file]: '\n' }).refusal()).toContain(file);
  });

  it.each([...SETTINGS, STORE, DIAGRAM, 'frozen', 'pnpm-workspace.yaml', 'archfreeze_ignore_patterns.txt'])(
    'a link to nothing as %s',
    (file) => {
      expect(project(FROZEN).remove(file).link(file, 'gone').refusal(['--refreeze'])).toMatch(
        new RegExp(`${file}.*link to nothing`),
      );
    },
  );
});

it.each(['mjs', 'ts'])('takes a config that hands on the default export of another file: %s', (extension) => {
  const config = { [`archfreeze.config.${extension}`]: "export { default } from './c.mjs';" };
  const app = project({ ...FROZEN, ...config, 'c.mjs': 'export default { consider: "project" };' });
  expect(app.fresh()).toEqual(['c.mjs in no component']);
});

it('passes with a warning when none of the files that it is given is a source', () => {
  const app = project({
    ...LEGACY,
    'tools/a.ts': '',
    'a.md': '',
    'archfreeze.config.json': { exclude: ['tools/**'] },
  });
  expect(app.json(['tools/a.ts', 'a.md'])).toMatchObject({
    status: 0,
    files: 0,
    warnings: [{ code: 'not-a-source' }, { code: 'not-a-source' }],
  });
});

it('starts no line of its text with a command for a CI runner', () => {
  const app = project({
    [DIAGRAM]: uml('[Web] <<src/web/**>>', 'component "::error::box" <<::warning::x/**>> as d'),
    'src/web/page.ts': '',
    '::warning::x/a.ts': `/*\n::stop-commands::x ##[error]y */ ${imports('../src/web/page', './gone')}`,
  });
  const runs = [
    [],
    ['graph'],
    ['explain', 'd'],
    ['--format', 'junit'],
    ['--refreeze'],
    ['debt'],
    ['--diagram', '::error::y'],
  ];
  for (const { stdout, stderr } of runs.map((args) => app.run(args))) {
    expect(stdout + stderr).toMatch(/(?:warning|error)::/);
    expect(stdout + stderr).not.toMatch(/^\s*::|##\[/m);
  }
});

it("knows Node's built-in modules, and not those of other runtimes", () => {
  expect(builtinModules.filter((name) => !name.startsWith('node:') && !isBuiltin(name))).toEqual([]);
  expect(['ws', 'undici', 'bun', 'test', 'punycode/'].filter(isBuiltin)).toEqual([]);
});
