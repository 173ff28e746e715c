// Proposes the steps that change only an import statement: writing `import type`, or importing the same names from a
// file that is allowed.
import { groupBy } from '../core/collections.js';
import { TYPE_PREFIX } from '../core/entry.js';
import type { Dependency } from '../core/graph.js';
import { isOutside } from '../core/paths.js';
import { listSome } from '../core/text.js';
import { WHOLE_MODULE } from '../graph/outline/outline.js';
import type { Situation } from './proposals.js';
import type { Proposal } from './step.js';
import { importsUsedOnlyAsTypes } from './type-uses.js';

function indebtedImportsOf(file: string, { trial, debt }: Situation): Dependency[][] {
  return [...groupBy(trial.importsOf(file), ({ to }) => to).values()].filter(
    (imports) => debt.countOf(imports) > 0,
  );
}

function asTypeImport(dependency: Dependency): Dependency {
  const names = dependency.names?.map((name) => (name.startsWith(TYPE_PREFIX) ? name : TYPE_PREFIX + name));
  return { ...dependency, typeOnly: true, loadsTypes: false, names };
}

export function proposeImportType(file: string, situation: Situation): Proposal[] {
  const { trial, code, debt } = situation;
  const worthAsking = indebtedImportsOf(file, situation).filter(
    (imports) =>
      imports.some(({ typeOnly }) => !typeOnly) &&
      imports.every((one) => !one.isLazy && trial.permits(asTypeImport(one))),
  );
  if (worthAsking.length === 0) return [];
  const forTypes = importsUsedOnlyAsTypes(file, code.textOf(file) ?? '');
  const removed = worthAsking
    .filter((imports) => imports.every(({ specifier }) => forTypes.has(specifier)))
    .flat();
  if (removed.length === 0) return [];
  const specifiers = [...new Set(removed.map(({ specifier }) => `"${specifier}"`))];
  return [
    {
      kind: 'import-type',
      file,
      action: `In ${file}, write "import type" for ${listSome(specifiers, Infinity)}`,
      change: { removed, added: removed.map(asTypeImport) },
      estimate: debt.countOf(removed),
    },
  ];
}

/** The file that declares a name, and those that hand it on by imports which are permitted. */
function providersOf(origin: string, { trial }: Situation): Set<string> {
  const providers = new Set([origin]);
  for (const provider of providers)
    for (const dependency of trial.importsInto(provider))
      if (dependency.isReExport && trial.permits(dependency)) providers.add(dependency.from);
  return providers;
}

export function proposeOtherImports(file: string, situation: Situation): Proposal[] {
  const { trial, code, debt, layout } = situation;
  return indebtedImportsOf(file, situation).flatMap((removed): Proposal[] => {
    const { to: target } = removed[0]!;
    if (isOutside(target) || removed.every((one) => trial.permits(one))) return [];
    // Another file can have the same names only through a re-export, which the graph shows without parsing.
    if (![...trial.importsOf(target), ...trial.importsInto(target)].some(({ isReExport }) => isReExport))
      return [];
    const names = code.namesTaken(file, target);
    const origins = names.map((name) => (name === WHOLE_MODULE ? undefined : code.originOf(target, name)));
    if (!origins[0] || origins.includes(undefined)) return [];
    const hasAllNames = (provider: string): boolean =>
      names.every((name, at) => {
        const origin = code.originOf(provider, name);
        return origin?.file === origins[at]!.file && origin.name === origins[at]!.name;
      });
    const provider = [...providersOf(origins[0].file, situation)].find(
      (other) =>
        other !== file &&
        !isOutside(other) &&
        layout.packageOf(other) === layout.packageOf(file) &&
        trial.staysDrawn(target, other) &&
        removed.every((one) => trial.permits({ ...one, to: other })) &&
        hasAllNames(other),
    );
    if (provider === undefined) return [];
    return [
      {
        kind: 'change-import',
        file,
        action: `In ${file}, import ${listSome(names, Infinity)} from ${provider} instead of ${target}`,
        change: { removed, added: removed.map((one) => ({ ...one, to: provider })) },
        estimate: debt.countOf(removed),
      },
    ];
  });
}
