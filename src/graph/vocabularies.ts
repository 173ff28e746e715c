// Gives each folder its vocabulary: the names that its files may use without importing them, as in Nuxt.
import zlib from 'node:zlib';
import { memoize } from '../core/collections.js';
import { folderOf } from '../core/paths.js';
import type { AutoImports } from './frameworks/framework.js';
import type { Frameworks } from './frameworks/frameworks.js';
import type { Vocabulary } from './scan/auto/auto-imports.js';

/** A scan holds only for the vocabulary that it was made with, which the key stands for. */
export interface KeyedVocabulary extends Vocabulary {
  readonly key: number;
}

/** The vocabulary of each folder that has one. */
export type Vocabularies = ReadonlyMap<string, KeyedVocabulary>;

function vocabularyOf({ names, tags, modules = [] }: AutoImports): KeyedVocabulary {
  const key = zlib.crc32(JSON.stringify([[...names.keys()], [...tags.keys()], modules]));
  return { names: new Set(names.keys()), tags: new Set(tags.keys()), modules, key };
}

export function vocabulariesOf(frameworks: Frameworks, files: readonly string[]): Vocabularies {
  const once = memoize(vocabularyOf);
  const vocabularies = new Map<string, KeyedVocabulary>();
  for (const folder of new Set(files.map(folderOf))) {
    const { autoImports } = frameworks.at(folder);
    if (autoImports && autoImports.names.size + autoImports.tags.size > 0)
      vocabularies.set(folder, once(autoImports));
  }
  return vocabularies;
}

export function vocabularyFor(vocabularies: Vocabularies, file: string): KeyedVocabulary | undefined {
  return vocabularies.size === 0 ? undefined : vocabularies.get(folderOf(file));
}
