// Asks follow/ whether a new violation is frozen debt that has only moved. That code is loaded on demand, so that a
// check with nothing new does not pay for it.
import type { Finding } from '../core/rule.js';
import type { Project } from '../project/project.js';
import type { CodeVersions, KnownCommit } from './follow/code-versions.js';
import type { Takeovers } from './follow/comparison.js';
import type { TakeoverQuestion } from './follow/debt.js';
import type { History } from './history.js';

/** These entries, each with the place of its finding if it has one. */
export function placesOf(
  entries: readonly string[],
  findings: readonly Finding[],
): TakeoverQuestion['fresh'] {
  const byEntry = new Map(findings.map((finding) => [finding.entry, finding]));
  return entries.map((entry) => byEntry.get(entry) ?? { entry });
}

/** Finds the new violations that are old debt in a new place. The check and the gate both ask it. */
export class Follower {
  private versions?: CodeVersions;

  constructor(
    private readonly project: Project,
    private readonly history: History,
    private readonly mergeBase?: KnownCommit,
  ) {}

  async follow(ruleId: string, question: TakeoverQuestion): Promise<Takeovers> {
    const { CodeVersions } = await import('./follow/code-versions.js');
    const { findTakeovers } = await import('./follow/takeovers.js');
    const { storeSet } = this.project;
    this.versions ??= new CodeVersions(this.project, this.history, this.mergeBase);
    const storeFile = storeSet.folder === undefined ? undefined : storeSet.placeOf(ruleId);
    return findTakeovers(this.versions, { ...question, storeFile });
  }
}
