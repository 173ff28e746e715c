// Finds the violations that the rules of the merge base see in today's code, but that today's check does not report.
// For each, it says what hides it: the store, a diagram, an ignore pattern or the config.
import { groupBy, lazy } from '../../core/collections.js';
import { parseEntry, printEntry } from '../../core/entry.js';
import type { Dependency } from '../../core/graph.js';
import type { Finding } from '../../core/rule.js';
import { findIgnored, type IgnorePattern } from '../../freeze/ignore-patterns.js';
import { matchStore } from '../../freeze/reconcile.js';
import type { LineMatcher } from '../../freeze/store.js';
import { isDiagramRule } from '../../rules/diagram/diagram-rule.js';
import { firstOfEachEntry } from '../assess.js';
import { type Follower, placesOf } from '../follower.js';
import type { LooseningKind, RuleOutcome } from '../results.js';
import type { RuleChange } from './rule-change.js';

export interface HiddenViolation {
  readonly finding: Finding;
  /** The kind of change that hides it. */
  readonly kind: LooseningKind;
}

/** Cuts the name off an entry such as "a.ts -> b.ts {save}", so that it compares equal under either "granularity". */
export function edgeOf(entry: string): string {
  return entry.endsWith('}') ? printEntry({ ...parseEntry(entry), name: undefined }) : entry;
}

export interface FormerFilters {
  readonly ignorePatterns: readonly IgnorePattern[];
  readonly stored: readonly string[];
  readonly matcher?: LineMatcher;
  readonly follower: Follower;
}

/** What a check at the merge base would have called new. */
async function newUnderOldRules(
  { id, findings, context, successor }: RuleChange,
  { ignorePatterns, stored, matcher, follower }: FormerFilters,
): Promise<Finding[]> {
  const inOldGranularity = ({ entry }: Finding): string =>
    context.settings.granularity === 'file' ? edgeOf(entry) : entry;
  const all = firstOfEachEntry(findings);
  const entries = [...new Set(all.map(inOldGranularity))];
  const ignored = findIgnored(entries, ignorePatterns, new Set());
  const { frozen } = await matchStore({
    actual: entries.filter((entry) => !ignored.has(entry)),
    stored,
    matcher,
    async findMoves(fresh, lost) {
      const question = { fresh: placesOf(fresh, all), stored, lost, evaluation: successor?.evaluation };
      return (await follower.follow(id, question)).origins;
    },
  });
  return all.filter(
    (one) =>
      !one.onlyWarns &&
      !ignored.has(inOldGranularity(one)) &&
      (one.strict || !frozen.has(inOldGranularity(one))),
  );
}

/** Gives a function that says which kind of change keeps today's check from reporting a finding. */
function causeFinder({ rule, successor, context }: RuleChange): (finding: Finding) => LooseningKind {
  const isDiagram = isDiagramRule(rule);
  const kindOfRule = isDiagram ? 'diagram' : 'config';
  if (!successor) return () => kindOfRule;
  const edgesOf = (findings: readonly Finding[]): Set<string> =>
    new Set(findings.map(({ entry }) => edgeOf(entry)));
  const [found, ignored] = [edgesOf(successor.findings), edgesOf(successor.ignored)];
  const warned = edgesOf(successor.findings.filter(({ onlyWarns }) => onlyWarns));
  const judged = new Set(successor.context.files);
  const importsOf = lazy(() => groupBy(successor.context.dependencies, ({ from }) => from));
  const importsUnderOldSettings = lazy(() => groupBy(context.dependencies, ({ from }) => from));
  return ({ entry, strict }) => {
    if (found.has(edgeOf(entry)))
      return strict || successor.rule.severity === 'warning' || warned.has(edgeOf(entry))
        ? kindOfRule
        : 'store';
    if (ignored.has(edgeOf(entry))) return 'ignore';
    const { file, target } = parseEntry(entry);
    const imports = (all: readonly Dependency[] = []): boolean => all.some(({ to }) => to === target);
    // If today's settings still see the import, the diagram must be what allows it. Under an <<indirect>> ban the file does
    // not import the target itself, so then it is enough that the file is still judged.
    const isStillSeen = imports(importsUnderOldSettings().get(file))
      ? imports(importsOf().get(file))
      : judged.has(file);
    const hasLeftScope =
      context.settings.consider !== successor.context.settings.consider &&
      !successor.evaluation.covers?.({ file, target });
    return isDiagram && isStillSeen && !hasLeftScope ? 'diagram' : 'config';
  };
}

export async function hiddenViolationsOf(
  change: RuleChange,
  filters: FormerFilters,
  today: readonly RuleOutcome[],
): Promise<HiddenViolation[]> {
  if (change.rule.severity === 'warning') return [];
  const reported = new Set(today.flatMap((rule) => rule.new.map(({ entry }) => entry)));
  const hidden = (await newUnderOldRules(change, filters)).filter(
    ({ entry }) => !reported.has(entry) && !reported.has(edgeOf(entry)),
  );
  if (hidden.length === 0) return [];
  const causeOf = causeFinder(change);
  return hidden.map((finding) => ({ finding, kind: causeOf(finding) }));
}
