// Finds the imports that one diagram forbids among those that recent commits added.
import { groupBy } from '../core/collections.js';
import { entriesOf } from '../core/entry.js';
import { type Dependency, loadsTarget } from '../core/graph.js';
import { isTestFile } from '../core/paths.js';
import type { RuleContext } from '../core/rule.js';
import type { Architecture } from '../rules/diagram/architecture.js';
import type { DiagramEvaluation } from '../rules/diagram/diagram-rule.js';
import { entryOfChain } from '../rules/diagram/findings.js';
import { judge, type Ruling } from '../rules/diagram/judge.js';
import { wordRefusal } from '../rules/diagram/wording.js';
import { movedAmong } from './moves.js';
import type { RecentCommit, RecentImports } from './recent-imports.js';

/** A forbidden import that a commit added. */
export interface Breach {
  readonly commit: RecentCommit;
  readonly dependency: Dependency;
  /** The entry, with the paths that its files had in that commit. */
  readonly entry: string;
  readonly message: string;
  readonly onlyWarns: boolean;
  /** Undefined for an import that is forbidden because of others, as a part of a cycle or a chain. */
  readonly ruling?: Ruling;
}

/** A cycle or a chain of today, and one of the imports that it is made of. */
interface Link extends Pick<Breach, 'entry' | 'onlyWarns'> {
  readonly from: string;
  readonly to: string;
  readonly finding: { readonly message: string };
  readonly countsTypes: boolean;
}

function linksOf({ tangles, chains, findings }: DiagramEvaluation): Link[] {
  const byEntry = new Map(chains.length > 0 ? findings.map((finding) => [finding.entry, finding]) : []);
  const ofTangles = tangles.map((finding) => {
    const { from, to, typeOnly } = finding.dependency;
    return { from, to, finding, entry: finding.entry, onlyWarns: !!finding.onlyWarns, countsTypes: typeOnly };
  });
  const ofChains = chains.flatMap((chain) => {
    const entry = entryOfChain(chain);
    const { path, ruling, ban } = chain;
    const shared = { entry, finding: byEntry.get(entry)!, onlyWarns: ruling.onlyWarns };
    const countsTypes = ban.words.has('all-imports');
    return path.slice(1).map((to, at) => ({ ...shared, from: path[at]!, to, countsTypes }));
  });
  return [...ofTangles, ...ofChains];
}

class BreachFinder {
  private readonly links: ReadonlyMap<string, readonly Link[]>;
  /** A cycle or a chain is laid to the newest commit that added one of its imports. */
  private readonly claimedEntries = new Set<string>();
  private readonly judgedToday: ReadonlySet<string>;

  constructor(
    private readonly history: RecentImports,
    private readonly context: RuleContext,
    private readonly architecture: Architecture,
    links: readonly Link[],
  ) {
    this.links = groupBy(links, ({ from, to }) => `${from}\0${to}`);
    this.judgedToday = new Set(context.files);
  }

  breachesOf(commit: RecentCommit): Breach[] {
    const { time } = commit;
    const added = commit.added.filter((dependency) => this.isJudged(dependency));
    const direct = added.flatMap((dependency) => this.directBreaches(commit, dependency));
    const indirect = added.flatMap((dependency) => this.indirectBreaches(commit, dependency));
    if (direct.length + indirect.length === 0) return [];

    // A type import that was forbidden already is the same entry when it becomes an import of a value.
    const forbiddenBefore = commit.before.filter(
      (old) => this.isJudged(old) && this.refusalOf(old, time + 1),
    );
    const known = new Set(forbiddenBefore.flatMap((old) => entriesOf(old)));
    const fresh = [...direct, ...indirect].filter(({ entry }) => !known.has(entry));
    const written = this.withoutMoved(fresh, forbiddenBefore, commit);
    const failingLast = written.toSorted((a, b) => Number(b.onlyWarns) - Number(a.onlyWarns));
    for (const { entry, ruling } of written) if (!ruling) this.claimedEntries.add(entry);
    return [...new Map(failingLast.map((breach) => [breach.entry, breach])).values()];
  }

  /** Code may also have moved here from a place where its import was permitted. */
  private withoutMoved(
    breaches: readonly Breach[],
    forbiddenBefore: readonly Dependency[],
    commit: RecentCommit,
  ): Breach[] {
    const { code } = this.history;
    const targets = new Set(breaches.map(({ dependency }) => dependency.to));
    const importers = new Set(breaches.map(({ dependency }) => dependency.from));
    const withSameTarget = commit.before.filter(
      ({ from, to }) =>
        !importers.has(from) && targets.has(code.timeline.pathAt(to, commit.time + 1, commit.time)),
    );
    const entriesOfImport = ({ entry, dependency, ruling }: Breach): string[] =>
      ruling ? [entry] : entriesOf(dependency);
    const moved = movedAmong(
      breaches.flatMap(entriesOfImport),
      [...forbiddenBefore, ...withSameTarget],
      commit,
      code,
    );
    return breaches.filter((breach) => !entriesOfImport(breach).every((entry) => moved.has(entry)));
  }

  private isJudged({ from, typeOnly, isMock }: Dependency): boolean {
    const { settings } = this.context;
    if (typeOnly && settings.typeOnly === 'skip') return false;
    return settings.tests === 'check' || (!isMock && (!isTestFile(from) || this.judgedToday.has(from)));
  }

  private refusalOf({ from, to, specifier, typeOnly }: Dependency, time: number): Ruling | undefined {
    const { timeline } = this.history.code;
    const [user, used] = [timeline.pathToJudge(from, time), timeline.pathToJudge(to, time)];
    if (user === undefined || used === undefined) return undefined;
    const judged = { from: user, to: used, specifier, typeOnly };
    const ruling = judge(this.architecture, judged, this.context.settings.consider);
    return ruling?.allowed === false ? ruling : undefined;
  }

  private directBreaches(commit: RecentCommit, dependency: Dependency): Breach[] {
    const ruling = this.refusalOf(dependency, commit.time);
    if (!ruling) return [];
    const { message } = wordRefusal(this.architecture, ruling, dependency.to);
    const skipTypes = !this.refusalOf({ ...dependency, typeOnly: true }, commit.time);
    const { onlyWarns } = ruling;
    return entriesOf(dependency, { skipTypes }).map((entry) => ({
      commit,
      dependency,
      entry,
      message,
      onlyWarns,
      ruling,
    }));
  }

  private indirectBreaches(commit: RecentCommit, dependency: Dependency): Breach[] {
    if (this.links.size === 0) return [];
    const today = (file: string): string => this.history.code.timeline.pathAt(file, commit.time, 0);
    const links = this.links.get(`${today(dependency.from)}\0${today(dependency.to)}`) ?? [];
    return links
      .filter(
        ({ entry, countsTypes }) =>
          !this.claimedEntries.has(entry) && (countsTypes || loadsTarget(dependency)),
      )
      .map(({ entry, finding, onlyWarns }) => ({
        commit,
        dependency,
        entry,
        message: finding.message,
        onlyWarns,
      }));
  }
}

/** The newest first. */
export function findRecentBreaches(
  history: RecentImports,
  context: RuleContext,
  diagram: DiagramEvaluation,
): Breach[] {
  const finder = new BreachFinder(history, context, diagram.architecture, linksOf(diagram));
  return history.commits.flatMap((commit) => finder.breachesOf(commit));
}
