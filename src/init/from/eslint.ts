// Brings over the rules about boundaries that an ESLint config has.
import path from 'node:path';
import { isRecord } from '../../core/collections.js';
import { type EslintConfig, readEslintConfig, type Setting, settingsOf } from './eslint-config.js';
import { addConstraints } from './nx.js';
import { addZones } from './restricted-paths.js';
import { CannotDraw, type ConfigFormat, type Translation } from './translation.js';

const RESTRICTED_PATHS = ['import/no-restricted-paths', 'import-x/no-restricted-paths'];
const NX_BOUNDARIES = ['@nx/enforce-module-boundaries', '@nrwl/nx/enforce-module-boundaries'];

/** Rules that a team may well expect to find in the diagram. */
const NOT_BROUGHT_OVER: readonly (readonly [RegExp, string])[] = [
  [
    /(?:^|\/)no-restricted-imports$|\/no-internal-modules$/,
    'It goes by how an import is spelt, and not by where it leads.',
  ],
  [
    /^boundaries\/(?:element-types|dependencies|entry-point|external)$|sheriff\//,
    'This plugin is not read. The manual says how to draw its rules.',
  ],
  [/^import(?:-x)?\/no-cycle$/, 'Draw a box that is acyclic for it.'],
];

function translate(config: EslintConfig, file: string, root: string, into: Translation): void {
  const forEachSetting = (rule: string, add: (setting: Setting) => void): void => {
    try {
      settingsOf(rule, config, into.code).forEach(add);
    } catch (error) {
      if (!(error instanceof CannotDraw)) throw error;
      into.leaveOut(rule, error.message);
    }
  };
  const places = { root, folder: path.dirname(file) };
  for (const rule of RESTRICTED_PATHS)
    forEachSetting(rule, (setting) => addZones(rule, setting, places, into));
  for (const rule of NX_BOUNDARIES) forEachSetting(rule, (setting) => addConstraints(rule, setting, into));

  const entries = config.layers.flatMap(({ rules }) => Object.entries(rules));
  const switchedOn = entries.filter(([, entry]) => !['off', '0'].includes(String([entry].flat()[0])));
  for (const rule of new Set(switchedOn.map(([name]) => name))) {
    const reason = NOT_BROUGHT_OVER.find(([names]) => names.test(rule))?.[1];
    if (reason !== undefined) into.leaveOut(rule, reason);
  }
  for (const name of new Set(config.missing))
    into.leaveOut(`extends ${name}`, 'It is not installed, so any rules in it were not read.');
}

export const ESLINT: ConfigFormat = {
  recognizes: (exported) =>
    Array.isArray(exported) ||
    (isRecord(exported) && ['rules', 'overrides', 'plugins', 'eslintConfig'].some((key) => key in exported)),
  async read(exported, file, root) {
    const config = await readEslintConfig(exported, file, root);
    return { tool: 'eslint', exclude: [], translate: (into) => translate(config, file, root, into) };
  },
};
