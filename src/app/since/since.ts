// Finds the ways in which the rules are looser than at the merge base with a ref.
import { isArchfreezeError } from '../../core/error.js';
import { joinPath } from '../../core/paths.js';
import { count, listSome } from '../../core/words.js';
import { readIgnorePatterns, type IgnorePattern } from '../../freeze/ignore-patterns.js';
import type { StoreChange } from '../../freeze/ledger.js';
import { findMoves } from '../../freeze/moves.js';
import { parseStore } from '../../freeze/store-text.js';
import { Architecture } from '../../rules/diagram/architecture.js';
import { bind, type Matches } from '../../rules/diagram/binding.js';
import { isDiagramRule } from '../../rules/diagram/diagram-rule.js';
import { toProjectPath } from '../../system/files.js';
import type { Config } from '../config/config.js';
import type { Project } from '../project.js';
import type { Loosening, LooseningKind } from '../results.js';
import { expandDiagramGlobs, readDiagramFile, ruleIdOf, type RuleSet } from '../rule-set.js';
import { type Baseline, openBaseline } from './baseline.js';
import { compareConfig } from './config-changes.js';
import { compareDiagrams } from './diagram-changes.js';

type Found = Omit<Loosening, 'accepted'>;

interface Comparison {
  readonly project: Project;
  readonly ruleSet: RuleSet;
  readonly baseline: Baseline;
  /** The settings that would have held then, with today's flags. */
  readonly before: Config;
}

/** What was broken at the merge base held nothing back. */
function orElse<T>(read: () => T, fallback: T): T {
  try {
    return read();
  } catch (error) {
    if (isArchfreezeError(error)) return fallback;
    throw error;
  }
}

function oldDiagramFiles({ project, baseline, before }: Comparison): string[] {
  const named = before.diagrams?.map((file) => toProjectPath(project.root, file));
  if (!named) return [...baseline.files].filter((file) => /^diagrams\/[^./][^/]*\.puml$/.test(file));
  return expandDiagramGlobs(named, () => baseline.files).filter(
    (file) => baseline.readText(file) !== undefined,
  );
}

function diagramLoosenings(comparison: Comparison, oldFile: string): Found[] {
  const { project, ruleSet, baseline } = comparison;
  const rule =
    ruleSet.rules.get(ruleIdOf(oldFile)) ??
    ruleSet.rules.get(ruleIdOf(baseline.renames().get(oldFile) ?? ''));
  const current = isDiagramRule(rule) ? rule : undefined;
  if (
    current?.diagramFile === oldFile &&
    current.diagramIn(project).files.every((file) => baseline.readText(file) === project.readText(file))
  )
    return [];

  const old = orElse(() => readDiagramFile(oldFile, baseline.readText).diagram, undefined);
  if (!old)
    return [
      { kind: 'diagram', message: 'The diagram has changed, and the old one cannot be read.', file: oldFile },
    ];
  const context = project.contextFor(ruleIdOf(oldFile));
  const matches: Matches = (pattern) => [...baseline.files].some((file) => pattern.match(file) !== undefined);
  const before = new Architecture(bind(old, matches), context.settings.hiddenArrows);
  if (!current) {
    const isIncluded = [...ruleSet.rules.values()].some(
      (other) => isDiagramRule(other) && other.diagramIn(project).files.includes(oldFile),
    );
    const wasRule = !isIncluded && before.binding.components.some(({ patterns }) => patterns.some(matches));
    return wasRule
      ? [
          {
            kind: 'diagram',
            message: `The diagram is gone, and with it the rule "${ruleIdOf(oldFile)}".`,
            file: oldFile,
          },
        ]
      : [];
  }
  return compareDiagrams(before, current.architecture(context), context, baseline).map(
    ({ message, place }) => ({
      kind: 'diagram',
      message,
      file: place?.file ?? current.diagramFile,
      line: place?.line,
    }),
  );
}

function oldEntries({ project, ruleSet, baseline, before }: Comparison, id: string): readonly string[] {
  const folder =
    typeof before.store === 'object'
      ? project.ledger.folder!
      : toProjectPath(project.root, before.store ?? 'frozen');
  const entriesOf = (ruleId: string): readonly string[] | undefined => {
    const file = joinPath(folder, `${ruleId}.txt`);
    const text = baseline.readText(file);
    return text === undefined ? undefined : orElse(() => parseStore(text, file).entries, []);
  };
  const rule = ruleSet.rules.get(id);
  const formerId = (): string =>
    ruleIdOf(
      [...baseline.renames()].find(([, to]) => isDiagramRule(rule) && to === rule.diagramFile)?.[0] ?? id,
    );
  return entriesOf(id) ?? entriesOf(formerId()) ?? [];
}

async function storeLoosenings(comparison: Comparison, changes: readonly StoreChange[]): Promise<Found[]> {
  const { project, ruleSet, baseline } = comparison;
  const { ledger } = project;
  if (ledger.folder === undefined) {
    return [
      {
        kind: 'store',
        message: 'A custom store is not in git, so it may have gained entries unseen.',
        file: project.configFile ?? '.',
      },
    ];
  }
  const found: Found[] = [];
  for (const id of ruleSet.rules.keys()) {
    const stored = (await ledger.read(id))?.entries;
    const now = new Set(stored ?? changes.find(({ ruleId }) => ruleId === id)?.entries);
    const then = new Set(now.size > 0 ? oldEntries(comparison, id) : []);
    const added = [...now].filter((entry) => !then.has(entry));
    const lost = [...then].filter((entry) => !now.has(entry));
    const moved = new Set(
      findMoves(lost, added, { exists: (file) => project.exists(file), renames: baseline.renames }).values(),
    );
    const gained = added.filter((entry) => !moved.has(entry)).sort();
    if (gained.length > 0) {
      found.push({
        kind: 'store',
        message: `The store gained ${count(gained.length, 'entry', 'entries')}: ${listSome(gained, 10)}`,
        file: ledger.placeOf(id),
      });
    }
  }
  return found;
}

function ignoreLoosenings({ project, baseline }: Comparison): Found[] {
  const meaningOf = ({ expression }: IgnorePattern): string => String(expression);
  const known = new Set(orElse(() => readIgnorePatterns(baseline.readText), []).map(meaningOf));
  return readIgnorePatterns(project.readText)
    .filter((pattern) => !known.has(meaningOf(pattern)))
    .map(({ text, file, line }) => ({
      kind: 'ignore',
      message: `The ignore pattern "${text}" is new.`,
      file,
      line,
    }));
}

export async function findLoosenings(
  project: Project,
  ruleSet: RuleSet,
  changes: readonly StoreChange[],
  { since, accept = [] }: { since: string; accept?: readonly LooseningKind[] },
): Promise<Loosening[]> {
  const baseline = openBaseline(project.root, since);
  const { before, looser } = compareConfig(project, baseline);
  const comparison = { project, ruleSet, baseline, before: { ...before, ...project.overrides } };
  const found: Found[] = [
    ...(await storeLoosenings(comparison, changes)),
    ...oldDiagramFiles(comparison).flatMap((file) => diagramLoosenings(comparison, file)),
    ...ignoreLoosenings(comparison),
    ...looser.map((change) => ({ kind: 'config' as const, ...change })),
  ];
  return found.map((loosening) => ({ ...loosening, accepted: accept.includes(loosening.kind) }));
}
