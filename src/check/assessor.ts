// Runs the rules of one check in turn, and holds what they share: the ignore patterns, git's history, and the files
// that could not be read.
import { printEntry } from '../core/entry.js';
import type { Rule } from '../core/rule.js';
import { type IgnorePattern, readIgnorePatterns } from '../freeze/ignore-patterns.js';
import type { Project } from '../project/project.js';
import { UNRESOLVED_RULE, UNRESOLVED_RULE_ID } from '../rules/unresolved.js';
import { assess, type Assessment } from './assess.js';
import { Follower } from './follower.js';
import { History } from './history.js';
import { refuseConflict, type StorePolicy } from './store-policy.js';
import { BlindSpots } from './verdict/blind-spots.js';

interface Run {
  readonly policy: StorePolicy;
  /** The files to judge, if not all. */
  readonly only?: ReadonlySet<string>;
  /** For a rule id, the file that `--diagram` names in the place of the project's own diagram. */
  readonly standIns?: ReadonlyMap<string, string>;
}

/** Assesses the rules of one run. */
export class Assessor {
  readonly ignorePatterns: readonly IgnorePattern[];
  readonly usedPatterns = new Set<IgnorePattern>();
  readonly blindSpots: BlindSpots;
  readonly history: History;
  private readonly follower: Follower;
  private ofUnresolved?: Assessment;

  private constructor(
    private readonly project: Project,
    private readonly run: Run,
  ) {
    this.ignorePatterns = readIgnorePatterns(project.readText);
    this.history = new History(project);
    this.follower = new Follower(project, this.history);
    this.blindSpots = new BlindSpots(project);
  }

  /** Judges unresolved imports first, since a frozen one does not keep the other entries of its file from being fixed. */
  static async start(project: Project, run: Run): Promise<Assessor> {
    const assessor = new Assessor(project, run);
    let open = project.graph.unresolved;
    if (project.config.unresolved === 'fail') {
      assessor.ofUnresolved = await assessor.assess(UNRESOLVED_RULE_ID, UNRESOLVED_RULE);
      const { reconciliation, ignored } = assessor.ofUnresolved;
      const accepted = new Set([...reconciliation.frozen, ...ignored.map(({ entry }) => entry)]);
      open = open.filter(({ from: file, specifier }) => !accepted.has(printEntry({ file, specifier })));
    }
    assessor.blindSpots.addUnresolved(open);
    return assessor;
  }

  async assess(id: string, rule: Rule): Promise<Assessment> {
    if (this.ofUnresolved?.rule === rule) return this.ofUnresolved;
    const { project, run, ignorePatterns, usedPatterns, blindSpots, history, follower } = this;
    const { storeSet } = project;
    project.hooks.onStep?.(`Checking ${id}`);
    const stored = await storeSet.read(id);
    if (!stored && storeSet.folder !== undefined) project.requireCheckedOut(storeSet.placeOf(id));
    refuseConflict(stored, storeSet.placeOf(id), run.policy);
    const shared = { ignorePatterns, usedPatterns, blindSpots, history, follower, only: run.only };
    return assess(project, id, rule, { ...shared, stored, standIn: run.standIns?.get(id) });
  }
}
