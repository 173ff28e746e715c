// The way into follow/, which is loaded only once a rule has a new violation and a store.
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
    const { ledger } = this.project;
    this.versions ??= new CodeVersions(this.project, this.history, this.mergeBase);
    const storeFile = ledger.folder === undefined ? undefined : ledger.placeOf(ruleId);
    return findTakeovers(this.versions, { ...question, storeFile });
  }
}
