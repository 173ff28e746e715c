// The shape of a dependency-cruiser config, and how `extends` merges two of them.
import { isRecord } from '../../core/collections.js';
import { listOf, loadFile, resolveFrom } from './load.js';
import { requireText } from './translation.js';

/** A list of regular expressions means any of them. */
type Expressions = string | readonly string[];

export interface Condition {
  readonly path?: Expressions;
  readonly pathNot?: Expressions;
  readonly dependencyTypes?: readonly string[];
  readonly dependencyTypesNot?: readonly string[];
  readonly circular?: boolean;
  readonly viaOnly?: Condition;
  readonly reachable?: boolean;
  readonly couldNotResolve?: boolean;
  readonly preCompilationOnly?: boolean;
}

export interface CruiserRule {
  readonly name?: string;
  readonly comment?: string;
  readonly severity?: string;
  readonly scope?: string;
  readonly module?: unknown;
  readonly from?: Condition;
  readonly to?: Condition;
}

type Filter = Expressions | { readonly path?: Expressions };

export interface CruiserConfig {
  readonly extends?: string | readonly string[];
  readonly forbidden?: readonly CruiserRule[];
  readonly allowed?: readonly CruiserRule[];
  readonly allowedSeverity?: string;
  readonly required?: readonly CruiserRule[];
  readonly options?: {
    readonly exclude?: Filter;
    readonly includeOnly?: Filter;
    readonly doNotFollow?: Filter;
    readonly tsPreCompilationDeps?: boolean | 'specify';
  };
}

export function sourceOf(filter: Filter | undefined): string | undefined {
  const expressions: unknown[] = listOf<unknown>(isRecord(filter) ? filter.path : filter);
  return expressions.map((one) => requireText(one, 'a path')).join('|') || undefined;
}

/** Undefined for a rule that is switched off. Without a severity, a rule only warns. */
export function severityOf(written = 'warn'): 'error' | 'warn' | undefined {
  if (!['error', 'warn', 'info', 'ignore'].includes(written))
    throw new TypeError(`${JSON.stringify(written)} is none of the severities error, warn, info and ignore`);
  if (written === 'ignore') return undefined;
  return written === 'error' ? 'error' : 'warn';
}

/** A rule with the name of one in the base changes that rule, key by key. */
function mergedRules(base: readonly CruiserRule[] = [], own: readonly CruiserRule[] = []): CruiserRule[] {
  const namesakeIn = (rules: readonly CruiserRule[], { name }: CruiserRule): CruiserRule | undefined =>
    name === undefined ? undefined : rules.find((rule) => rule.name === name);
  return [
    ...own.map((rule) => ({ ...namesakeIn(base, rule), ...rule })),
    ...base.filter((rule) => !namesakeIn(own, rule)),
  ];
}

export async function withBases(
  config: CruiserConfig,
  file: string,
  extending: readonly string[] = [],
): Promise<CruiserConfig> {
  if (extending.includes(file)) throw new Error(`"extends" leads back to ${file}.`);
  let merged = config;
  for (const specifier of listOf(config.extends)) {
    const baseFile = resolveFrom(file, specifier);
    const base = await withBases((await loadFile(baseFile)) as CruiserConfig, baseFile, [...extending, file]);
    merged = {
      forbidden: mergedRules(base.forbidden, merged.forbidden),
      required: mergedRules(base.required, merged.required),
      allowed: [...(merged.allowed ?? []), ...(base.allowed ?? [])],
      allowedSeverity: merged.allowedSeverity ?? base.allowedSeverity,
      options: { ...base.options, ...merged.options },
    };
  }
  return merged;
}
