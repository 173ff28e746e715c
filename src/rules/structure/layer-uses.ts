// Layers of which some are selections of declarations. They are judged by uses, since one file may hold several.
import type { CodeModel, Declaration, Use } from '../../core/code.js';
import { memoize } from '../../core/collections.js';
import { printEntry } from '../../core/entry.js';
import { ArchfreezeError } from '../../core/error.js';
import { isOutside } from '../../core/paths.js';
import type { RuleDefinition } from '../../core/phrase.js';
import type { Evaluation, Finding, RuleContext } from '../../core/rule.js';
import { withMissingTypes } from '../code/missing-types.js';
import { withOwner } from '../code/targets.js';
import { keyOf, labelOf, useFinding } from '../code/use-findings.js';
import { withWholeProjectCache } from '../language/caching.js';
import { declarationTestFor, summarizeUndecided } from '../language/evaluate.js';
import type { Scope } from '../language/predicate.js';
import {
  brokenBy,
  describeConstraint,
  type Layering,
  layersByPattern,
  placementFindings,
  requireFiles,
  requireSense,
} from './layer-check.js';

function inSeveralLayers(declaration: Declaration, layers: readonly string[]): Finding {
  const { file, line, column } = declaration;
  return {
    entry: printEntry({ ...keyOf(declaration), words: 'should be in one layer' }),
    message: `${labelOf(declaration)} is in several layers: ${layers.join(', ')}`,
    remedy: 'Narrow one of the selections.',
    file,
    line,
    column,
  };
}

export async function checkLayersByUses(
  layering: Layering,
  definition: RuleDefinition,
  context: RuleContext,
): Promise<Evaluation> {
  requireSense(layering, context);
  const evaluation = await withWholeProjectCache(definition, context, (code) =>
    Promise.resolve(judgeUses(layering, context, code)),
  );
  return withMissingTypes(evaluation, context);
}

function judgeUses(layering: Layering, context: RuleContext, code: CodeModel): Evaluation {
  const scope: Scope = { context, code, warnings: [], unmatched: [], restsOn: [] };
  code.takeUndecidedPlaces();
  const selecting = memoize((declaration: Declaration): string[] =>
    layering.layers
      .filter(({ selections }) =>
        code.attempt(declaration, () => selections.some((one) => one.includes(declaration, scope))),
      )
      .map(({ name }) => name),
  );
  const byPattern = memoize(layersByPattern(layering));
  /** A member's own layer goes before its class's, and that before its file's. */
  const layersOf = (declaration: Declaration): readonly string[] =>
    withOwner(declaration)
      .map(selecting)
      .find(({ length }) => length > 0) ?? byPattern(declaration.module ?? declaration.file);

  const selected = context.files
    .flatMap((file) => code.declarationsIn(file))
    .filter((one) => selecting(one).length > 0);
  const filled = new Set(selected.flatMap(selecting));
  const empty = layering.layers.find(
    ({ name, patterns, optional }) => patterns.length === 0 && !optional && !filled.has(name),
  );
  if (empty && !layering.allOptional && !context.settings.allowEmpty) {
    const problem = `The layer "${empty.name}" of the rule "${context.ruleId}" is empty: there are no ${empty.selections.map(({ description }) => description).join(' or ')}.`;
    throw new ArchfreezeError(problem, 'Fix the selection, or make the layer optional.');
  }
  requireFiles(layering, context, filled);

  const judge = (use: Use): Finding[] => {
    const { origin, target } = use;
    const [users, used] = [layersOf(origin), layersOf(target)];
    const isExcepted = layering.exceptions.some(
      ([from, to]) =>
        from.match(origin.file) !== undefined && to.match(target.module ?? target.file) !== undefined,
    );
    const isUnplaced = users.length === 0 || used.length === 0;
    const isBeyond = used.length === 0 && (isOutside(target.file) || target.file === 'global');
    if (users[0] === used[0] || users.length > 1 || used.length > 1 || isExcepted) return [];
    if (isUnplaced && (!layering.judgesUnplaced || isBeyond)) return [];
    if (use.kind === 'type' && context.settings.typeOnly === 'skip') return [];
    const broken = brokenBy(layering.constraints, users[0], used[0]);
    if (!broken) return [];
    const group = `${users[0] ?? 'Code in no layer'} may not use ${used[0] ?? 'code in no layer'}`;
    return [
      {
        ...useFinding(use, `${group}: ${labelOf(origin)} uses ${target.qualifiedName}`),
        group,
        details: [describeConstraint(broken)],
      },
    ];
  };
  const memberName = memoize((name: string) =>
    code.declarationsNamed(name).some((one) => layersOf(one).length > 0),
  );
  const withSelected = new Set(selected.map(({ file }) => file));
  const findings = [
    ...selected.filter((one) => selecting(one).length > 1).map((one) => inSeveralLayers(one, selecting(one))),
    ...context.files.flatMap((file) => {
      const layers = byPattern(file);
      const isPlaced = layers.length === 1 || (layers.length === 0 && withSelected.has(file));
      const uses =
        layers.length > 0 || withSelected.has(file) || layering.judgesUnplaced
          ? code.usesIn(file, { memberName })
          : [];
      return [...(isPlaced ? [] : placementFindings(file, layers, layering)), ...uses.flatMap(judge)];
    }),
  ];
  return {
    findings,
    ...summarizeUndecided(context, code.takeUndecidedPlaces()),
    declares: declarationTestFor(context, code),
    restsOn: ({ file }) => code.filesBehindImportsOf(file),
  };
}
