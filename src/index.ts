// The library's public surface. Everything here has to keep working in every later release.
import type { CheckOptions } from './check/options.js';
import type { CheckResult } from './check/results.js';
import type { Metrics } from './metrics/metrics.js';
import type { ProjectOptions } from './project/project.js';

/**
 * Checks a project as the command `archfreeze` does, but prints nothing and does not end the process. Where the
 * command would exit with 2, this rejects with an `ArchfreezeError`.
 *
 * @example
 * const result = await check({ root: 'packages/api' });
 * for (const { file, message } of result.new) console.log(file, message);
 */
export async function check(options: CheckOptions = {}): Promise<CheckResult> {
  const { checkProjects, toCheckResult } = await import('./library/engine.js');
  return toCheckResult(await checkProjects(options));
}

export interface MetricsOptions extends ProjectOptions {
  /** Measure the slices that a pattern with `(*)` makes, instead of a diagram's components. */
  slices?: string;
}

/**
 * Measures coupling, abstractness and visibility, as `archfreeze metrics` does.
 *
 * @example
 * const { components } = await metrics({ slices: 'src/features/(*)' });
 */
export async function metrics({ slices, ...options }: MetricsOptions = {}): Promise<Metrics> {
  const { measure, Project } = await import('./library/engine.js');
  return measure(await Project.open(options), slices);
}

export type { CheckOptions, CheckResult, Metrics };
export { type Config, defineConfig } from './config/config.js';
export type { Declaration } from './core/code.js';
export { ArchfreezeError } from './core/error.js';
export type { Warning } from './core/graph.js';
export type { Violation } from './core/rule.js';
export { defaultLineMatcher, type LineMatcher, memoryStore, type ViolationStore } from './freeze/store.js';
export { textStore } from './freeze/text-store.js';
export { freeze } from './library/freeze.js';
export type { ArchRule } from './rules/arch-rule.js';
export {
  everyTestAsserts,
  noConsole,
  noDeprecatedUse,
  noFieldInjection,
  noFrameworkArtifactCalls,
  noGenericErrors,
  utilitiesAreStateless,
} from './library/ready-made.js';
export {
  classes,
  constructors,
  enums,
  fields,
  functions,
  interfaces,
  members,
  methods,
  noClasses,
  noConstructors,
  noEnums,
  noFields,
  noFunctions,
  noInterfaces,
  noMembers,
  noMethods,
  noTypes,
  noVariables,
  types,
  variables,
} from './library/declarations.js';
export { all, no, type SubjectSource } from './library/own-subjects.js';
export type { Predicate, Subject } from './rules/language/predicate.js';
export {
  diagram,
  files,
  layeredArchitecture,
  noFiles,
  onionArchitecture,
  slices,
} from './library/structure.js';
