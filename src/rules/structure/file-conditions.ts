// Implements the conditions on a file's imports, such as `dependOn` and `onlyBeImportedBy`.
import { groupBy, memoize } from '../../core/collections.js';
import { digraphOf, explore, traceBack } from '../../core/digraph.js';
import { printEntry } from '../../core/entry.js';
import { type Dependency, moduleOf, withoutOnlyNamed } from '../../core/graph.js';
import { isOutside, nameOf, packageOf } from '../../core/paths.js';
import type { Finding } from '../../core/rule.js';
import { type Condition, withNone, withSome } from '../language/condition.js';
import { residesIn } from '../language/naming.js';
import { holds, type Predicate, type Scope, type Subject } from '../language/predicate.js';
import { cycleFindings } from './cycles.js';
import { describeImport, importFindings, reachability, whileImported } from './imports.js';

/** The other end of an import. */
export interface Targets {
  readonly description: string;
  readonly predicate: Predicate<Subject>;
  /** Whether it names outside packages, which need not be in use. */
  readonly namesPackages: boolean;
}

export function fileSubject(file: string): Subject {
  return { file, name: nameOf(file) };
}

export function matching(patterns: readonly string[]): Targets {
  return {
    description: patterns.join(' or '),
    predicate: residesIn(patterns),
    namesPackages: patterns.some(isOutside),
  };
}

export function filesThat(predicate: Predicate<Subject>): Targets {
  return {
    description: `files that ${predicate.description}`,
    predicate,
    namesPackages: /\b(?:npm|node):/.test(predicate.description),
  };
}

function testFor(
  { predicate, description, namesPackages }: Targets,
  scope: Scope,
): (target: string) => boolean {
  const test = memoize((module: string) =>
    holds(
      predicate,
      isOutside(module) ? { ...fileSubject(packageOf(module)), module } : fileSubject(module),
      scope,
    ),
  );
  const { files, dependencies } = scope.context.graph;
  if (!namesPackages && !files.some(test) && !dependencies.some(({ to }) => test(to)))
    scope.unmatched.push(description);
  return test;
}

/** The imports for which `offends` holds, found by the subject at one of their ends. */
function importsBy(
  end: 'from' | 'to',
  { context }: Scope,
  subjects: readonly Subject[],
  offends: (dependency: Dependency, chosen: ReadonlySet<string>) => boolean,
): (subject: Subject) => Finding[] {
  const chosen = new Set(subjects.map(({ file }) => file));
  const found = groupBy(
    context.dependencies.filter((edge) => chosen.has(edge[end]) && offends(edge, chosen)),
    (edge) => edge[end],
  );
  return ({ file }) =>
    (found.get(file) ?? []).flatMap((edge) =>
      importFindings(edge, { message: `This file may not import ${edge.to}` }),
    );
}

export function dependOn(targets: Targets): Condition<Subject> {
  return withSome(`depend on ${targets.description}`, (scope, subjects) => {
    const isTarget = testFor(targets, scope);
    return importsBy('from', scope, subjects, (edge) => isTarget(moduleOf(edge)));
  });
}

export function onlyDependOn(targets: Targets): Condition<Subject> {
  return withNone(`only depend on ${targets.description}`, (scope, subjects) => {
    const isAllowed = testFor(targets, scope);
    return importsBy(
      'from',
      scope,
      subjects,
      (edge, chosen) => !chosen.has(edge.to) && !isAllowed(moduleOf(edge)),
    );
  });
}

export function onlyBeImportedBy(importers: Targets): Condition<Subject> {
  return withNone(`only be imported by ${importers.description}`, (scope, subjects) => {
    const isAllowed = testFor(importers, scope);
    return importsBy('to', scope, subjects, ({ from }, chosen) => !chosen.has(from) && !isAllowed(from));
  });
}

export function reach(targets: Targets): Condition<Subject> {
  return withSome(`transitively depend on ${targets.description}`, (scope) => {
    const isMatch = testFor(targets, scope);
    // Of a package, only the imports of the right subpaths are left, so it is a target if it is reached.
    const dependencies = scope.context.dependencies.filter(
      (edge) => !isOutside(edge.to) || isMatch(moduleOf(edge)),
    );
    const isTarget = (target: string): boolean => isOutside(target) || isMatch(target);
    const reachedFrom = reachability(dependencies);
    scope.restsOn.push(({ file }) => reachedFrom(file));
    // A file that is only named is a dependency of its importer, and no step on the way from another file.
    const steps = withoutOnlyNamed(dependencies);
    const ends = dependencies.filter(({ to }) => isTarget(to)).map(({ to }) => to);
    const leadsToTarget = explore(digraphOf(steps.map(({ from, to }) => [to, from])), ends);
    const importsOf = groupBy(
      dependencies.filter(({ to, isOnlyNamed }) => (isOnlyNamed ? isTarget(to) : leadsToTarget.has(to))),
      ({ from }) => from,
    );
    // A path ends at its first target: what lies behind that is the target's own affair.
    const onward = digraphOf(
      [...importsOf.values()]
        .flat()
        .filter(({ from, isOnlyNamed }) => !isTarget(from) && !isOnlyNamed)
        .map(({ from, to }) => [from, to]),
    );
    const importOf = (from: string, to: string): Dependency =>
      importsOf.get(from)!.find((edge) => edge.to === to)!;

    return ({ file }) => {
      const cameFrom = explore(
        onward,
        (importsOf.get(file) ?? []).map(({ to }) => to),
      );
      return [...cameFrom.keys()]
        .filter((target) => target !== file && isTarget(target))
        .map((target) => {
          const path = [file, ...traceBack(cameFrom, target).reverse()];
          const steps = path.slice(1).map((to, at) => importOf(path[at]!, to));
          const { line, column } = steps[0]!;
          const message = `This file may not reach ${target}: ${path.join(' -> ')}`;
          return {
            entry: printEntry({ file, target }),
            message,
            file,
            line,
            column,
            details: steps.map(describeImport),
          };
        });
    };
  });
}

export function beFreeOfCycles(): Condition<Subject> {
  return withNone('be free of cycles', ({ context, restsOn }) => {
    restsOn.push(whileImported(context.dependencies, reachability(context.dependencies)));
    const steps = withoutOnlyNamed(context.dependencies)
      .filter(({ to }) => !isOutside(to))
      .map((dependency) => ({ from: dependency.from, to: dependency.to, dependency }));
    const found = groupBy(
      cycleFindings(steps, () => undefined),
      ({ file }) => file,
    );
    return ({ file }) => found.get(file) ?? [];
  });
}
