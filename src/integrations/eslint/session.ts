import { runCheck } from '../../app/check.js';
import { CONFIG_FILES } from '../../app/config/load.js';
import { Project } from '../../app/project.js';
import { inputsOf, type Outcome } from '../../app/results.js';
import { loadRules } from '../../app/rule-set.js';
import { IGNORE_FILES } from '../../freeze/ignore-patterns.js';
import { sourceFilter } from '../../graph/source-selection.js';
import { isDiagramRule } from '../../rules/diagram/diagram-rule.js';
import { onDisk, stampOf, statOf } from '../../system/files.js';
import type { Mark } from './protocol.js';

// How long other source files are trusted not to have changed. Diagrams, stores and configs are looked at each time.
const FRESH_MILLISECONDS = 2000;

/** One project, kept between the files that ESLint asks about. */
export class LintSession {
  private project?: Project;
  private configStamp = '';
  private builtAt = 0;
  private saved?: { outcome: Outcome; stamp: string };

  constructor(private readonly root: string) {}

  async marksIn(file: string, text: string): Promise<Mark[]> {
    const project = await this.open();
    if (!sourceFilter(project.config)(file)) return [];
    const isOnDisk = statOf(onDisk(this.root, file)) !== undefined;
    const isUnknown = isOnDisk && !project.graph.present.has(file);
    if (isUnknown || project.builder.isOutdated || Date.now() - this.builtAt > FRESH_MILLISECONDS)
      this.rebuild(project);
    if (isOnDisk && !project.graph.present.has(file)) return [];

    let unsaved = project.builder.preview(file, text);
    // The import may be of a file that was made a moment ago.
    if (unsaved?.unresolved.some(({ from }) => from === file)) {
      this.rebuild(project);
      unsaved = project.builder.preview(file, text);
    }
    const { rules } = unsaved
      ? await this.check(project.withGraph(unsaved))
      : await this.savedOutcome(project);
    return rules.flatMap(({ evaluation, new: fresh, frozen }) => {
      const states = new Map(
        [...fresh, ...frozen]
          .filter((finding) => finding.file === file)
          .map((finding) => [finding.entry, !fresh.includes(finding)]),
      );
      // The result has each entry once, but every import of it is to be marked.
      const findings = states.size > 0 ? evaluation.findings.filter(({ entry }) => states.has(entry)) : [];
      return findings.map(({ entry, line, column, message, details = [] }) => ({
        line,
        column,
        message: [message, ...details].join('. '),
        frozen: states.get(entry)!,
      }));
    });
  }

  private stampOf(files: readonly string[]): string {
    return files.map((file) => stampOf(statOf(onDisk(this.root, file)))).join();
  }

  private async open(): Promise<Project> {
    const stamp = this.stampOf(CONFIG_FILES);
    if (!this.project || stamp !== this.configStamp) {
      this.project = await Project.open({ root: this.root }, { longLived: true });
      this.configStamp = stamp;
      this.rebuild(this.project);
    }
    return this.project;
  }

  private rebuild(project: Project): void {
    project.useGraph(project.builder.build());
    this.builtAt = Date.now();
    this.saved = undefined;
  }

  private async check(project: Project): Promise<Outcome> {
    const diagrams = [...(await loadRules(project)).rules].filter(
      ([, rule]) => isDiagramRule(rule) && rule.severity !== 'warning',
    );
    return runCheck(project, { readOnly: true, ruleSet: { rules: new Map(diagrams), warnings: [] } });
  }

  private async savedOutcome(project: Project): Promise<Outcome> {
    const stampFor = (outcome: Outcome): string =>
      this.stampOf(['diagrams', ...IGNORE_FILES, ...inputsOf(outcome)]);
    if (!this.saved || stampFor(this.saved.outcome) !== this.saved.stamp) {
      const outcome = await this.check(project);
      this.saved = { outcome, stamp: stampFor(outcome) };
    }
    return this.saved.outcome;
  }
}
