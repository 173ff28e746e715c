// Gathers the data for `archfreeze explain`: which box a file is in, and why one thing may or may not use another.
import { ArchfreezeError } from '../core/error.js';
import { didYouMean, MOST_SUGGESTED_FILES } from '../core/text.js';
import type { Project } from '../project/project.js';
import { loadDiagramRules } from '../project/rule-set.js';
import { viewImports } from './imports-view.js';
import { explainPair, type PairExplanation } from './explain-pair.js';
import { findSubject, type SubjectExplanation, type TypedName } from './explain-subject.js';

export interface Explanation {
  readonly rule: string;
  readonly from: SubjectExplanation;
  readonly to?: SubjectExplanation;
  readonly pair?: PairExplanation;
}

/** One explanation for each diagram that knows what is named. */
export async function explain(
  project: Project,
  names: readonly TypedName[],
  ruleIds?: readonly string[],
): Promise<Explanation[]> {
  const explanations: Explanation[] = [];
  const known: string[] = [];
  let unknown = names[0]!;
  for (const [id, rule] of await loadDiagramRules(project, ruleIds)) {
    const view = await viewImports(project, id, rule);
    const subjects = names.map((name) => findSubject(name, view, project, names[0]!.path));
    const [from, to] = subjects;
    known.push(...view.architecture.binding.boxes.map(({ name }) => name));
    if (!from || subjects.includes(undefined)) unknown = names[subjects.indexOf(undefined)]!;
    else
      explanations.push({
        rule: id,
        from: from.explanation,
        ...(to && { to: to.explanation, pair: explainPair(from, to, view, project) }),
      });
  }
  if (explanations.length > 0) return explanations;
  const candidates = /[/.]/.test(unknown.text) ? project.graph.files.slice(0, MOST_SUGGESTED_FILES) : known;
  const remedy = `${didYouMean(unknown.text, candidates)}Name a file, a component, or a package as npm:NAME.`;
  throw new ArchfreezeError(`"${unknown.text}" is neither a file nor a component.`, remedy);
}
