// Finds the rules that check less than before although their text is the same.
//
// Say that a rule bans calls of `Db.raw`, and a branch renames that method. The rule now finds nothing. In the same
// way, a file that moves out of its layer is no longer judged.
import { lazy } from '../../core/collections.js';
import { isOutside, isSourceFile } from '../../core/paths.js';
import { pathPatternsOf, targetNamesOf } from '../../core/phrase.js';
import type { RuleContext } from '../../core/rule.js';
import { listSome } from '../../core/text.js';
import { readOutline } from '../../graph/outline/read-outline.js';
import type { Comparison, RuleVersion } from './weaker-rules.js';

function isDeclaredIn(files: readonly string[], readText: RuleContext['readText'], target: string): boolean {
  const lastName = target.slice(target.lastIndexOf('.') + 1);
  return files.some((file) => {
    const text = readText(file) ?? '';
    const blocks = text.includes(lastName) ? (readOutline(file, text)?.blocks ?? []) : [];
    return blocks.some(
      ({ kind, name }) => kind === 'declaration' && (name === target || name.endsWith(`.${target}`)),
    );
  });
}

function lostNames({ rule, evaluation, context }: RuleVersion, { baseline: { code } }: Comparison): string[] {
  // A declaration that is gone today was in a file that has changed.
  const changed = lazy(() => [...code.files()].filter((file) => isSourceFile(file) && code.hasChanged(file)));
  const wasDeclared = (name: string): boolean => isDeclaredIn(changed(), (file) => code.readText(file), name);
  const isGone = (name: string): boolean =>
    wasDeclared(name) && !isDeclaredIn(context.graph.files, context.readText, name);
  return (rule.definition ? targetNamesOf(rule.definition) : []).filter((target) => {
    const [first = ''] = target.split('.');
    // `UserRepo.remove` is lost with its class, also if it was inherited.
    if (evaluation.unmatchedTargets?.includes(target)) return wasDeclared(target) || isGone(first);
    // A name such as "save" still matches something of the browser's once the project's own is renamed.
    return target === first && evaluation.findings.length === 0 && isGone(target);
  });
}

function lostPatterns({ rule }: RuleVersion, { effects, baseline }: Comparison): string[] {
  const patterns = rule.definition ? pathPatternsOf(rule.definition).filter((text) => !isOutside(text)) : [];
  const matchedCode = (text: string): boolean =>
    [...baseline.files()].some((file) => isSourceFile(file) && effects.matches(text, file));
  return patterns.filter((text) => !effects.matchesToday(text) && matchedCode(text));
}

function filesThatLeftLayers(old: RuleVersion, current: RuleVersion, { baseline }: Comparison): string[] {
  const [layerThen, layerNow] = [old.evaluation.componentOf, current.evaluation.componentOf];
  if (!layerThen || !layerNow) return [];
  const judged = new Set(current.context.files);
  return [...baseline.renames()]
    .filter(([from, to]) => judged.has(to) && layerThen(from) !== undefined && layerNow(to) === undefined)
    .map(([from, to]) => `${to} (it was in ${layerThen(from)})`);
}

/** Sentences that say what today's rule no longer reaches. */
export function whatIsOutOfReach(old: RuleVersion, current: RuleVersion, comparison: Comparison): string[] {
  const targets = [...lostPatterns(current, comparison), ...lostNames(current, comparison)];
  const files = filesThatLeftLayers(old, current, comparison);
  return [
    ...(targets.length > 0
      ? [`Nothing matches ${listSome(targets)} any more. Change the rule to follow the code.`]
      : []),
    ...(files.length > 0 ? [`It no longer judges ${listSome(files)}.`] : []),
  ];
}
