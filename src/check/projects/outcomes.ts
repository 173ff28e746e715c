// Joins the outcomes of several projects into one, whose paths all start from the top root.
import { sum } from '../../core/collections.js';
import { isUnderRoot, parseEntry, printEntry } from '../../core/entry.js';
import { ArchfreezeError } from '../../core/error.js';
import { isAboveRoot, joinPath } from '../../core/paths.js';
import type { Finding } from '../../core/rule.js';
import type { Project } from '../../project/project.js';
import type { Outcome, RuleOutcome } from '../results.js';

/** A word of a message that may be a path. It ends before the ":4" of a line number and before a full stop. */
const PATH_IN_TEXT = /(?<![^\s("])[^\s("][^\s":#]*\.\w+/g;

class Rebaser {
  constructor(
    private readonly folder: string,
    private readonly project: Project,
  ) {}

  readonly path = (file: string): string => joinPath(this.folder, file);

  readonly text = (text: string): string =>
    text.replace(PATH_IN_TEXT, (word) => (this.project.graph.present.has(word) ? this.path(word) : word));

  readonly entry = (text: string): string => {
    const entry = parseEntry(text);
    const { file, target } = entry;
    if (file === '') return text;
    const isPath = isUnderRoot(target) || isAboveRoot(target ?? '');
    return printEntry({ ...entry, file: this.path(file), target: isPath ? this.path(target!) : target });
  };

  /** It has getters, since the texts of most frozen findings are never shown, and some take long to make. */
  readonly finding = (finding: Finding): Finding => {
    const { line, column, group, strict, onlyWarns } = finding;
    const { text } = this;
    return {
      ...{
        entry: this.entry(finding.entry),
        file: this.path(finding.file),
        line,
        column,
        group,
        strict,
        onlyWarns,
      },
      get message() {
        return text(finding.message);
      },
      get details() {
        return finding.details?.map(text);
      },
      get remedy() {
        return finding.remedy;
      },
      get widerRemedy() {
        return finding.widerRemedy;
      },
    };
  };

  readonly rule = (rule: RuleOutcome): RuleOutcome => ({
    ...rule,
    id: `${this.folder}/${rule.id}`,
    description: this.text(rule.description),
    storePlace: this.storePlace(rule.storePlace),
    new: rule.new.map(this.finding),
    warned: rule.warned.map(this.finding),
    frozen: rule.frozen.map(this.finding),
    ignored: rule.ignored.map(this.finding),
    fixed: rule.fixed.map(this.entry),
    unknown: rule.unknown.map((one) => ({ ...one, entry: this.entry(one.entry), file: this.path(one.file) })),
    hints: new Map([...rule.hints].map(([entry, hint]) => [this.entry(entry), this.text(hint)])),
  });

  storePlace(place: string): string {
    return this.project.storeSet.folder === undefined ? place : this.path(place);
  }
}

export function seenFromTop(outcome: Outcome, folder: string, project: Project): Outcome {
  if (folder === '') return outcome;
  const rebaser = new Rebaser(folder, project);
  const placed = <T extends { message: string; file?: string }>(one: T): T & { file: string } => ({
    ...one,
    message: rebaser.text(one.message),
    file: rebaser.path(one.file ?? ''),
  });
  return {
    ...outcome,
    rules: outcome.rules.map(rebaser.rule),
    warnings: outcome.warnings.map(placed),
    loosened: outcome.loosened?.map(placed),
    writes: outcome.writes.map((write) => ({ ...write, place: rebaser.storePlace(write.place) })),
  };
}

export function errorSeenFromTop(
  { problem, remedy, file, line }: ArchfreezeError,
  folder: string,
): ArchfreezeError {
  return new ArchfreezeError(problem, remedy, { file: joinPath(folder, file ?? ''), line });
}

/** The paths of these outcomes already start from the top root. */
export function joinOutcomes(
  outcomes: readonly Outcome[],
  top: Pick<Outcome, 'files' | 'repositoryPrefix' | 'sourceLine'>,
): Outcome {
  const some = (flag: 'refrozen' | 'hasAnyStore' | 'failsOnStale'): boolean =>
    outcomes.some((outcome) => outcome[flag]);
  // A project reads the files of those below it too, and so warns of the same things.
  const warnings = new Map(
    outcomes
      .flatMap((outcome) => outcome.warnings)
      .map((one) => [`${one.code} ${one.file}:${one.line} ${one.message}`, one]),
  );
  return {
    ...top,
    ok: outcomes.every(({ ok }) => ok),
    refrozen: some('refrozen'),
    hasAnyStore: some('hasAnyStore'),
    failsOnStale: some('failsOnStale'),
    rules: outcomes.flatMap(({ rules }) => rules),
    warnings: [...warnings.values()],
    writes: outcomes.flatMap(({ writes }) => writes),
    importWarningCounts: {
      unresolved: sum(outcomes.map(({ importWarningCounts }) => importWarningCounts.unresolved)),
      undeclared: sum(outcomes.map(({ importWarningCounts }) => importWarningCounts.undeclared)),
    },
    loosened: outcomes.some(({ loosened }) => loosened)
      ? outcomes.flatMap(({ loosened = [] }) => loosened)
      : undefined,
  };
}
