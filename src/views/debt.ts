// Gathers the data for `archfreeze debt`: the frozen entries, grouped in several ways.
import { planSteps } from '../advice/plan.js';
import type { Step } from '../advice/step.js';
import { refuseConflict, storePolicy } from '../check/store-policy.js';
import { compareText, groupBy, largestGroups, lazy, sortedUnique, sum } from '../core/collections.js';
import { parseEntry } from '../core/entry.js';
import type { Rule } from '../core/rule.js';
import type { Project } from '../project/project.js';
import { loadRules, selectRules } from '../project/rule-set.js';
import { isDiagramRule } from '../rules/diagram/diagram-rule.js';
import { judge } from '../rules/diagram/judge.js';
import type { Component } from '../rules/diagram/placement.js';
import { debtByOwner, type OwnedDebt } from './owners.js';
import { recentStoreChanges } from './store-changes.js';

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
  /** The steps, in the order in which to take them. */
  readonly steps: readonly Step[];
  /** The number of entries for each imported file or package. */
  readonly targets: readonly { file: string; count: number }[];
  readonly owners: readonly OwnedDebt[];
}

/** A pair of components to whose debt several recent commits have added. */
export interface GrowingPair {
  readonly pair: DebtPair;
  readonly commits: number;
}

type Ends = Pick<DebtEntry, 'from' | 'to'>;

const MOST_FILES_OF_A_WIN = 3;

/** Once or twice may be haste. More often, the team seems to want this dependency. */
const FEWEST_COMMITS_OF_GROWTH = 3;

/** Gives the components at the ends of an entry. Only the imports that a diagram forbids have them. */
function endsFinder(project: Project, id: string, rule: Rule): (entry: string) => Ends | undefined {
  if (!isDiagramRule(rule)) return () => undefined;
  const architecture = rule.architecture(project.contextFor(id, rule.settings));
  const { componentsOf, placement } = architecture;
  const importsOf = lazy(() => groupBy(project.graph.dependencies, ({ from }) => from));
  const nameOf = (component: Component | undefined): string => component?.name ?? 'no component';
  const boxOf = (file: string): Component | undefined =>
    componentsOf(file)[0] ?? placement.positionOf(file).overlaps[0];
  return (entry) => {
    const { file: from, target: to } = parseEntry(entry);
    if (!to) return undefined;
    // An entry names a package, of which only a subpath may be in the box.
    const imports = placement.looksAtImports
      ? (importsOf().get(from) ?? []).filter((edge) => edge.to === to)
      : [];
    const refusal = [...imports, { from, to, typeOnly: false }]
      .map((edge) => judge(architecture, edge, 'diagram'))
      .find((ruling) => ruling?.allowed === false);
    return { from: nameOf(refusal?.from ?? boxOf(from)), to: nameOf(refusal?.to ?? boxOf(to)) };
  };
}

async function entriesOf(project: Project, id: string, rule: Rule): Promise<DebtEntry[]> {
  const stored = await project.storeSet.read(id);
  refuseConflict(stored, project.storeSet.placeOf(id), storePolicy(project.config, false, true));
  const endsOf = endsFinder(project, id, rule);
  return (stored?.entries.toSorted() ?? []).map((entry) => {
    const comments = (stored!.comments.get(entry) ?? [])
      .map((comment) => comment.replace(/^#+\s*/, ''))
      .filter(Boolean);
    return { rule: id, entry, file: parseEntry(entry).file || entry, ...endsOf(entry), comments };
  });
}

function commentsOn(entries: readonly DebtEntry[]): string[] {
  return [...new Set(entries.flatMap(({ comments }) => comments))];
}

export async function summarizeDebt(project: Project, ruleIds?: readonly string[]): Promise<Debt> {
  const { rules: allRules } = await loadRules(project);
  const rules = selectRules(allRules, ruleIds);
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
  const targets = entries.flatMap(({ entry }) => parseEntry(entry).target ?? []);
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
    steps: await planSteps(project, { rules: allRules, entries }),
    targets: largestGroups(targets, (target) => target).map(([file, some]) => ({ file, count: some.length })),
    owners: debtByOwner(
      project.root,
      entries.map(({ file }) => file),
    ),
  };
}

export async function findGrowingPairs(project: Project, pairs: readonly DebtPair[]): Promise<GrowingPair[]> {
  const { rules } = await loadRules(project);
  const betweenComponents = pairs.filter(({ from, to }) => from !== to);
  return [...groupBy(betweenComponents, ({ rule }) => rule)].flatMap(([id, ofRule]) => {
    const endsOf = endsFinder(project, id, rules.get(id)!);
    const keyOf = (ends: Ends | undefined): string => `${ends?.from}\0${ends?.to}`;
    const byPair = (entries: readonly string[]): Map<string, string[]> =>
      groupBy(entries, (entry) => keyOf(endsOf(entry)));
    const changes = recentStoreChanges(project, id).map(({ added, removed }) => ({
      added: byPair(added),
      removed: byPair(removed),
    }));
    return ofRule.flatMap((pair) => {
      const key = keyOf(pair);
      const growths = changes.map(
        ({ added, removed }) => (added.get(key)?.length ?? 0) - (removed.get(key)?.length ?? 0),
      );
      const commits = growths.filter((growth) => growth > 0).length;
      return commits >= FEWEST_COMMITS_OF_GROWTH && sum(growths) > 0 ? [{ pair, commits }] : [];
    });
  });
}
