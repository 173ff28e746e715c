// Finds archfreeze's config file and the default diagrams, and loads the config.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { isRecord } from '../core/collections.js';
import { ArchfreezeError, codeOf, isArchfreezeError, messageOf } from '../core/error.js';
import { composed } from '../core/paths.js';
import { escapeRegExp } from '../core/text.js';
import { mayHoldPatterns } from '../diagram/mermaid/reader.js';
import { namesIn, readText, stampOf, statOf } from '../system/files.js';
import { lineOfWord, parseJsonObject } from '../system/json.js';
import { importNatively } from '../system/native-import.js';
import type { Config } from './config.js';
import type { CompiledModule, ModuleSource } from './modules.js';
import { validateConfig } from './validate.js';

export const CONFIG_FILES = ['json', 'ts', 'mts', 'js', 'mjs'].map(
  (extension) => `archfreeze.config.${extension}`,
);

// CommonJS exports an empty object even where it exports nothing, so only the text can tell.
const EXPORTS_SETTINGS = /\bexport\s*(?:default|\{[^}]*\bdefault)\b|\bas default\b|\bexports\b/;

export const DEFAULT_DIAGRAM = /^diagrams\/[^./][^/]*\.(?:puml|mmd)$/;

export function defaultDiagrams(root: string): string[] {
  return namesIn(path.join(root, 'diagrams'))
    .map((name) => `diagrams/${composed(name)}`)
    .filter((file) => DEFAULT_DIAGRAM.test(file));
}

export function findConfigFile(root: string): string | undefined {
  const [file, second] = CONFIG_FILES.filter((name) => statOf(path.join(root, name), fs.lstatSync));
  if (second === undefined) return file;
  throw new ArchfreezeError(`There is also ${file}.`, 'Keep one config file.', { file: second });
}

/** A Mermaid file is most often only a picture, so one that is found by default must have a pattern. */
export function isOnlyAPicture(file: string, read: (file: string) => string | undefined): boolean {
  return file.endsWith('.mmd') && !mayHoldPatterns(read(file) ?? '');
}

/** Whether a folder has a config or diagrams. The diagrams may still turn out to be mere pictures. */
export function mayBeRoot(folder: string): boolean {
  const isRule = (file: string): boolean => !isOnlyAPicture(file, (name) => readText(folder, name));
  return findConfigFile(folder) !== undefined || defaultDiagrams(folder).some(isRule);
}

/** Node loads an ES module fastest, but never forgets it or what it imports. */
async function importConfig(
  root: string,
  file: string,
  cache: boolean,
  mayChange: boolean,
): Promise<unknown> {
  const absolute = path.join(root, file);
  const transformed = async (): Promise<unknown> => {
    const { ConfigModules } = await import('./modules.js');
    return new ConfigModules(root, cache).load(absolute);
  };
  if (mayChange || !file.endsWith('.mjs')) return transformed();
  try {
    // An edited file needs another address.
    return await importNatively(
      `${pathToFileURL(absolute).href}?${encodeURIComponent(stampOf(statOf(absolute)))}`,
    );
  } catch (error) {
    // The other way finds archfreeze without an installation, runs under Jest, and tells the line of a syntax error.
    const mayHelp =
      /^ERR_(?:MODULE_NOT_FOUND|VM_|UNKNOWN_FILE_EXTENSION)/.test(codeOf(error) ?? '') ||
      error instanceof SyntaxError;
    if (mayHelp) return transformed();
    throw error;
  }
}

async function runConfig(file: string, text: string, run: () => Promise<unknown>): Promise<Config> {
  let config: unknown;
  try {
    const exported = await run();
    config = isRecord(exported) && 'default' in exported ? await exported.default : exported;
  } catch (error) {
    const line = new RegExp(`${escapeRegExp(file)}(?:\\?[^:]*)?:(\\d+)`).exec(
      (error as Error | null)?.stack ?? '',
    )?.[1];
    const place = { file, line: line === undefined ? undefined : Number(line) };
    if (isArchfreezeError(error))
      throw error.file === undefined ? new ArchfreezeError(error.problem, error.remedy, place) : error;
    throw new ArchfreezeError(
      `The config cannot be loaded: ${messageOf(error).trim()}`,
      'Fix it, and run again.',
      place,
    );
  }
  if (isRecord(config) && EXPORTS_SETTINGS.test(text))
    return validateConfig(config, (key) => ({ file, line: lineOfWord(text, key) }));
  throw new ArchfreezeError(
    'The config exports no settings.',
    'End it with "export default defineConfig({ … })".',
    { file },
  );
}

export function parseJsonConfig(text: string, file: string): Config {
  return validateConfig(parseJsonObject(text, file), (key) => ({ file, line: lineOfWord(text, key) }));
}

export async function loadConfig(
  root: string,
  file: string,
  cache: boolean,
  mayChange = false,
): Promise<Config> {
  const text = readText(root, file) ?? '';
  if (file.endsWith('.json')) return parseJsonConfig(text, file);
  return runConfig(file, text, () => importConfig(root, file, cache, mayChange));
}

/** Runs a JavaScript or TypeScript config whose files may come from a commit, and also gives the code that was run. */
export async function loadConfigFrom(
  root: string,
  file: string,
  source: ModuleSource,
): Promise<{ config: Config; modules: CompiledModule[] }> {
  const { ConfigModules } = await import('./modules.js');
  const modules = new ConfigModules(root, false, source);
  const text = (source.readText ? source.readText(file) : readText(root, file)) ?? '';
  const config = await runConfig(file, text, () => modules.load(path.join(root, file)));
  return { config, modules: [...modules.compiled.values()] };
}
