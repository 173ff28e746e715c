import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { listProject } from '../../src/graph/listing.js';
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
import { cases } from '../support/random-cases.js';

const sources = (app, ...flags) => app.json(['graph', ...flags]).files;
const ORDER = 'src/domain/order.ts';
const SALE = 'src/domain/sale.ts -> src/web/page.ts';

describe('what git ignores', () => {
  it('is what git says, for any ignore files', () => {
    const paths = [
      'a.ts',
      'B.ts',
      'out/a.ts',
      'out/deep/b.ts',
      'Out/c.ts',
      'src/a.ts',
      'src/out/b.ts',
      'src/b.gen.ts',
    ];
    const rule = fc.constantFrom(
      'out',
      'out/',
      '/out',
      'out/*',
      '*.gen.ts',
      'b.ts',
      '/*',
      '**/deep',
      'src/**/b*',
      '[aA].ts',
    );
    const rules = fc.array(
      fc.tuple(fc.constantFrom('', '', '!'), rule).map((parts) => parts.join('')),
      { maxLength: 3 },
    );
    const app = project(Object.fromEntries(paths.map((file) => [file, ''])));
    app.git('init');
    const places = ['.gitignore', 'src/.gitignore', 'out/.gitignore', '.git/info/exclude', '.git/mine'];
    const property = fc.property(
      fc.tuple(...places.map(() => rules)),
      fc.subarray(paths),
      fc.constantFrom('none', 'ignorecase', 'excludesFile'),
      (texts, tracked, setting) => {
        app
          .write(Object.fromEntries(places.map((place, at) => [place, lines(...texts[at])])))
          .remove('.git/index');
        app.git('config', 'core.ignorecase', 'false');
        if (tracked.length > 0) app.git('add', '--force', ...tracked);
        app.git('config', 'core.ignorecase', String(setting === 'ignorecase'));
        app.git('config', 'core.excludesFile', app.path('.git/mine'));
        if (setting !== 'excludesFile') app.git('config', '--unset', 'core.excludesFile');
        const listed = app.git('ls-files', '--cached', '--others', '--exclude-standard', '*.ts').split('\n');
        const ours = [...listProject(app.root).files].filter((file) => file.endsWith('.ts'));
        expect(ours.sort()).toEqual(listed.filter(Boolean).sort());
      },
    );
    fc.assert(property, { seed: 4, numRuns: cases(50) });
  });

  it.each([
    ['.config/git/ignore', 'b.ts'],
    ['.gitconfig', '[core]\nexcludesFile = ~/mine'],
    ['.config/git/config', '[include]\npath = ~/more'],
  ])("includes what the user's own %s says", (file, text) => {
    const home = project({ [file]: text, mine: 'b.ts', more: '[core]\nexcludesFile = ~/mine' });
    const env = { HOME: home.root, XDG_CONFIG_HOME: undefined, GIT_CONFIG_GLOBAL: undefined };
    const app = project({ 'a.ts': '' }).commit().write({ 'b.ts': '' });
    expect(app.json(['graph'], { env }).files).toEqual(['a.ts']);
  });

  it('includes info/exclude in a linked worktree, which is no source of the tree around it', () => {
    const app = project({ 'a.ts': '' }).commit();
    app.git('worktree', 'add', 'trees/topic');
    app.write({ '.git/info/exclude': 'b.ts', 'trees/topic/b.ts': '', 'trees/topic/c.ts': '' });
    expect(sources(app, '--root', 'trees/topic')).toEqual(['a.ts', 'c.ts']);
    expect(sources(app)).toEqual(['a.ts']);
  });

  it("does not include a submodule's files that the parent's patterns name", () => {
    const library = project({ 'dist/a.ts': '', '.gitignore': 'b.ts' }).commit();
    const app = project({ '.gitignore': 'dist' }).commit();
    app.git('-c', 'protocol.file.allow=always', 'submodule', 'add', library.root, 'lib');
    expect(sources(app.write({ 'lib/b.ts': '' }))).toEqual(['lib/dist/a.ts']);
  });

  it.each(['', 'tmp'])('leaves an untracked root readable, where git ignores "%s"', (pattern) => {
    const app = project({ '.gitignore': pattern }).commit();
    app.write({ 'tmp/x/app/a.ts': '', 'tmp/x/app/b.ts': '', 'tmp/x/app/.gitignore': 'b.ts' });
    expect(app.json(['graph', '--root', 'tmp/x/app'])).toMatchObject({ files: ['a.ts'], warnings: [] });
  });
});

describe('a renamed file keeps its entries', () => {
  it('when a merge commit renamed it', () => {
    const app = project(FROZEN).commit();
    app.git('switch', '-c', 'topic');
    app.write({ 'a.txt': '' }).commit().git('switch', 'main');
    app.write({ 'b.txt': '' }).commit().git('merge', '--no-commit', 'topic');
    app.move(ORDER, 'src/domain/sale.ts').commit().run();
    expect(app.read(STORE)).toBe(store(SALE));
  });

  it('when it is not staged, beside an empty repository', () => {
    const app = project(FROZEN).commit();
    app.git('init', 'scratch');
    app.move(ORDER, 'src/domain/sale.ts').run();
    expect(app.read(STORE)).toBe(store(SALE));
  });

  it('in a nested repository', () => {
    const app = project(FROZEN);
    app.git('-C', 'src', 'init');
    app.git('-C', 'src', 'add', '-A');
    app.git('-C', 'src', 'commit', '-m', 'step');
    app.move(ORDER, 'src/domain/sale.ts').run();
    expect(app.read(STORE)).toBe(store(SALE));
  });

  it('or the check says that the clone is shallow', () => {
    const app = project(FROZEN).commit().move(ORDER, 'src/domain/sale.ts').commit();
    const clone = project();
    clone.git('clone', '--depth=1', `file://${app.root}`, '.');
    expect(clone.json().warnings).toContainEqual({
      code: 'no-history',
      file: ORDER,
      message: expect.stringMatching(/shallow.*--unshallow/),
    });
  });

  it('or the check says that git refuses', () => {
    const app = project(FROZEN).commit().move(ORDER, 'src/domain/sale.ts');
    app.git('config', 'core.ignorecase', 'true');
    const env = { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1', GIT_CONFIG_NOSYSTEM: '1' };
    const told = app
      .json([], { env })
      .warnings.filter(({ message }) => /dubious ownership.*safe\.directory/.test(message));
    expect(told.map(({ code }) => code)).toEqual(['no-history', 'git-refused']);
  });
});

describe('in a sparse checkout', () => {
  const sparse = (files, ...leftOut) => {
    const app = project(files).commit();
    app.git('sparse-checkout', 'set', '--no-cone', '/*', ...leftOut.map((path) => `!/${path}`));
    return app;
  };

  it('an import of what is left out is judged, and sync keeps its arrows', () => {
    const app = sparse(FROZEN, 'src/web/');
    expect(app.json(['sync']).changes).toEqual([]);
    expect(app.write({ 'src/domain/b.ts': imports('../web/form') }).json()).toMatchObject({
      new: [{ entry: 'src/domain/b.ts -> src/web/form.ts' }],
      frozen: [{ entry: DEBT }],
    });
  });

  it.each([STORE, 'diagrams/other.puml', 'archfreeze.config.json', 'archfreeze_ignore_patterns.txt'])(
    '%s may not be left out',
    (file) => {
      const files = {
        ...FROZEN,
        'diagrams/other.puml': LEGACY[DIAGRAM],
        'archfreeze.config.json': {},
        'archfreeze_ignore_patterns.txt': '',
      };
      expect(sparse(files, file).refusal(['--refreeze'])).toContain(`${file}: The check needs this file`);
    },
  );
});

describe('names', () => {
  const forms = ['NFC', 'NFD'];
  it.each(forms.flatMap((disk) => forms.map((text) => [disk, text])))(
    'are compared composed: %s on disk, %s in text',
    (disk, text) => {
      const entry = 'src/caf\u00e9/th\u00e9.ts -> src/web/r\u00e9.ts';
      const app = project({
        [DIAGRAM]: uml('[Web] <<src/web/**>>', '[Shop] <<src/caf\u00e9/**>>').normalize(text),
        ['src/caf\u00e9/th\u00e9.ts'.normalize(disk)]: imports('../web/r\u00e9').normalize(text),
        ['src/web/r\u00e9.ts'.normalize(disk)]: '',
        [STORE]: store(entry).normalize(text),
      }).commit();
      expect(app.json(['src/caf\u00e9/th\u00e9.ts'.normalize(text)])).toMatchObject({
        ok: true,
        frozen: [{ entry }],
        warnings: [],
      });
    },
  );

  it('may not differ only in their form', () => {
    const app = project({ ...FROZEN, 'src/\u00e9.ts': '', 'src/e\u0301.ts': '' });
    if (fs.readdirSync(app.path('src')).length === 4) expect(app.refusal()).toMatch(/differ only in Unicode/);
    else expect(app.run().status).toBe(0);
  });

  it.runIf(process.platform === 'linux')('that are not UTF-8 are refused, unless they are no sources', () => {
    const app = project(FROZEN);
    const latin1 = (name) => Buffer.from(app.path(name), 'latin1');
    fs.writeFileSync(latin1('src/caf\u00e9.png'), '');
    expect(app.run().status).toBe(0);
    fs.mkdirSync(latin1('src/d\u00e9j\u00e0'));
    expect(app.refusal()).toMatch(/^src\/d.j.: This name is not UTF-8/);
    expect(app.write({ 'archfreeze.config.json': { exclude: ['src/d*j*/**'] } }).run().status).toBe(0);
    fs.writeFileSync(latin1('src/caf\u00e9.ts'), '');
    expect(app.refusal()).toMatch(/^src\/caf.\.ts: This name is not UTF-8/);
  });
});

describe('a folder', () => {
  function listedWith(app, change) {
    const readdir = fs.readdirSync;
    const spy = vi
      .spyOn(fs, 'readdirSync')
      .mockImplementation((folder, options) => change(folder, readdir(folder, options)));
    onTestFinished(() => spy.mockRestore());
    return listProject(app.root);
  }

  it('that Windows reports as a link, as it does those of OneDrive, is read', () => {
    const asLink = ({ name }) => ({
      name,
      isSymbolicLink: () => true,
      isDirectory: () => false,
      isFile: () => false,
    });
    const { files } = listedWith(project({ 'src/a.ts': '' }), (_, entries) => entries.map(asLink));
    expect([...files]).toEqual(['src/a.ts']);
  });

  it('that cannot be listed is not passed over', () => {
    const { obstacles } = listedWith(project({ 'src/a.ts': '' }), (folder, entries) => {
      if (folder.endsWith('src')) throw new Error('permission denied');
      return entries;
    });
    expect(obstacles).toMatchObject([{ path: 'src', problem: expect.stringContaining('permission denied') }]);
  });
});
