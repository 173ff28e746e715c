import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import {
  BIN,
  DEBT,
  DIAGRAM,
  ENV,
  FROZEN,
  imports,
  LEGACY,
  lines,
  manyViolations,
  project,
  store,
  STORE,
  uml,
} from '../support/project.js';

describe('a check', () => {
  it('says where, what, what is allowed and what to do', () => {
    const { stdout, status } = project(LEGACY).run();
    expect(status).toBe(1);
    expect(stdout).toBe(
      lines(
        'src/domain/order.ts:1:8  Domain may not use Web',
        '  import "../web/page";',
        '  Domain may use no other component (diagrams/architecture.puml:3)',
        '',
        '1 new violation, 0 frozen, 0 fixed. 3 files.',
        'Change the code, or draw "Domain --> Web" if the design has changed.',
        'Nothing is frozen yet. To accept today\'s violations, run "archfreeze --refreeze".',
      ),
    );
  });

  it('gives the same JSON from any folder', () => {
    const app = project(LEGACY);
    const violation = {
      rule: 'architecture',
      entry: DEBT,
      message: 'Domain may not use Web',
      file: 'src/domain/order.ts',
      line: 1,
      column: 8,
    };
    const expected = {
      version: 1,
      ok: false,
      files: 3,
      new: [violation],
      frozen: [],
      fixed: [],
      unknown: [],
      warnings: [],
      status: 1,
    };
    expect(app.json()).toEqual(expected);
    expect(app.json([], { cwd: 'src/web' })).toEqual(expected);
    expect(project().json(['--root', app.root])).toEqual(expected);
  });

  it('judges only the files that it is given', () => {
    const app = project(LEGACY);
    expect(app.run(['src/web/page.ts']).status).toBe(0);
    expect(app.run(['order.ts'], { cwd: 'src/domain' }).status).toBe(1);
    expect(app.run(['check', 'src/domain']).status).toBe(1);
  });

  it('groups many violations by pair, unless --verbose', () => {
    const app = project({ ...LEGACY, ...manyViolations(300) });
    const { stdout } = app.run();
    expect(stdout).toContain('Domain may not use Web: 301 violations in 301 files');
    expect(stdout.split('\n').length).toBeLessThan(25);
    expect(app.run(['--verbose']).stdout.match(/Domain may not use Web/g)).toHaveLength(301);
  });

  it('is quiet when the reader closes the pipe', () => {
    const app = project({ ...LEGACY, ...manyViolations(1500) });
    const piped = spawnSync('sh', ['-c', '"$0" "$1" --verbose | head -n 1', process.execPath, BIN], {
      cwd: app.root,
      env: ENV,
      encoding: 'utf8',
    });
    expect(piped.stderr).toBe('');
    expect(piped.stdout).toMatch(/^src\/domain/);
  });

  it('lets no control character of a name reach the terminal or forge a store line', () => {
    const app = project({ ...LEGACY, 'src/domain/a\x1b[31m\nsrc-b.ts': imports('../web/page') });
    expect(app.run().stdout).not.toContain('\x1b');
    expect(app.run(['--refreeze']).stdout).not.toContain('\x1b');
    expect(app.read(STORE)).toBe(store('src/domain/a\\u001b[31m\\u000asrc-b.ts -> src/web/page.ts', DEBT));
    expect(app.json().frozen).toHaveLength(2);
  });

  it('has examples in its help', () => {
    expect(project().run(['--help']).stdout).toMatch(/--refreeze[^]*Examples:[^]*archfreeze init/);
  });
});

describe('it could not check', () => {
  const config = (value) => ({ ...LEGACY, 'archfreeze.config.json': value });
  const drawn = (...statements) => ({ ...LEGACY, [DIAGRAM]: uml(...statements) });

  it.each([
    ['no diagram', { 'src/a.ts': '' }, /no diagram.*\n.*archfreeze init/],
    ['no source file', { [DIAGRAM]: LEGACY[DIAGRAM] }, /no source files/],
    ['no component', drawn(), /architecture\.puml:1: .*no component/],
    [
      'an unreadable line',
      drawn('[Web] <<src/web/**>>', 'Web uses Domain'),
      /puml:3: This line cannot be read/,
    ],
    ['a component without files', drawn('[Web] <<src/wbe/**>>'), /puml:2: Web matches no file[^]*src\/web/],
    ['broken JSON', config('{\n"consider" }'), /config\.json:2: This is not valid JSON/],
    ['an unknown key', config('{\n"considr": "all" }'), /config\.json:2: [^]*Did you mean "consider"/],
    ['a wrong value', config({ tests: true }), /"skip" or "check"/],
    ['refreeze as a setting', config({ refreeze: true }), /--refreeze/],
    [
      'a config that throws',
      { ...LEGACY, 'archfreeze.config.ts': '\nthrow new Error("no");' },
      /config\.ts:2: .*no/,
    ],
    [
      'a config that never settles',
      { ...LEGACY, 'archfreeze.config.mjs': 'export default new Promise(() => {});' },
      /never comes/,
    ],
    [
      'an unfinished rule',
      {
        ...LEGACY,
        'archfreeze.config.mjs':
          'import { files } from "archfreeze";\nexport default { rules: { half: files().should() } };',
      },
      /config\.mjs:2: "half"/,
    ],
    ['a broken tsconfig', { ...LEGACY, 'tsconfig.json': '{\n"compilerOptions": }' }, /tsconfig\.json:2/],
    ['a broken ignore pattern', { ...LEGACY, 'archfreeze_ignore_patterns.txt': '#\n(' }, /patterns\.txt:2/],
    [
      'an endless ignore pattern',
      { ...LEGACY, 'archfreeze_ignore_patterns.txt': '^(.*.*)*!' },
      /patterns\.txt:1: .*too long/,
    ],
    ['a store without a header', { ...LEGACY, [STORE]: DEBT }, /architecture\.txt:1/],
    ['a newer store', { ...LEGACY, [STORE]: '# archfreeze store v2\n' }, /Upgrade/],
  ])('%s', (_, files, message) => {
    expect(project(files).refusal()).toMatch(message);
  });

  it.each([
    [['--frobnicate'], /unknown option/],
    [['--format', 'yaml'], /Allowed choices/],
    [['--rule', 'arch'], /Did you mean "architecture"/],
    [['snyc'], /Did you mean "sync"/],
    [['--refreeze', '--no-allow-store-update'], /forbids/],
    [['--reason', 'why'], /Add --refreeze/],
    [['--root', 'nowhere'], /not a folder/],
  ])('%j', (args, message) => {
    expect(project(LEGACY).refusal(args)).toMatch(message);
  });
});

describe('files as people save them', () => {
  const files = {
    ...FROZEN,
    [DIAGRAM]: uml('[Café] <<src/web/**>>', '[Domain] <<src/domain/**>>', 'Café --> Domain'),
    'src/domain/né.ts': imports('../web/form'),
    'src/domain/new.ts': imports('../web/form'),
    'archfreeze_ignore_patterns.txt': lines('# générés', 'né\\.ts'),
    'archfreeze.config.json': lines('{', '  "consider": "project"', '}'),
  };

  it.each(
    Object.entries({
      'a byte-order mark': (text) => `\ufeff${text}`,
      'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
      'big-endian UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
      'Windows-1252': (text) => Buffer.from(text, 'latin1'),
      CRLF: (text) => text.replaceAll('\n', '\r\n'),
      'tabs and trailing spaces': (text) => text.replace(/^(.+)$/gm, '\t$1  '),
    }),
  )('%s', (_, save) => {
    const saved = Object.entries(files).map(([file, text]) => [
      file,
      file.endsWith('.ts') ? text : save(text),
    ]);
    expect(project(Object.fromEntries(saved)).json()).toMatchObject({
      new: [{ entry: 'src/domain/new.ts -> src/web/form.ts', message: 'Domain may not use Café' }],
      frozen: [{ entry: DEBT }],
      warnings: [],
    });
  });
});

it.each([[['chek']], [['inti', '--yes']], [['chek', '--root', '.']]])(
  'suggests a command for %j, also outside a project',
  (args) => {
    expect(project().refusal(args)).toMatch(/Did you mean "(?:check|init)"/);
  },
);

it('takes a folder whose name is near a command for a folder', () => {
  expect(project(FROZEN).run(['src']).status).toBe(0);
});
