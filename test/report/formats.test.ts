import fs from 'node:fs';
import { createRequire } from 'node:module';
import Ajv from 'ajv';
import { describe, expect, it } from 'vitest';
import { HOSTILE, HOSTILE_FILE, HOSTILE_RULE } from '../support/hostile.js';
import { FROZEN, imports, inFolder, manyViolations, project, uml } from '../support/project.js';

const require = createRequire(import.meta.url);
const FILES = { ...FROZEN, 'src/domain/tax.ts': imports('../web/form', '../web/page') };

function output(app, format, cwd = '') {
  const { status, stdout } = app.run(['--format', format], { cwd });
  expect(status).toBe(1);
  return stdout;
}

describe.each(['sarif', 'github', 'gitlab', 'junit', 'markdown'])('%s', (format) => {
  it('has new violations only, by their path in the repository', () => {
    const text = output(project(inFolder('app', FILES)).commit(), format, 'app');
    expect(text).toContain('app/src/domain/tax.ts');
    expect(text).not.toContain('order.ts');
  });

  it('goes to a file while text is printed', () => {
    const app = project(FROZEN);
    expect(app.run(['--format', format, '--output', 'out/result'])).toMatchObject({
      status: 0,
      stdout: '0 new violations, 1 frozen, 0 fixed. 3 files.\n',
    });
    expect(app.read('out/result')).toBe(app.run(['--format', format]).stdout);
  });

  it('has no raw control character', () => {
    expect(output(project(HOSTILE), format)).not.toContain('\x1b');
  });
});

it('SARIF is valid, and its location leads back to a hostile name', () => {
  const schema = JSON.parse(
    fs.readFileSync(require.resolve('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'), 'utf8'),
  );
  const ajv = new Ajv({ schemaId: 'auto', logger: false }).addMetaSchema(
    require('ajv/lib/refs/json-schema-draft-04.json'),
  );
  const log = JSON.parse(output(project({ ...HOSTILE, 'src/web/b.ts': imports('./gone') }), 'sarif'));
  expect(ajv.validate(schema, log), ajv.errorsText()).toBe(true);
  const [result] = log.runs[0].results;
  expect(decodeURIComponent(result.locations[0].physicalLocation.artifactLocation.uri)).toBe(HOSTILE_FILE);
  expect(result.message.text).toContain('{{0}}\\[a\\](b)');
  expect(result.ruleId).toBe(HOSTILE_RULE);
});

it.each([
  ['sarif', (log) => log.runs[0].results.map((result) => result.partialFingerprints['archfreezeEntry/v1'])],
  ['gitlab', (issues) => issues.map((issue) => issue.fingerprint)],
])('%s fingerprints are unique, and outlive an edit', (format, fingerprintsOf) => {
  const app = project(FILES);
  const before = fingerprintsOf(JSON.parse(output(app, format)));
  expect(new Set(before).size).toBe(2);
  app.write({ 'src/domain/tax.ts': `\n\n${FILES['src/domain/tax.ts']}` });
  expect(fingerprintsOf(JSON.parse(output(app, format)))).toEqual(before);
});

it('GitLab gets the fields that it requires', () => {
  expect(JSON.parse(output(project(HOSTILE), 'gitlab'))).toEqual([
    {
      description: expect.any(String),
      check_name: HOSTILE_RULE,
      fingerprint: expect.any(String),
      severity: 'major',
      location: { path: HOSTILE_FILE, lines: { begin: 1 } },
    },
  ]);
});

it('a name cannot start a GitHub command or add a property', () => {
  const commands = output(project(HOSTILE), 'github')
    .split('\n')
    .filter((line) => line.startsWith('::'));
  expect(commands).toHaveLength(1);
  expect(commands[0]).toMatch(/^::error file=[^,:]*%250A%2C%3A[^,:]*%0A[^,:]*,line=1,col=8,title=[^,:]*::/);
});

it('a name cannot add an element to JUnit', () => {
  const xml = output(project(HOSTILE), 'junit');
  expect(xml.match(/<\/?\w+/g)).toEqual([
    '<testsuites',
    '<testsuite',
    '<testcase',
    '<failure',
    '</failure',
    '</testcase',
    '</testsuite',
    '</testsuites',
  ]);
  expect(xml).not.toMatch(/&(?!#\d+;)/);
});

it('Markdown keeps names in code spans, fits a comment and says what it left out', () => {
  const item = output(project(HOSTILE), 'markdown')
    .split('\n')
    .find((line) => line.startsWith('- '));
  expect(item.replace(/(`+).*?(?<!`)\1(?!`)/g, 'CODE')).toBe('- CODE CODE in CODE');
  const long = output(project({ ...FROZEN, ...manyViolations(900) }), 'markdown');
  expect(long.length).toBeLessThan(65_536);
  expect(long).toContain(`${900 - long.match(/^- /gm).length} more errors left out`);
});

describe('the annotated diagram', () => {
  it('tells the kinds of arrow apart in words', () => {
    const app = project({
      ...FILES,
      'diagrams/architecture.puml': uml(
        'package G {',
        '[Web] <<src/web/**>>',
        '}',
        '[Domain] <<src/domain/**>>',
        '[Pg] <<npm:pg>>',
        'G --> Domain',
        'Domain --> Pg',
      ),
    });
    for (const format of ['svg', 'puml']) {
      const { status, stdout } = app.run(['report', '--format', format]);
      expect(status).toBe(0);
      for (const label of ['2 NEW', '1 frozen', 'unused']) expect(stdout).toContain(label);
    }
  });

  it('keeps a hostile name as text', () => {
    const app = project(HOSTILE);
    expect(app.run(['report', '--format', 'svg']).stdout).toContain(
      '&lt;/script&gt;&lt;b onclick=alert(1)&gt;&amp;lt; \\N',
    );
    expect(app.run(['report', '--format', 'puml']).stdout).not.toMatch(/<\/script|%date|\\N/);
  });
});
