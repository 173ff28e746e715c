// Decides whether what a rule on declarations finds can be cached, and under which key.
import { createHash } from 'node:crypto';
import { isPhrase, type RuleDefinition } from '../../core/phrase.js';
import type { Evaluation, Finding, RuleContext } from '../../core/rule.js';
import type { CodeModel, PlainFinding } from '../../core/code.js';

/** They compare the text of a type, in which the order of a union depends on what the checker has seen before. */
const PRINTS_TYPES = /^(?:not|doNot)?have(?:Type|ReturnType|ParameterTypes)$/i;

/** The words of a rule and all their arguments. */
function leavesOf(value: unknown): unknown[] {
  if (isPhrase(value)) return [{ word: value.word }, ...value.args.flatMap(leavesOf)];
  const isContainer = typeof value === 'object' && value !== null && !(value instanceof RegExp);
  return isContainer ? Object.values(value).flatMap(leavesOf) : [value];
}

/** Undefined for a rule that must be run every time. A function that the user wrote may read anything. */
export function cacheKeyOf(definition: RuleDefinition, { settings }: RuleContext): string | undefined {
  const isUncertain = (leaf: unknown): boolean =>
    typeof leaf === 'function' || PRINTS_TYPES.test((leaf as { word?: string } | undefined)?.word ?? '');
  if (leavesOf(definition).some(isUncertain)) return undefined;
  return JSON.stringify([definition, settings], (_, value: unknown) =>
    value instanceof RegExp ? { regExp: String(value) } : value,
  );
}

/** "Crud" and "save" for a rule that names `Crud.save`. */
export function namesIn(definition: RuleDefinition): string[] {
  return leavesOf(definition).flatMap((leaf) => (typeof leaf === 'string' ? leaf.split('.') : []));
}

export function plainFinding(finding: Finding): PlainFinding & Finding {
  const { entry, message, file, line, column, details, formerEntries, group, remedy } = finding;
  return { entry, message, file, line, column, details, formerEntries, group, remedy };
}

/** For a rule that looks at the whole project: runs it, unless no file has changed since it last ran. */
export async function withWholeProjectCache(
  definition: RuleDefinition,
  context: RuleContext,
  evaluate: (code: CodeModel) => Promise<Evaluation>,
): Promise<Evaluation> {
  const ruleKey = cacheKeyOf(definition, context);
  if (ruleKey === undefined) return evaluate(await context.code());

  const results = await context.results();
  // Unlike a rule that goes file by file, it may depend on the imports of assets and packages, and its warnings name it.
  const imports = context.dependencies.map(({ to }) => to);
  const scope = createHash('sha1')
    .update(JSON.stringify([context.ruleId, context.files, imports]))
    .digest('base64');
  let full: Evaluation | undefined;
  const cached = await results.whole(`${ruleKey} ${scope}`, async (code) => {
    const { findings, warnings, undecided, unmatchedTargets, subjects } = (full = await evaluate(code));
    return {
      findings: findings.map(plainFinding),
      warnings,
      undecided,
      unmatchedTargets,
      subjects: subjects?.(),
    };
  });
  const { subjects } = cached;
  return (
    full ?? {
      ...cached,
      subjects: subjects && (() => subjects),
      evidence: async () => evaluate(await results.sharedModel()),
    }
  );
}
