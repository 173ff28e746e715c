import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { wordsPage } from '../../scripts/words/page.mjs';
import { readWords } from '../../scripts/words/read.mjs';
import { check } from '../../src/index.js';
import { inFolder, project, REPOSITORY, TestProject } from '../support/project.js';
import { RULE_EXAMPLES } from './rule-examples.js';
import { LIBRARY, ON_DECLARATIONS, ON_FILES } from './subject-examples.js';

const listed = (words = '') => words.split(' ').filter(Boolean);

/** One for each word of a row, and for each of that() and should() that offers it. */
const SUBJECT_CASES = [...ON_DECLARATIONS, ...ON_FILES].flatMap(({ words, opposites, on, say, yes, no }) =>
  [...listed(words), ...listed(opposites)].flatMap((name) => {
    const sections = ['that', 'should'].filter((section) => name in on()[section]());
    if (sections.length === 0) throw new Error(`${on.name}() has no word "${name}".`);
    const [holds, fails] = listed(words).includes(name) ? [yes, no] : [no, yes];
    return sections.map((section) => ({ section, name, on, say: say ?? ((word) => word()), holds, fails }));
  }),
);

const RULE_CASES = Object.entries(RULE_EXAMPLES).flatMap(([section, examples]) =>
  examples.map((example) => ({ section, ...example })),
);

describe('a word on subjects', () => {
  const IMPORT = `import { ${LIBRARY.match(/(?<=export \w+ )\w+/g).join(', ')} } from '../library';\n`;
  const NEVER = { description: 'not be chosen', test: () => false };
  const app = new TestProject();
  let broken;

  /** Writes the example into a folder of its own, and gives a rule that it breaks only if the word holds, or only if not. */
  function ruleFor(id, { section, name, on, say }, example) {
    const files = inFolder(id, typeof example === 'string' ? { 'a.ts': IMPORT + example } : example);
    app.write(files);
    const subjects = on().that().resideInAPackage(Object.keys(files)[0]);
    if (section === 'should') return { [id]: say(subjects.should()[name]) };
    // The second rule ends the run if the example has no subject at all.
    return {
      [id]: say(subjects.and()[name]).should(NEVER).allowEmptyShould(),
      [`${id}-any`]: subjects.should(NEVER),
    };
  }

  // One check for all, since each has to start the compiler.
  beforeAll(async () => {
    app.write({ 'library.ts': LIBRARY });
    const rules = SUBJECT_CASES.flatMap((one, at) => [
      ruleFor(`holds${at}`, one, one.holds),
      ruleFor(`fails${at}`, one, one.fails),
    ]);
    const result = await check({ root: app.root, cache: false, rules: Object.assign({}, ...rules) });
    broken = new Set(result.new.map(({ rule }) => rule));
  });
  afterAll(() => void app.remove(''));

  it.each(
    SUBJECT_CASES.map(({ on, section, name }, at) => [`${on.name}().${section}().${name}`, section, at]),
  )('%s', (_, section, at) => {
    const holdsOf = (id) => broken.has(id) === (section === 'that');
    expect([holdsOf(`holds${at}`), holdsOf(`fails${at}`)]).toEqual([true, false]);
  });
});

it.each(RULE_CASES)('$section: $words', async ({ rule, beside, passes, fails, warns, says = '' }) => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const run = (files) => rule.check({ root: project({ ...beside, ...files }).root, reuseProject: false });

  await run(passes);
  expect(warn).not.toHaveBeenCalled();
  if (warns) {
    await run(warns);
    expect(warn.mock.calls[0][0]).toContain(says);
  } else {
    const { message } = await run(fails).then(
      () => ({ message: 'It passed.' }),
      (error) => error,
    );
    expect(message).toMatch(/^The code breaks the rule/);
    expect(message).toContain(says);
  }
});

describe('every word in the types', () => {
  const words = readWords();

  it('has an example', () => {
    const hasExample = ({ section, name, subjects }) =>
      subjects.length > 0
        ? SUBJECT_CASES.some(
            (one) => one.section === section && one.name === name && subjects.includes(one.on.name),
          )
        : RULE_CASES.some((one) => one.section === section && listed(one.words).includes(name));
    expect(words.length).toBeGreaterThan(200);
    expect(
      words.filter((word) => !hasExample(word)).map(({ section, name }) => `${section}: ${name}`),
    ).toEqual([]);
  });

  it('has a meaning for an editor to show', () => {
    expect(words.filter(({ meaning }) => meaning === '').map(({ name }) => name)).toEqual([]);
  });

  it('is in docs/words.md, which "npm run words" writes', () => {
    expect(fs.readFileSync(path.join(REPOSITORY, 'docs/words.md'), 'utf8')).toBe(wordsPage(words));
  });
});
