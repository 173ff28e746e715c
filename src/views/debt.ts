import { refuseConflict, storePolicy } from '../check/store-policy.js';
import { compareText, groupBy, largestGroups, lazy, sortedUnique } from '../core/collections.js';
import { parseEntry } from '../core/entry.js';
import type { Rule } from '../core/rule.js';
import type { Project } from '../project/project.js';
import { loadRules, selectRules } from '../project/rule-set.js';
import { isDiagramRule } from '../rules/diagram/diagram-rule.js';
import { judge } from '../rules/diagram/judge.js';
import type { Component } from '../rules/diagram/placement.js';

interface DebtEntry {
  readonly rule: string;
  readonly entry: string;
  readonly file: string;
  /** The components at its ends, for an import that a diagram forbids. */
  readonly from?: string;
  readonly to?: string;
  readonly comments: readonly string[];
}

/** The entries between two components, or the other entries of one rule. */
export interface DebtPair {
  readonly rule: string;
  readonly from?: string;
  readonly to?: string;
  readonly count: number;
  readonly files: readonly string[];
  readonly comments: readonly string[];
}

export interface Debt {
  readonly total: number;
  readonly pairs: readonly DebtPair[];
  readonly files: readonly { file: string; count: number; comments: readonly string[] }[];
  /** The pairs that a few files clear, cheapest first. */
  readonly cheapestWins: readonly DebtPair[];
  readonly entries: readonly DebtEntry[];
}

const MOST_FILES_OF_A_WIN = 3;

async function entriesOf(project: Project, id: string, rule: Rule): Promise<DebtEntry[]> {
  const stored = await project.ledger.read(id);
  refuseConflict(stored, project.ledger.placeOf(id), storePolicy(project.config, false, true));
  const architecture = isDiagramRule(rule)
    ? rule.architecture(project.contextFor(id, rule.settings))
    : undefined;
  const importsOf = lazy(() => groupBy(project.graph.dependencies, ({ from }) => from));
  const nameOf = (component: Component | undefined): string => component?.name ?? 'no component';
  const endsOf = (from: string, to: string): Pick<DebtEntry, 'from' | 'to'> => {
    const { componentsOf, placement } = architecture!;
    // An entry names a package, of which only a subpath may be in the box.
    const imports = placement.looksAtImports
      ? (importsOf().get(from) ?? []).filter((edge) => edge.to === to)
      : [];
    const refusal = [...imports, { from, to, typeOnly: false }]
      .map((edge) => judge(architecture!, edge, 'diagram'))
      .find((ruling) => ruling?.allowed === false);
    const boxOf = (file: string): Component | undefined =>
      componentsOf(file)[0] ?? placement.positionOf(file).overlaps[0];
    return { from: nameOf(refusal?.from ?? boxOf(from)), to: nameOf(refusal?.to ?? boxOf(to)) };
  };
  return (stored?.entries.toSorted() ?? []).map((entry) => {
    const { file, target } = parseEntry(entry);
    const comments = (stored!.comments.get(entry) ?? [])
      .map((comment) => comment.replace(/^#+\s*/, ''))
      .filter(Boolean);
    return {
      rule: id,
      entry,
      file: file || entry,
      ...(architecture && target && endsOf(file, target)),
      comments,
    };
  });
}

function commentsOn(entries: readonly DebtEntry[]): string[] {
  return [...new Set(entries.flatMap(({ comments }) => comments))];
}

export async function summarizeDebt(project: Project, ruleIds?: readonly string[]): Promise<Debt> {
  const rules = selectRules((await loadRules(project)).rules, ruleIds);
  const entries = (await Promise.all(rules.map(([id, rule]) => entriesOf(project, id, rule)))).flat();
  const pairs = largestGroups(entries, ({ rule, from, to }) => `${rule}\0${from}\0${to}`).map(
    ([, some]): DebtPair => {
      const { rule, from, to } = some[0]!;
      return {
        rule,
        from,
        to,
        count: some.length,
        files: sortedUnique(some.map(({ file }) => file)),
        comments: commentsOn(some),
      };
    },
  );
  return {
    total: entries.length,
    pairs,
    files: largestGroups(entries, ({ file }) => file).map(([file, some]) => ({
      file,
      count: some.length,
      comments: commentsOn(some),
    })),
    cheapestWins: pairs
      .filter(({ files }) => files.length <= MOST_FILES_OF_A_WIN)
      .sort(
        (a, b) =>
          a.files.length - b.files.length || a.count - b.count || compareText(a.files[0]!, b.files[0]!),
      ),
    entries,
  };
}
