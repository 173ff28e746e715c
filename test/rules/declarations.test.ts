import { describe, expect, it } from 'vitest';
import * as a from '../../src/index.js';
import { lines } from '../support/project.js';
import { culprits, entries, result } from '../support/rules.js';

const CODE = {
  'src/marks.ts': 'export { Entity as Table } from "orm";',
  'src/code.ts': lines(
    'import { Table as T } from "./marks";',
    'interface Saver { save(id: string): void }',
    'export interface Store extends Saver { size: number }',
    'abstract class Base implements Store { size = 0; abstract save(id: string): void; }',
    '@T() export class Users extends Base {',
    '  static readonly LIMIT = 1;',
    '  #secret = "";',
    '  constructor(private readonly name: string) { super(); }',
    '  /** @audited */ save(id: string) {}',
    '  protected load = async (id: number) => this.name;',
    '}',
    'function helper(a: string): string;',
    'function helper(a: string, b?: number) { const local = () => a; return local(); }',
    'export const handler = async (request: Request): Promise<Response> => new Response();',
    'let counter = 0;',
    'export { helper };',
  ),
};
const everything = { description: 'exist', test: () => true };

describe('subjects', () => {
  it.each([
    [a.noClasses(), ['Base', 'Users']],
    [a.noInterfaces(), ['Saver', 'Store']],
    [a.noFunctions(), ['helper', 'handler']],
    [a.noVariables(), ['counter']],
    [a.noMethods(), ['Saver.save', 'Base.save', 'Users.save', 'Users.load']],
    [a.noConstructors(), ['Users.constructor']],
    [a.noFields(), ['Base.size', 'Users.LIMIT', 'Users.#secret', 'Users.name']],
    [a.noClasses().that().areAnnotatedWith('Entity'), ['Users']],
    [a.noClasses().that().implement('Saver').and().areNotAbstract(), ['Users']],
    [a.noClasses().that().extend('Base').or().areNotExported(), ['Base', 'Users']],
    [a.noMembers().that().areAnnotatedWith('@audited'), ['Users.save']],
    [a.noMembers().that().arePrivate().or().areProtected(), ['Users.#secret', 'Users.name', 'Users.load']],
    [a.noFields().that().areStatic().and().areReadonly(), ['Users.LIMIT']],
    [a.noMethods().that().areDeclaredInClassesThat().areAbstract(), ['Base.save']],
    [a.noMethods().that().areAsync().and().haveReturnType('Promise<string>'), ['Users.load']],
    [a.noFunctions().that().areExported().and().haveParameterTypes('string', 'number'), ['helper']],
  ])('%#', async (subjects, expected) => {
    expect(await culprits(subjects.should(everything), CODE)).toEqual(expected);
  });

  it('are found in CommonJS and in Vue files', async () => {
    const files = {
      'a.js':
        'exports.one = () => {};\nfunction two() {}\nfunction hidden() {}\nmodule.exports.second = two;',
      'b.vue': '<p/>\n<script>\nexport function three() {}\n</script>',
    };
    const found = await result(a.noFunctions().should().beExported(), files);
    expect(found.new.map(({ file, line }) => `${file}:${line}`)).toEqual(['a.js:1', 'a.js:2', 'b.vue:3']);
  });
});

describe('conditions', () => {
  it('gives andShould an entry for each side, and orShould one for both', async () => {
    const base = a.classes().that().haveName('Base').should().beExported();
    expect(await entries(base.andShould().notBeAbstract(), CODE)).toEqual([
      'src/code.ts#Base should be exported',
      'src/code.ts#Base should not be abstract',
    ]);
    expect(await entries(base.orShould().notBeAbstract(), CODE)).toEqual([
      'src/code.ts#Base should be exported or not be abstract',
    ]);
    expect(await entries(base.orShould().beAbstract(), CODE)).toEqual([]);
  });

  it('negates the whole demand for no…', async () => {
    expect(await culprits(a.noClasses().should().beExported().andShould().beAbstract(), CODE)).toEqual([]);
    expect(await culprits(a.noClasses().should().beExported().orShould().beAbstract(), CODE)).toEqual([
      'Base',
      'Users',
    ]);
  });

  it('demands a signature', async () => {
    const rule = a
      .functions()
      .should()
      .beAsync()
      .andShould()
      .haveParameterTypes('Request')
      .andShould()
      .haveReturnType('Promise');
    expect(await culprits(rule, CODE)).toEqual(['helper', 'helper', 'helper']);
  });
});

describe('every rule', () => {
  const rule = a.noClasses().should().beAbstract();

  it('gives its reason, or its own wording', async () => {
    expect((await result(rule.because('we compose'), CODE)).new[0].message).toBe(
      'Class Base should not be abstract, because we compose',
    );
    expect(
      (
        await result(
          rule.formattedBy(({ line }) => `See line ${line}`),
          CODE,
        )
      ).new[0].message,
    ).toBe('See line 4');
  });

  it('can be a warning', async () => {
    expect(await result(rule.asWarning(), CODE)).toMatchObject({
      ok: true,
      new: [],
      warnings: [{ code: 'rule-warning', line: 4 }],
    });
  });

  it('may be about nothing only if that is allowed', async () => {
    const empty = a.classes().that().haveName('Nobody').should().beAbstract();
    await expect(result(empty, CODE)).rejects.toThrow(/"rule" is about nothing/);
    expect((await result(empty.allowEmptyShould(), CODE)).ok).toBe(true);
    expect((await result(empty, CODE, { allowEmpty: true })).ok).toBe(true);
  });

  it('can have subjects of its own', async () => {
    const scripts = {
      description: 'scripts',
      find: ({ readText }) =>
        Object.keys(JSON.parse(readText('package.json')).scripts).map((name) => ({
          name,
          file: 'package.json',
        })),
    };
    const files = { ...CODE, 'package.json': { scripts: { test: '', postinstall: '' } } };
    expect(await entries(a.no(scripts).should().haveSimpleNameEndingWith('install'), files)).toEqual([
      'package.json#postinstall should not have a name ending with "install"',
    ]);
  });

  it('names the rule whose own predicate throws', async () => {
    await expect(
      result(a.files().should({ description: 'x', test: (file) => file.no.such }), CODE),
    ).rejects.toThrow(/The rule "rule" failed/);
  });
});

describe('types of packages', () => {
  const files = {
    'a.ts': 'import { Model } from "orm"; export class User extends Model {}',
    'node_modules/orm/index.d.ts': 'declare class Record {}\nexport declare class Model extends Record {}',
  };
  const rule = a.noClasses().should().extend('Record');

  it('says what it cannot decide without them, and calls nothing fixed', async () => {
    const store = a.memoryStore({ rule: ['a.ts#User should not extend Record'] });
    expect(await result(rule, files, { store })).toMatchObject({
      new: [],
      fixed: [],
      warnings: [{ code: 'undecided', file: 'a.ts' }],
    });
    expect((await result(rule, files, { packageTypes: ['other'] })).warnings).toMatchObject([
      { code: 'undecided' },
      { code: 'missing-types' },
    ]);
  });

  it.each([['all'], [['orm']]])('decides with %j', async (packageTypes) => {
    expect(await result(rule, files, { packageTypes })).toMatchObject({ new: [{ line: 1 }], warnings: [] });
  });
});
