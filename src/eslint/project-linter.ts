// Checks one file for the ESLint plug-in, from its unsaved text, while the rest of the project stays in memory.
import { runCheck } from '../check/check.js';
import type { Outcome } from '../check/results.js';
import { Session } from '../check/session.js';
import { sourceFilter } from '../graph/source-selection.js';
import type { Project } from '../project/project.js';
import { loadRules } from '../project/rule-set.js';
import { isDiagramRule } from '../rules/diagram/diagram-rule.js';
import { onDisk, statOf } from '../system/files.js';
import type { LintMessage } from './protocol.js';

// Looking at every source for each file would take quadratic time, so the others are trusted for this long.
const TRUSTED_MILLISECONDS = 2000;

async function check(project: Project): Promise<Outcome> {
  const diagrams = [...(await loadRules(project)).rules].filter(
    ([, rule]) => isDiagramRule(rule) && rule.severity !== 'warning',
  );
  return runCheck(project, { readOnly: true, ruleSet: { rules: new Map(diagrams), warnings: [] } });
}

export class ProjectLinter {
  private readonly session: Session;
  private sweptAt = 0;
  /** The result of checking the files as they are saved on the disk. */
  private saved?: Outcome;

  constructor(private readonly root: string) {
    this.session = new Session({ root });
  }

  async messagesIn(file: string, text: string): Promise<LintMessage[]> {
    let project = await this.refresh(Date.now() - this.sweptAt > TRUSTED_MILLISECONDS ? undefined : [file]);
    const isIgnored = statOf(onDisk(this.root, file)) !== undefined && !project.graph.present.has(file);
    if (isIgnored || !sourceFilter(project.config)(file)) return [];

    let unsaved = project.builder.preview(file, text);
    // The import may be of a file that was made a moment ago.
    if (unsaved?.unresolved.some(({ from }) => from === file)) {
      project = await this.refresh();
      unsaved = project.builder.preview(file, text);
    }
    const { rules } = unsaved
      ? await check(project.withGraph(unsaved))
      : (this.saved ??= await this.session.run(() => check(project)));
    return rules.flatMap(({ evaluation, new: fresh, warned, frozen }) => {
      const states = new Map<string, LintMessage['state']>();
      for (const [state, all] of [
        ['new', fresh],
        ['warning', warned],
        ['frozen', frozen],
      ] as const)
        for (const finding of all) if (finding.file === file) states.set(finding.entry, state);
      // The result has each entry once, but every import of it is to be marked.
      const findings = states.size > 0 ? evaluation.findings.filter(({ entry }) => states.has(entry)) : [];
      return findings.map(({ entry, line, column, message, details = [] }) => ({
        line,
        column,
        message: [message, ...details].join('. '),
        state: states.get(entry)!,
      }));
    });
  }

  private async refresh(suspects?: readonly string[]): Promise<Project> {
    const saved = this.saved;
    this.saved = undefined;
    const { project, hasChanged } = await this.session.refresh(suspects);
    if (!hasChanged) this.saved = saved;
    if (!suspects) this.sweptAt = Date.now();
    return project;
  }
}
