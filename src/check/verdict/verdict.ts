// Decides whether an entry that has no violation is fixed or unknown. Nothing else may call an entry fixed.
//
// Say that order.ts -> db.ts is frozen, and the check finds no such import. If order.ts parses and all its imports
// resolve, the entry is fixed. If order.ts has a syntax error, the import may still be there, so the entry is
// unknown.
import { firstResult, groupBy, lazy, memoize } from '../../core/collections.js';
import { type Entry, isAboutImport, parseEntry, TYPE_PREFIX } from '../../core/entry.js';
import type { Dependency } from '../../core/graph.js';
import { isOutside, isSourceFile, pathEnd } from '../../core/paths.js';
import type { Evaluation, Rule, RuleContext } from '../../core/rule.js';
import type { UnknownCause } from '../../core/verdict.js';
import type { Project } from '../../project/project.js';
import type { History } from '../history.js';
import type { BlindSpots } from './blind-spots.js';
import { packageAround, spells } from './likeness.js';

/** Of the languages that compile to JavaScript modules, and that archfreeze does not read. */
const OTHER_CODE_EXTENSIONS = 'gts gjs coffee civet res marko riot imba es6 es jsm tsrx'.split(' ');

export interface Evidence {
  readonly project: Project;
  readonly rule: Rule;
  readonly context: RuleContext;
  readonly evaluation: Evaluation;
  readonly blindSpots: BlindSpots;
  readonly history: History;
  /** The files that the run was asked about, if not all. */
  readonly only?: ReadonlySet<string>;
  /** The diagram that the run tries in the place of the project's own. */
  readonly standIn?: string;
}

/** Gives the verdicts on one rule's entries that have no violation. */
export class Verdicts {
  private readonly read = lazy(() => new Set(this.evidence.context.graph.files));
  private readonly judged = lazy(() => new Set(this.evidence.context.files));
  private readonly namesakes = lazy(() => groupBy(this.evidence.context.files, (file) => pathEnd(file, 1)));
  private readonly importsOf = lazy(() =>
    groupBy(this.evidence.context.graph.dependencies, ({ from }) => from),
  );
  private readonly packageAround = memoize((file: string) => packageAround(this.evidence.project, file));
  /** Asks git about the files of all entries at once, since each call of git takes long. */
  private readonly renames = lazy(() => this.evidence.history.renames(this.goneFiles()));

  constructor(
    private readonly evidence: Evidence,
    private readonly unmatched: readonly string[],
  ) {}

  readonly on = (text: string): 'fixed' | UnknownCause => this.whyUnknown(parseEntry(text)) ?? 'fixed';

  /** An import that leads nowhere may be the entry's own, unless its target has gone with the move. */
  readonly whyRestIsUnknown = (text: string): UnknownCause | undefined => {
    const { blindSpots, history } = this.evidence;
    const { file, target = '' } = parseEntry(text);
    const cause = history.isMissing(file) ? undefined : blindSpots.in(file);
    return cause && history.isGone(target) ? undefined : cause;
  };

  /** The files at either end of the entries that are there no more. */
  goneFiles(): string[] {
    const ends = new Set<string>();
    for (const text of this.unmatched) {
      const { file, target = '' } = parseEntry(text);
      ends.add(file).add(target);
    }
    return [...ends].filter((file) => this.evidence.history.isGone(file));
  }

  private whyUnknown(entry: Entry): UnknownCause | undefined {
    const { blindSpots, history, only, standIn, project } = this.evidence;
    const { file, target } = entry;
    if (only && !only.has(file)) return { reason: 'not-asked', file };
    if (standIn !== undefined) return { reason: 'stand-in', file: standIn };
    if (file === '') return this.anyUnreadFile();
    const hasPath = target !== undefined && target !== 'global' && !isOutside(target);
    const away = blindSpots.away(file) ?? (hasPath ? blindSpots.away(target) : undefined);
    if (away) return away;

    const today =
      hasPath && history.isGone(target) ? { ...entry, target: this.renames().get(target) ?? target } : entry;
    if (!history.isGone(file)) return this.whyUnknownInFile(today);
    const renamed = this.renames().get(file);
    const successor = renamed ?? this.namesakeOfOtherKind(file);
    // The code is still there, in a kind of file that is not read.
    if (successor !== undefined && isSourceFile(file) && !isSourceFile(successor))
      return { reason: 'out-of-scope', file: successor };
    if (renamed !== undefined) return this.whyUnknownInFile({ ...today, file: renamed });
    // To a matcher of one's own, an entry may stand for a file of any name.
    return project.config.lineMatcher ? this.anyUnreadFile() : this.whyUnknownInNamesakes(today);
  }

  /** For a rename that git did not see, since there is no repository or the file was rewritten. */
  private namesakeOfOtherKind(file: string): string | undefined {
    const stem = file.replace(/\.\w+$/, '');
    const { present } = this.evidence.context.graph;
    return OTHER_CODE_EXTENSIONS.map((extension) => `${stem}.${extension}`).find((other) =>
      present.has(other),
    );
  }

  private readonly anyUnreadFile = lazy((): UnknownCause | undefined => {
    const { blindSpots, context } = this.evidence;
    const away = [...context.graph.away].filter(([, absence]) => absence !== 'link').map(([file]) => file);
    return firstResult(
      [...context.files, ...away],
      (file) => blindSpots.away(file) ?? blindSpots.damaged(file),
    );
  });

  /** A file that was moved has broken imports until they are adapted. */
  private whyUnknownInNamesakes({ file, target }: Entry): UnknownCause | undefined {
    const { blindSpots, evaluation } = this.evidence;
    return firstResult(this.namesakes().get(pathEnd(file, 1)) ?? [], (namesake) => {
      if (evaluation.covers?.({ file: namesake }) === false) return undefined;
      const unsure = [blindSpots.unresolvedIn, blindSpots.undeclaredIn()].flatMap((all) => [
        ...(all.get(namesake) ?? []),
      ]);
      const mayHoldIt = target !== undefined && unsure.some(({ specifier }) => spells(specifier, target));
      return mayHoldIt ? blindSpots.in(namesake) : blindSpots.damaged(namesake);
    });
  }

  private whyUnknownInFile(entry: Entry): UnknownCause | undefined {
    const { blindSpots, evaluation } = this.evidence;
    const { file } = entry;
    // Only a rule with subjects of its own has such entries, and it has read the file itself.
    if (!isSourceFile(file)) return undefined;
    if (!this.read().has(file)) return { reason: 'out-of-scope', file };

    const imports = this.importsFor(entry);
    const restsOnAbsence =
      imports.length === 0 && (entry.target ?? entry.declaration ?? entry.specifier) !== undefined;
    return (
      blindSpots.in(file) ??
      (restsOnAbsence ? (blindSpots.between(file, entry.target) ?? blindSpots.onParsing(file)) : undefined) ??
      (evaluation.undecided?.has(file) ? { reason: 'undecided', file } : undefined) ??
      firstResult(evaluation.restsOn?.(entry) ?? [], this.whyUnknownInOtherFile) ??
      (this.isOutOfScope(entry, imports) ? { reason: 'out-of-scope', file } : undefined)
    );
  }

  private readonly whyUnknownInOtherFile = memoize((file: string): UnknownCause | undefined => {
    const { blindSpots } = this.evidence;
    if (isOutside(file)) return undefined;
    return blindSpots.in(file) ?? (this.read().has(file) ? blindSpots.onParsing(file) : undefined);
  });

  /** The imports that the entry stands for, if they are still there. */
  private importsFor(entry: Entry): Dependency[] {
    const { file, target, name } = entry;
    const hasName = ({ names }: Dependency): boolean =>
      name === undefined || !names || names.includes(name) || names.includes(TYPE_PREFIX + name);
    const all = isAboutImport(entry) ? (this.importsOf().get(file) ?? []) : [];
    return all.filter((dependency) => dependency.to === target && hasName(dependency));
  }

  private isOutOfScope(entry: Entry, imports: readonly Dependency[]): boolean {
    const { context, evaluation, rule } = this.evidence;
    if (imports.length === 0 && this.isTakenForPackage(entry)) return true;
    const isImportGone = isAboutImport(entry) && imports.length === 0;
    if (isImportGone && !evaluation.restsOn) return false;
    if (!this.judged().has(entry.file) || evaluation.covers?.(entry) === false) return true;
    // A rule that leaves types out by its own word permits them. The project's setting only does not look.
    const skipsTypes = context.settings.typeOnly === 'skip' && rule.settings?.typeOnly !== 'skip';
    const isType = ({ typeOnly, names }: Dependency): boolean =>
      typeOnly || (entry.name !== undefined && names?.includes(entry.name) === false);
    return skipsTypes && imports.length > 0 && imports.every(isType);
  }

  /** With its tsconfig or its workspace list gone, an import of the same file looks like one of a package. */
  private isTakenForPackage({ file, target, specifier }: Entry): boolean {
    const undeclared = this.evidence.blindSpots.undeclaredIn().get(file) ?? [];
    if (target === undefined || isOutside(target))
      return undeclared.some((one) => one.specifier === specifier);
    const imports = this.importsOf().get(file) ?? [];
    return (
      undeclared.some((one) => spells(one.specifier, target)) ||
      imports.some(({ to }) => to.startsWith('npm:') && to === this.packageAround(target))
    );
  }
}
