// Describes each key of the config once. The validation and the JSON Schema are both made from this table.
import { isRecord } from '../core/collections.js';
import type { Config } from './config.js';

interface Shape {
  readonly expected: string;
  accepts(value: unknown): boolean;
  /** Undefined for what JSON cannot hold. */
  readonly schema?: Record<string, unknown>;
}

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';
const isTextList = (value: unknown): boolean => Array.isArray(value) && value.every(isText);
const hasMethods = (value: unknown, ...names: string[]): boolean =>
  isRecord(value) && names.every((name) => typeof value[name] === 'function');

const TEXT = { type: 'string', minLength: 1 };
const TEXT_LIST = { type: 'array', items: TEXT };
const list: Shape = { expected: 'a list of strings', accepts: isTextList, schema: TEXT_LIST };
const flag: Shape = {
  expected: 'true or false',
  accepts: (value) => typeof value === 'boolean',
  schema: { type: 'boolean' },
};

/** The first choice is the default. */
function oneOf(...choices: string[]): Shape {
  return {
    expected: choices.map((choice) => `"${choice}"`).join(' or '),
    accepts: (value) => choices.includes(value as string),
    schema: { enum: choices, default: choices[0] },
  };
}

export const CONFIG_KEYS: Record<keyof Config, readonly [Shape, description: string]> = {
  diagrams: [list, 'The diagrams to use instead of diagrams/*.{puml,mmd}.'],
  rules: [
    { expected: 'an object of rules by id, in a JavaScript or TypeScript config', accepts: isRecord },
    '',
  ],
  store: [
    {
      expected: 'a folder, or an object with load() and save()',
      accepts: (value) => isText(value) || hasMethods(value, 'load', 'save'),
      schema: { ...TEXT, default: 'frozen' },
    },
    'The folder of the text store.',
  ],
  lineMatcher: [
    { expected: 'an object with matches()', accepts: (value) => hasMethods(value, 'matches') },
    '',
  ],
  allowStoreCreation: [flag, 'Freeze the rules that have no store file yet.'],
  allowStoreUpdate: [flag, 'Let a check remove fixed entries. On by default, but off where CI is set.'],
  failOnStale: [flag, 'Fail when fixed entries remain in the store.'],
  consider: [
    oneOf('diagram', 'project', 'all'),
    'What a diagram judges: what it draws, all project files, or packages too.',
  ],
  include: [list, 'Globs for the files to read.'],
  exclude: [list, 'Globs for the files not to read.'],
  tests: [oneOf('skip', 'check'), 'Whether rules judge test files.'],
  typeOnly: [oneOf('check', 'skip'), 'Whether type-only imports count.'],
  granularity: [oneOf('file', 'symbol'), 'With "symbol", each imported name is an entry of its own.'],
  hiddenArrows: [oneOf('layout', 'allow'), 'Whether hidden arrows permit anything.'],
  unresolved: [oneOf('warn', 'fail'), 'With "fail", a new import that leads nowhere fails the check.'],
  allowEmpty: [flag, 'Let a component or rule match nothing.'],
  aliases: [
    {
      expected: 'an object such as { "@": "src" }',
      accepts: (value) =>
        isRecord(value) && Object.values(value).every((target) => isText(target) || isTextList(target)),
      schema: { type: 'object', additionalProperties: { anyOf: [TEXT, TEXT_LIST] } },
    },
    'Import aliases that only a bundler knows, such as { "@": "src" }.',
  ],
  packageTypes: [
    {
      expected: '"none", "all" or a list of packages',
      accepts: (value) => value === 'none' || value === 'all' || isTextList(value),
      schema: { anyOf: [{ enum: ['none', 'all'] }, TEXT_LIST], default: 'none' },
    },
    'The installed packages whose types rules on declarations may read.',
  ],
};

/** @public The build writes it to dist/schema.json. */
export function configSchema(): Record<string, unknown> {
  const properties = Object.entries(CONFIG_KEYS).flatMap(([key, [{ schema }, description]]) =>
    schema ? [[key, { description, ...schema }] as const] : [],
  );
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'archfreeze.config.json',
    type: 'object',
    additionalProperties: false,
    properties: { $schema: { type: 'string' }, ...Object.fromEntries(properties) },
  };
}
