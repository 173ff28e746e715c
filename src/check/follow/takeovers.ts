// Old debt in a new place: finds the frozen entries that new violations take over from.
//
// Say that order.ts -> db.ts is frozen, and save() moves from order.ts to storage.ts. The violation
// storage.ts -> db.ts has no entry. An earlier commit shows that the code in storage.ts that uses db.ts was in
// order.ts, and today's code shows that it has left. So the violation takes over, and is not new.
import path from 'node:path';
import { isAboutImport } from '../../core/entry.js';
import { isArchfreezeError } from '../../core/error.js';
import { folderOf } from '../../core/paths.js';
import { splitLines } from '../../core/text.js';
import { composedContent, parseStore } from '../../freeze/store-text.js';
import { WORD } from '../../graph/outline/outline.js';
import { onDisk, toProjectPath } from '../../system/files.js';
import { findWorkTree } from '../../system/git.js';
import type { GitHistory } from '../../system/git-history.js';
import { findDeclarationsByName, findFilesByName, type OldTexts } from './by-name.js';
import type { CodeChange } from './code-change.js';
import type { CodeVersions } from './code-versions.js';
import { commitsToTry } from './commits.js';
import { Comparison, isUntouchedBy, type Takeovers } from './comparison.js';
import { findCorrectedTargets } from './corrected-targets.js';
import { Debt, filesOf, type Fresh, type Frozen, importedTargetOf, type TakeoverQuestion } from './debt.js';
import { findFilesByGit } from './moved-files.js';
import { nearMissOf } from './near-misses.js';

/** The text output shows no more violations than this in full, unless it is asked to. */
const MOST_HINTS = 20;

/** Whether the code of a violation or an entry was in a commit, as far as can be told without running its rule. */
function wasIn({ past, then }: CodeChange, entry: Fresh | Frozen): boolean {
  const { file, declaration } = entry;
  const target = importedTargetOf(entry);
  if (!filesOf(entry).every((one) => past.has(one))) return false;
  if (target === undefined)
    return declaration === undefined || then.declaration(file, declaration) !== undefined;
  return !past.hasChanged(file) || then.importsOf(file).some(({ to }) => to === target);
}

function storeAt({ past }: CodeChange, file: string | undefined): readonly string[] {
  const text = file === undefined ? undefined : past.readText(file);
  return text === undefined ? [] : composedContent(parseStore(text, file!)).entries;
}

class Search {
  readonly comparison: Comparison;
  private readonly tried: CodeChange[] = [];

  constructor(
    private readonly versions: CodeVersions,
    private readonly debt: Debt,
  ) {
    this.comparison = new Comparison(debt);
  }

  private get pending(): readonly Fresh[] {
    return this.comparison.pending;
  }

  run(): void {
    const { debt, versions, comparison } = this;
    const { hints } = comparison.result;
    for (const top of this.repositoriesOfPending()) this.searchHistory(versions.repositoryAt(top));
    if (this.pending.length === 0) return;

    findFilesByGit(debt, versions.history, this.tried);
    comparison.settleWholeMoves();
    findFilesByName(debt, this.pending, this.oldTexts);
    findDeclarationsByName(debt, this.pending, this.oldTexts);
    comparison.settleWholeMoves();
    for (const violation of this.pending.slice(0, MOST_HINTS)) {
      const hint = hints.get(violation.text) ?? nearMissOf(violation, debt, versions.now, this.tried[0]);
      if (hint !== undefined) hints.set(violation.text, hint);
    }
  }

  /** A submodule has a history of its own. */
  private repositoriesOfPending(): Set<string> {
    const folders = new Set(this.pending.flatMap(filesOf).map(folderOf));
    const { root } = this.versions.project;
    return new Set([...folders].flatMap((folder) => findWorkTree(path.resolve(onDisk(root, folder))) ?? []));
  }

  private searchHistory(git: GitHistory): void {
    const { debt, versions } = this;
    const { project, mergeBase } = versions;
    const fromTop = (files: readonly string[]): string[] =>
      [...new Set(files)]
        .map((file) => toProjectPath(git.top, path.resolve(project.root, file)))
        .filter((file) => !file.startsWith('../'));
    const wasUnrecorded = (violation: Fresh, commit: string): boolean => {
      const change = versions.since(commit, git);
      return !!change && (wasIn(change, violation) || this.hadUnrecordedImport(change, violation));
    };
    const wasLost = (entry: Frozen, commit: string): boolean => {
      const change = entry.isLost ? versions.since(commit, git) : undefined;
      return !!change && !wasIn(change, entry);
    };
    const commits = commitsToTry(git, {
      filesOfViolationsIn: (commit) =>
        fromTop(this.pending.filter((one) => wasUnrecorded(one, commit)).flatMap(filesOf)),
      filesOfEntriesLostBy: (commit) =>
        fromTop(
          debt
            .candidatesFor(this.pending)
            .filter((one) => wasLost(one, commit))
            .flatMap(filesOf),
        ),
      storeFile: fromTop(debt.question.storeFile === undefined ? [] : [debt.question.storeFile])[0],
      mergeBase: mergeBase?.top === git.top ? mergeBase.id : undefined,
    });
    try {
      for (const commit of this.pending.length > 0 ? commits : []) {
        const change = versions.since(commit, git);
        if (change && !this.tried.includes(change)) this.compare(change);
        if (this.pending.length === 0) return;
      }
    } catch (error) {
      // Git cannot give an old file, as in a partial clone that is offline. The violations then stay new.
      if (!isArchfreezeError(error)) throw error;
    }
  }

  /** The violation may have had another target in the same component then, in a move that the store never recorded. */
  private hadUnrecordedImport({ then }: CodeChange, violation: Fresh): boolean {
    const { debt } = this;
    const component = isAboutImport(violation) ? debt.componentOf(violation.target!) : undefined;
    const isUnrecorded = (target: string): boolean => !debt.hasEntry({ ...violation, target });
    return (
      component !== undefined &&
      then.importsOf(violation.file).some(({ to }) => debt.componentOf(to) === component && isUnrecorded(to))
    );
  }

  private compare(change: CodeChange): void {
    const { debt } = this;
    this.tried.push(change);
    if (this.pending.every((violation) => isUntouchedBy(change, violation))) return;

    // The gate asks about the store of the merge base alone. A later one may have the very entries in question.
    if (!this.versions.mergeBase) debt.addEntriesOfCommit(storeAt(change, debt.question.storeFile));
    this.comparison.compare(change, this.tried);
  }

  private readonly oldTexts: OldTexts = {
    hasFile: (file) => this.versions.history.knows(file) || this.tried.some(({ past }) => past.has(file)),
    hasDeclaration: ({ file, name }) => this.tried.some(({ then }) => then.declaration(file, name)),
    wasThere: ({ file, declaration = '', place }) => {
      const { now } = this.versions;
      const [latest] = this.tried;
      if (!latest?.past.hasChanged(file)) return false;
      if (now.declaration(file, declaration)) return latest.then.declaration(file, declaration) !== undefined;
      // A test, or a subject of the user's own, is no block of the outline. Its line has its name.
      const line = splitLines(now.textOf(file) ?? '')[(place?.line ?? 0) - 1]?.trim();
      const lastWord = declaration.match(WORD)?.at(-1) ?? declaration;
      return !!line && line.includes(lastWord) && latest.then.textOf(file)!.includes(line);
    },
  };
}

export function findTakeovers(versions: CodeVersions, question: TakeoverQuestion): Takeovers {
  const debt = new Debt(question, versions.history);
  const search = new Search(versions, debt);
  search.run();
  const { result } = search.comparison;
  const unexplained = debt.fresh.filter(({ text }) => !result.origins.has(text));
  for (const [violation, entries] of findCorrectedTargets(debt, unexplained, versions))
    result.origins.set(violation, entries);
  return result;
}
