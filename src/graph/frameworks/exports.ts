// The names that the files of a folder export, for frameworks that import them by themselves.
import { folderOf, joinPath, nameOf } from '../../core/paths.js';
import { parseIfLight } from '../scan/oxc-scanner.js';
import { dialectOfFile, syntaxErrorIn } from '../scan/scan.js';
import type { AutoImport } from './framework.js';
import type { ToolContext } from './tool-context.js';
import { pascalOfWords, wordsOf } from './words.js';

const SCRIPT = /\.(?:[cm]?[jt]s|[jt]sx)$/;

/** use-cart.ts and useCart/index.ts both export useCart. */
function defaultNameOf(file: string): string {
  const stem = nameOf(file.replace(/(?:\/index)?\.\w+$/, ''));
  const [first = '', ...others] = wordsOf(stem);
  return /[-_.]/.test(stem) ? first + pascalOfWords(others) : stem;
}

function exportsOf(context: ToolContext, file: string, seen = new Set<string>()): [string, AutoImport][] {
  const { disk, finder, listing } = context.layout;
  if (seen.has(file)) return [];
  seen.add(file);
  const text = listing.away.has(file) ? '' : disk.readCode(file);
  const parsed = parseIfLight(text, dialectOfFile(file));
  if (!parsed || listing.away.has(file))
    context.gaps.push({
      file,
      line: syntaxErrorIn(file, text),
      hides: 'all',
      problem: 'What this file exports cannot be read',
    });
  else if (text.trim() === '') context.gaps.push({ file, hides: 'uses', problem: 'This file is empty' });
  return (parsed?.module.staticExports ?? []).flatMap(({ entries }) =>
    entries.flatMap(({ exportName, moduleRequest, isType }): [string, AutoImport][] => {
      const name =
        String(exportName.kind) === 'Default' || exportName.name === 'default'
          ? defaultNameOf(file)
          : exportName.name;
      if (name !== null)
        return seen.size > 1 && name !== exportName.name
          ? []
          : [[name, { targets: [file], typeOnly: isType }]];
      const other = moduleRequest?.value.startsWith('.')
        ? finder.find(joinPath(folderOf(file), moduleRequest.value))
        : undefined;
      return other !== undefined && SCRIPT.test(other) ? exportsOf(context, other, new Set(seen)) : [];
    }),
  );
}

/** Each of `folders` may be a glob, also one for files. Of two exports of one name, the earlier counts. */
export function exportsOfFolders(context: ToolContext, folders: readonly string[]): Map<string, AutoImport> {
  const { index } = context.layout;
  const files = folders.flatMap((folder) =>
    index.filesMatching(
      /\.(?:\w+|\{.*\})$|\/\*\*\/\*$/.test(folder)
        ? [folder]
        : [`${folder}/*`, ...(folder.endsWith('/*') ? [folder] : [])],
    ),
  );
  const names = new Map<string, AutoImport>();
  for (const file of new Set(files.filter((one) => SCRIPT.test(one) && !/\.(?:test|spec)\./.test(one)))) {
    for (const [name, found] of exportsOf(context, file)) {
      // A type and a value may share a name, and a use of the value is no type-only one.
      if (!names.has(name) || (names.get(name)!.typeOnly && !found.typeOnly)) names.set(name, found);
    }
  }
  return names;
}
