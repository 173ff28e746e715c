// Says each problem with imports once, by its cause, at the first place that has it.
import { groupBy } from '../core/collections.js';
import type { Dependency, UndeclaredImport, UnresolvedImport, Warning } from '../core/graph.js';
import { folderOf, joinPath, packageNameOf } from '../core/paths.js';
import { count, listSome } from '../core/text.js';
import type { FileScan } from './scan/scan.js';

interface ImportPlace {
  readonly from: string;
  readonly line: number;
}

function byCause<T extends ImportPlace>(
  code: string,
  places: readonly T[],
  causeOf: (place: T) => string,
  messageFor: (some: readonly [T, ...T[]], cause: string) => string,
): Warning[] {
  return [...groupBy(places, causeOf)].map(([cause, some]) => {
    const { from: file, line } = some[0]!;
    return { code, message: messageFor(some as [T, ...T[]], cause), file, line };
  });
}

function howMany(some: readonly ImportPlace[]): string {
  const files = new Set(some.map(({ from }) => from)).size;
  return some.length === 1 ? '' : ` (${count(some.length, 'import')} in ${count(files, 'file')})`;
}

export function unresolvedWarnings(imports: readonly UnresolvedImport[]): Warning[] {
  const isRelative = (specifier: string): boolean => specifier.startsWith('.');
  // The cause of "../gone/a" is the folder that it leads into, and that of "~/a/b" is its first segment, "~".
  const causeOf = ({ from, specifier }: UnresolvedImport): string =>
    isRelative(specifier)
      ? `./${folderOf(joinPath(folderOf(from), specifier))}`
      : specifier.split('/', /^@[^/]/.test(specifier) ? 2 : 1).join('/');
  return byCause('unresolved-import', imports, causeOf, (some) => {
    const specifiers = [...new Set(some.map(({ specifier }) => `"${specifier}"`))];
    const remedy = isRelative(some[0].specifier)
      ? 'Fix the path, or have git ignore the target if it is generated'
      : 'Fix it, declare the package, or name the alias under "aliases" in the config';
    const problem =
      specifiers.length === 1
        ? 'leads to no file of the project, so it was'
        : 'lead to no file of the project, so they were';
    return `${listSome(specifiers)} ${problem} not judged${howMany(some)}. ${remedy}.`;
  });
}

export function undeclaredWarnings(imports: readonly UndeclaredImport[]): Warning[] {
  return byCause(
    'undeclared-package',
    imports.filter(({ shouldBeDeclared }) => shouldBeDeclared),
    ({ specifier }) => packageNameOf(specifier.slice(specifier.lastIndexOf('!') + 1)),
    (some, name) =>
      `"${name}" is in no package.json, and was taken for a package${howMany(some)}. Declare it, or map it under "aliases" in the config.`,
  );
}

export function miscasedWarnings(imports: readonly Dependency[]): Warning[] {
  return byCause(
    'letter-case',
    imports,
    ({ to }) => to,
    (some, to) =>
      `"${some[0].specifier}" differs from ${to} in letter case, which fails on Linux${howMany(some)}. Spell it as the file is.`,
  );
}

export function damageWarning(file: string, { cause, line }: NonNullable<FileScan['damage']>): Warning {
  const message = `The file ${cause}, so some of its imports may be missing.`;
  return { code: 'unreadable-file', message, file, line };
}

/** Warnings that say the same of several files become one. */
export function mergeAlike(warnings: readonly Warning[]): Warning[] {
  return [...groupBy(warnings, ({ code, message }) => `${code} ${message}`).values()].map(
    ([first, ...others]) => {
      const also = others.flatMap(({ file }) => file ?? []);
      return also.length === 0
        ? first!
        : { ...first!, message: `${first!.message} The same holds for ${listSome(also)}.` };
    },
  );
}
