// Runs or parses another tool's config file, whatever language it is written in.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Jiti from 'jiti';
import type * as Yaml from 'js-yaml';
import { isRecord } from '../../core/collections.js';
import { parseJsonObject } from '../../system/json.js';
import { importNatively } from '../../system/native-import.js';

function run(file: string): Promise<unknown> {
  if (/\.[cm]?ts$/.test(file))
    return (require('jiti') as typeof Jiti).createJiti(file, { fsCache: false }).import(file);
  return importNatively(pathToFileURL(file).href);
}

/** `file` is absolute. */
export async function loadFile(file: string): Promise<unknown> {
  if (/\.[cm]?[jt]s$/.test(file)) {
    const exported = await run(file);
    return isRecord(exported) && 'default' in exported ? exported.default : exported;
  }
  const text = fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
  const isJson = /\.json[c5]?$/.test(file) || (!/\.ya?ml$/.test(file) && /^\s*[{/]/.test(text));
  return isJson ? parseJsonObject(text, path.basename(file)) : (require('js-yaml') as typeof Yaml).load(text);
}

/** The file that a config means by `extends`. */
export function resolveFrom(file: string, specifier: string): string {
  const { resolve } = createRequire(file);
  // Both tools find "./base" also where it is base.cjs, which Node does not.
  for (const extension of ['.cjs', '.mjs'])
    if (specifier.startsWith('.') && fs.existsSync(path.resolve(file, '..', specifier + extension)))
      return resolve(specifier + extension);
  return resolve(specifier);
}

/** A setting that may be one value, or a list of them. */
export function listOf<T>(value: T | readonly T[] | undefined): T[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? [...(value as T[])] : [value as T];
}
