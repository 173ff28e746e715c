// Reads the rules and the stores as they were at the merge base.
import type { Config } from '../../config/config.js';
import { DEFAULT_DIAGRAM } from '../../config/load.js';
import { joinPath } from '../../core/paths.js';
import { hasWildcard } from '../../core/pattern.js';
import type { Rule } from '../../core/rule.js';
import { composedContent, parseStore } from '../../freeze/store-text.js';
import { folderOfStore } from '../../freeze/text-store.js';
import type { Project } from '../../project/project.js';
import { diagramFiles, readRules, ruleIdOf, type RuleSource } from '../../project/rule-set.js';
import { toProjectPath } from '../../system/files.js';
import type { Baseline } from './baseline.js';

/** A rule's entries at the merge base. Undefined if it had no store there that git knows. */
export function formerEntries(
  { root }: Project,
  baseline: Baseline,
  { store = 'frozen' }: Config,
  id: string,
): readonly string[] | undefined {
  const folder = typeof store === 'string' ? store : folderOfStore(store);
  if (folder === undefined) return undefined;
  const file = joinPath(toProjectPath(root, folder), `${id}.txt`);
  const text = baseline.readText(file);
  return text === undefined ? undefined : composedContent(parseStore(text, file)).entries;
}

/** What a `--diagram` was then: itself, its old name, the project's own diagram of that id, or nothing. */
function formerDiagrams(
  name: string,
  source: RuleSource,
  baseline: Baseline,
  own: Config['diagrams'],
): string[] {
  const files = diagramFiles(source, [name]).flatMap((file) =>
    hasWildcard(file) ? [] : [baseline.origins().get(file) ?? file],
  );
  return files.flatMap((file) =>
    baseline.readText(file) === undefined
      ? diagramFiles(source, own).filter((other) => ruleIdOf(other) === ruleIdOf(file))
      : file,
  );
}

/** The rules that a check with today's flags would have found at the merge base. */
export async function formerRules(
  project: Project,
  baseline: Baseline,
  fileConfig: Config,
): Promise<ReadonlyMap<string, Rule>> {
  const { root, graph, overrides } = project;
  const config = { ...fileConfig, ...overrides };
  const source: RuleSource = {
    root,
    graph,
    config,
    readText: baseline.readText,
    allFiles: baseline.files,
    defaultDiagrams: () =>
      baseline
        .namesIn('diagrams')
        .map((name) => `diagrams/${name}`)
        .filter((file) => DEFAULT_DIAGRAM.test(file)),
    hasStore: (id) => Promise.resolve(formerEntries(project, baseline, config, id) !== undefined),
  };
  const diagrams = overrides.diagrams?.flatMap((name) =>
    formerDiagrams(name, source, baseline, fileConfig.diagrams),
  );
  return (await readRules({ ...source, config: { ...config, diagrams: diagrams ?? fileConfig.diagrams } }))
    .rules;
}
