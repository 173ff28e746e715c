// Reads a flat config or an .eslintrc as a list of layers, and works out which files get which options of a rule.
import path from 'node:path';
import { isRecord } from '../../core/collections.js';
import { codeOf } from '../../core/error.js';
import { joinPath } from '../../core/paths.js';
import { toProjectPath } from '../../system/files.js';
import { listOf, loadFile, resolveFrom } from './load.js';
import { filesByGlob } from './minimatch.js';
import { difference, EVERY_FILE, intersection, union } from './selection.js';
import { CannotDraw, type Codebase, type Selection } from './translation.js';

const SEVERITIES: readonly unknown[] = ['off', 'warn', 'error', 0, 1, 2];

type Rules = Readonly<Record<string, unknown>>;

/** A file is in it if it matches all globs of one entry of `files`, and none of `ignores`. Globs start from the config's folder. */
interface Scope {
  readonly files?: readonly (readonly string[])[];
  readonly ignores: readonly string[];
}

interface Layer {
  /** There are several for an override within an override. */
  readonly scopes: readonly Scope[];
  readonly rules: Rules;
}

export interface EslintConfig {
  /** The config's folder, from the root. */
  readonly folder: string;
  readonly layers: Layer[];
  /** Globs for the files and folders that are not linted at all. */
  readonly ignores: string[];
  /** The shared configs that it extends, and that are not installed. */
  readonly missing: string[];
}

/** The options that a rule has for some files. */
export interface Setting {
  readonly files: Selection;
  readonly onlyWarns: boolean;
  readonly options: unknown;
}

interface FlatEntry {
  readonly basePath?: string;
  readonly files?: readonly (string | readonly string[])[];
  readonly ignores?: readonly string[];
  readonly rules?: Rules;
}

interface Eslintrc {
  readonly extends?: string | readonly string[];
  readonly files?: string | readonly string[];
  readonly excludedFiles?: string | readonly string[];
  readonly ignorePatterns?: string | readonly string[];
  readonly overrides?: readonly Eslintrc[];
  readonly rules?: Rules;
}

function withPrefix(glob: string, change: (rest: string) => string): string {
  return glob.startsWith('!') ? `!${change(glob.slice(1))}` : change(glob);
}

function addFlat(entries: readonly FlatEntry[], config: EslintConfig): void {
  for (const entry of entries) {
    const placed = (glob: string): string =>
      withPrefix(glob, (rest) => path.posix.join(entry.basePath ?? '', rest));
    const ignores = (entry.ignores ?? []).map(placed);
    const isOnlyIgnores = Object.keys(entry).every((key) => ['name', 'basePath', 'ignores'].includes(key));
    const files = (entry.files ?? (entry.basePath ? ['**'] : undefined))?.map((all) =>
      listOf(all).map(placed),
    );
    if (isOnlyIgnores) config.ignores.push(...ignores);
    else if (entry.rules) config.layers.push({ scopes: [{ files, ignores }], rules: entry.rules });
  }
}

/** In an .eslintrc, a glob without a slash is for a name in any folder. */
function inAnyFolder(glob: string): string {
  return withPrefix(glob, (rest) => (/\/./.test(rest) ? rest.replace(/^\.?\//, '') : `**/${rest}`));
}

/** "acme" is the package eslint-config-acme, and "@acme" is @acme/eslint-config. */
function specifierFor(name: string): string {
  if (name.startsWith('.') || path.isAbsolute(name) || name.includes('eslint-config')) return name;
  if (!name.startsWith('@')) return `eslint-config-${name}`;
  return name.includes('/') ? name.replace('/', '/eslint-config-') : `${name}/eslint-config`;
}

async function addEslintrc(
  rc: Eslintrc,
  files: readonly string[],
  around: readonly Scope[],
  config: EslintConfig,
): Promise<void> {
  const own = {
    files: listOf(rc.files).map((glob) => [inAnyFolder(glob)]),
    ignores: listOf(rc.excludedFiles).map(inAnyFolder),
  };
  const scopes = rc.files === undefined ? around : [...around, own];
  // The presets of ESLint and its plugins know no project's folders or tags.
  for (const name of listOf(rc.extends).filter((one) => !/^(?:eslint|plugin):/.test(one))) {
    try {
      const file = resolveFrom(files.at(-1)!, specifierFor(name));
      if (files.includes(file)) throw new Error(`"extends" leads back to ${name}.`);
      await addEslintrc((await loadFile(file)) as Eslintrc, [...files, file], scopes, config);
    } catch (error) {
      if (name.startsWith('.') || !codeOf(error)?.endsWith('MODULE_NOT_FOUND')) throw error;
      config.missing.push(name);
    }
  }
  config.ignores.push(...listOf(rc.ignorePatterns).map(inAnyFolder));
  if (rc.rules) config.layers.push({ scopes, rules: rc.rules });
  for (const override of rc.overrides ?? []) await addEslintrc(override, files, scopes, config);
}

export async function readEslintConfig(exported: unknown, file: string, root: string): Promise<EslintConfig> {
  const folder = toProjectPath(root, path.dirname(file));
  const config: EslintConfig = { folder, layers: [], ignores: [], missing: [] };
  if (Array.isArray(exported) || path.basename(file).startsWith('eslint.config.'))
    addFlat([exported].flat(Infinity) as FlatEntry[], config);
  else
    await addEslintrc(
      isRecord(exported) && isRecord(exported.eslintConfig) ? exported.eslintConfig : (exported as Eslintrc),
      [file],
      [],
      config,
    );
  return config;
}

/** A later "!" takes files out of the list again. */
function ignoredBy(globs: readonly string[], select: (glob: string) => Selection): Selection {
  let ignored: Selection = [];
  for (const glob of globs)
    ignored = glob.startsWith('!')
      ? difference(ignored, select(glob.slice(1)))
      : union(ignored, select(glob));
  return ignored;
}

/** A later layer wins. One that gives only a severity keeps the options of those before it. */
export function settingsOf(
  rule: string,
  { folder, layers, ignores }: EslintConfig,
  code: Codebase,
): Setting[] {
  const select = (glob: unknown): Selection => {
    if (typeof glob !== 'string') throw new CannotDraw('The config chooses files with a function.');
    if (glob.startsWith('!')) return difference(EVERY_FILE, select(glob.slice(1)));
    return filesByGlob(joinPath(folder, glob), code);
  };
  const selectWithFolders = (glob: string): Selection => {
    const name = glob.replace(/\/$/, '');
    const mayBeFile = name === glob && /[.*][^/]*$/.test(name);
    const mayBeFolder = !/\.[\w{},]+$/.test(name.replace(/(?:^|\/)\./, '')) && !name.endsWith('/**');
    return union(mayBeFile ? select(name) : [], mayBeFolder ? select(`${name}/**`) : []);
  };
  const filesIn = ({ files, ignores: left }: Scope): Selection =>
    difference(
      files ? union(...files.map((all) => all.map(select).reduce(intersection))) : EVERY_FILE,
      ignoredBy(left, select),
    );

  const own = layers.filter(({ rules }) => rules[rule] !== undefined);
  if (own.length === 0) return [];
  const linted = difference(select('**'), ignoredBy(ignores, selectWithFolders));
  let parts: { files: Selection; severity: unknown; options?: unknown }[] = [
    { files: linted, severity: 'off' },
  ];
  for (const { scopes, rules } of own) {
    const [severity, options] = listOf(rules[rule]);
    if (!SEVERITIES.includes(severity))
      throw new TypeError(`${rule} has the severity ${JSON.stringify(severity)}`);
    const files = scopes.map(filesIn).reduce(intersection, EVERY_FILE);
    parts = parts
      .flatMap((part) => [
        { ...part, files: difference(part.files, files) },
        { files: intersection(part.files, files), severity, options: options ?? part.options },
      ])
      .filter((part) => part.files.length > 0);
  }
  return parts
    .filter(({ severity }) => severity !== 'off' && severity !== 0)
    .map(({ files, severity, options }) => ({
      files,
      options,
      onlyWarns: severity === 'warn' || severity === 1,
    }));
}
