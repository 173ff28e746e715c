// Checks the imports of a project against the layers of `layeredArchitecture()` or `onionArchitecture()`.
import { memoize } from '../../core/collections.js';
import { printEntry } from '../../core/entry.js';
import { ArchfreezeError } from '../../core/error.js';
import { type Dependency, moduleOf } from '../../core/graph.js';
import { isNarrower } from '../../core/narrowing.js';
import { isOutside } from '../../core/paths.js';
import { matchesAny, type Pattern } from '../../core/pattern.js';
import type { Finding, RuleContext } from '../../core/rule.js';
import { didYouMean } from '../../core/text.js';
import { aboutNothing } from '../arch-rule.js';
import type { OtherSide } from '../code/targets.js';
import { forEachCrossing } from '../crossings.js';
import { type Exception, importFindings, without } from './imports.js';

interface Layer {
  readonly name: string;
  readonly patterns: readonly Pattern[];
  readonly selections: readonly OtherSide[];
  readonly optional: boolean;
}

/** The only layers that a layer may use, or be used by. */
export interface Constraint {
  readonly layer: string;
  readonly side: 'use' | 'be used by';
  readonly others: readonly string[];
}

export interface Layering {
  readonly layers: readonly Layer[];
  readonly constraints: readonly Constraint[];
  readonly exceptions: readonly Exception[];
  readonly allOptional: boolean;
  /** Whether imports from and to project files in no layer are judged. */
  readonly judgesUnplaced: boolean;
  /** If set, every file that matches none of these must be in a layer. */
  readonly completeExcept?: readonly Pattern[];
}

export function describeConstraint({ layer, side, others }: Constraint): string {
  return others.length > 0
    ? `${layer} may only ${side} ${others.join(', ')}`
    : `${layer} may ${side} no other layer`;
}

export function requireSense({ layers, constraints, completeExcept }: Layering, context: RuleContext): void {
  const names = layers.map(({ name }) => name);
  const problem = (cause: string, remedy: string): ArchfreezeError =>
    new ArchfreezeError(`The rule "${context.ruleId}" ${cause}.`, remedy);
  const twice = names.find((name, at) => names.indexOf(name) !== at);
  if (twice !== undefined)
    throw problem(`defines the layer "${twice}" twice`, 'Give all its patterns at once.');
  const unknown = constraints
    .flatMap(({ layer, others }) => [layer, ...others])
    .find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw problem(
      `has no layer "${unknown}"`,
      `${didYouMean(unknown, names)}Define it with layer(…).definedBy(…).`,
    );
  }
  if (constraints.length === 0 && !completeExcept)
    throw problem('forbids nothing', 'Define two layers or more, and say which may use which.');
}

/** Gives a function that finds the layers of a file. As in a diagram, the narrower of two patterns wins. */
export function layersByPattern({ layers }: Layering): (target: string) => string[] {
  const all = layers.flatMap(({ name, patterns }) => patterns.map((pattern) => ({ name, pattern })));
  return (target) => {
    const claims = all.filter(({ pattern }) => pattern.match(target) !== undefined);
    if (claims.length < 2) return claims.map(({ name }) => name);
    const winners = claims.filter(
      (claim) => !claims.some((other) => isNarrower(other.pattern, claim.pattern)),
    );
    return [...new Set(winners.map(({ name }) => name))];
  };
}

/** `filled` names the layers that hold a declaration. */
export function requireFiles(
  { layers, allOptional }: Layering,
  context: RuleContext,
  filled?: ReadonlySet<string>,
): void {
  if (context.settings.allowEmpty) return;
  const empty = layers.filter(
    ({ name, patterns }) => !filled?.has(name) && !context.files.some((file) => matchesAny(patterns, file)),
  );
  const required = empty.find(
    ({ optional, patterns }) => !optional && !allOptional && !patterns.some(({ outside }) => outside),
  );
  if (required) {
    const problem = `The layer "${required.name}" of the rule "${context.ruleId}" matches no file: ${required.patterns.map(({ text }) => text).join(', ')}`;
    throw new ArchfreezeError(problem, 'Fix the pattern, or make the layer optional.');
  }
  if (empty.length === layers.length) throw aboutNothing(context, 'no layer matches a file');
}

export function brokenBy(
  constraints: readonly Constraint[],
  from: string | undefined,
  to: string | undefined,
): Constraint | undefined {
  return constraints.find(({ layer, side, others }) => {
    const [own, other] = side === 'use' ? [from, to] : [to, from];
    return layer === own && (other === undefined || !others.includes(other));
  });
}

export function placementFindings(
  file: string,
  layers: readonly string[],
  { completeExcept }: Layering,
): Finding[] {
  const place = { file, line: 1, column: 1 };
  if (layers.length > 1) {
    const message = `This file is in several layers: ${layers.join(', ')}`;
    return [
      {
        ...place,
        entry: printEntry({ file, words: 'in several layers' }),
        message,
        remedy: 'Narrow one of the patterns.',
        group: 'Files in several layers',
      },
    ];
  }
  if (!completeExcept || matchesAny(completeExcept, file)) return [];
  return [
    {
      ...place,
      entry: printEntry({ file, words: 'in no layer' }),
      message: 'This file is in no layer',
      group: 'Files in no layer',
    },
  ];
}

export function checkLayers(layering: Layering, context: RuleContext): Finding[] {
  requireSense(layering, context);
  requireFiles(layering, context);
  const layersOf = layersByPattern(layering);
  // One list for each layer and one for none, so that an import within either is no crossing.
  const listOf = memoize((name: string | undefined) => (name === undefined ? [] : [name]));
  const placesOf = memoize((target: string) => {
    const names = layersOf(target);
    return names.length > 1 ? names : listOf(names[0]);
  });
  const misplaced = context.files.filter((file) => placesOf(file).length !== 1);
  const findings = misplaced.flatMap((file) => placementFindings(file, placesOf(file), layering));
  const constraintOn = memoize((user: string | undefined) =>
    memoize((used: string | undefined) => brokenBy(layering.constraints, user, used)),
  );
  const judge = (dependency: Dependency, users: readonly string[], used: readonly string[]): void => {
    if (users.length === 0 || used.length === 0) {
      if (!layering.judgesUnplaced || (used.length === 0 && isOutside(dependency.to))) return;
    }
    // A file in several layers has its own finding.
    if (users.length > 1 || used.length > 1) return;
    const broken = constraintOn(users[0])(used[0]);
    if (!broken) return;
    const message = `${users[0] ?? 'A file in no layer'} may not use ${used[0] ?? 'a file in no layer'}`;
    findings.push(
      ...importFindings(dependency, { message, group: message, details: [describeConstraint(broken)] }),
    );
  };
  const placesOfUsed = layering.layers.some(({ patterns }) => patterns.some(({ whole }) => whole))
    ? (dependency: Dependency): string[] => placesOf(moduleOf(dependency))
    : undefined;
  forEachCrossing(without(layering.exceptions, context.dependencies), placesOf, judge, placesOfUsed);
  return findings;
}
