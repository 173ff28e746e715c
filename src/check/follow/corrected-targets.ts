// Carries an entry over when an upgrade of archfreeze has corrected where its import leads.
//
// Say that an earlier release took "#lib/db.js" for src/db.js, and froze main.js -> src/db.js. Today the same import
// leads to lib/db.js. No code has changed, so that is the same debt.
import path from 'node:path';
import { groupBy, lazy, memoize } from '../../core/collections.js';
import { printEntry } from '../../core/entry.js';
import { isArchfreezeError } from '../../core/error.js';
import type { Dependency } from '../../core/graph.js';
import { toProjectPath } from '../../system/files.js';
import { findWorkTree } from '../../system/git.js';
import type { CodeChange } from './code-change.js';
import type { CodeVersions } from './code-versions.js';
import type { Debt, Fresh, Frozen } from './debt.js';

/** The last step of a chain may be any import of its end. A few of them show what the end was taken for. */
const MOST_LAST_STEPS = 20;

/** The commit whose store is asked about, or HEAD if the store is not committed. Undefined without git. */
function commitOfStore(versions: CodeVersions, storeFile: string | undefined): CodeChange | undefined {
  const { project, mergeBase } = versions;
  const top = mergeBase?.top ?? findWorkTree(project.root);
  if (top === undefined) return undefined;
  try {
    const git = versions.repositoryAt(top);
    if (mergeBase) return versions.since(mergeBase.id, git);
    const files = storeFile === undefined ? [] : [toProjectPath(top, path.resolve(project.root, storeFile))];
    const [latest] = git.commitsChanging(files, { from: git.heads(), most: 1 });
    const commit = latest?.id ?? git.heads()[0];
    return commit === undefined ? undefined : versions.since(commit, git);
  } catch (error) {
    if (isArchfreezeError(error)) return undefined;
    throw error;
  }
}

export function findCorrectedTargets(
  debt: Debt,
  violations: readonly Fresh[],
  versions: CodeVersions,
): Map<string, string[]> {
  const { graph, builder } = versions.project;
  const withoutTarget = (entry: Fresh | Frozen): string => printEntry({ ...entry, target: '' });
  const entries = groupBy(
    debt.frozen.filter(({ target, replacedBy }) => target !== undefined && !replacedBy),
    withoutTarget,
  );
  const importsOfTarget = lazy(() => groupBy(graph.dependencies, ({ to }) => to));
  const formerTargetsOf = memoize((dependency: Dependency) => builder.formerTargetsOf(dependency));
  const whenFrozen = lazy(() => commitOfStore(versions, debt.question.storeFile));

  /** Otherwise, somebody who has a frozen import of src/db.js could add one of lib/db.js. */
  const isOld = ({ from, specifier, to }: Dependency, { isLost }: Frozen): boolean => {
    const change = whenFrozen();
    if (!change?.past.has(from)) return isLost;
    return change.then.importsOf(from).some((old) => old.specifier === specifier && old.to === to);
  };

  const origins = new Map<string, string[]>();
  for (const violation of violations) {
    const candidates = entries.get(withoutTarget(violation));
    if (!candidates || violation.target === undefined) continue;
    const all = importsOfTarget().get(violation.target) ?? [];
    const direct = all.filter(({ from }) => from === violation.file);
    const imports = direct.length > 0 ? direct : all.slice(0, MOST_LAST_STEPS);
    const isOrigin = (entry: Frozen): boolean =>
      (entry.isLost || direct.length > 0) &&
      imports.some((one) => formerTargetsOf(one).has(entry.target!) && isOld(one, entry));
    const found = candidates.filter(isOrigin).map(({ text }) => text);
    if (found.length > 0) origins.set(violation.text, found);
  }
  return origins;
}
