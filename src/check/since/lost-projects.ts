// Finds the projects in subfolders that have lost all their rules while their code has stayed. Under --recursive,
// deleting a project's diagrams and config would otherwise take its code out of the check unnoticed.
import { CONFIG_FILES } from '../../config/load.js';
import { isSourceFile, isWithin, joinPath, seenFrom } from '../../core/paths.js';
import { mayHoldPatterns } from '../../diagram/mermaid/reader.js';
import { listProject } from '../../graph/listing.js';
import type { Project } from '../../project/project.js';
import { isRoot } from '../../project/roots.js';
import { onDisk, toProjectPath } from '../../system/files.js';
import type { Loosening, LooseningKind, Outcome } from '../results.js';
import { rootsIn } from './former-root.js';
import { findMergeBase, type MergeBase } from './merge-base.js';

/** A folder of pictures has neither a config nor a store, and no pattern. */
function wasProject({ tree }: MergeBase, root: string): boolean {
  const diagrams = tree.namesIn(joinPath(root, 'diagrams')).map((name) => joinPath(root, `diagrams/${name}`));
  const isRule = (file: string): boolean =>
    /\.(?:puml|mmd)$/.test(file) && mayHoldPatterns(tree.readText(file) ?? '');
  return (
    CONFIG_FILES.some((name) => tree.has(joinPath(root, name))) ||
    tree.namesIn(joinPath(root, 'frozen')).length > 0 ||
    diagrams.some(isRule)
  );
}

export function withLostProjects(
  outcome: Outcome,
  { root }: Project,
  { since, accept = [] }: { since: string; accept?: readonly LooseningKind[] },
): Outcome {
  const base = findMergeBase(root, since);
  const own = toProjectPath(base.top, root);
  const sources = [...listProject(root).files].filter(isSourceFile);
  const hasOldCode = (folder: string): boolean =>
    sources.some((file) => isWithin(file, folder) && base.tree.has(joinPath(own, file)));
  const wasChecked = (folder: string): boolean =>
    folder === '' && outcome.rules.some(({ id }) => !id.includes('/'));
  const lost = [...rootsIn(base)]
    .filter((former) => isWithin(former, own) && wasProject(base, former))
    .map((former) => seenFrom(own, former))
    .filter((folder) => !wasChecked(folder) && hasOldCode(folder) && !isRoot(onDisk(root, folder)))
    .sort()
    .map((folder): Loosening => ({
      kind: 'diagram',
      message:
        'This folder was a project with rules of its own. Its code is still there, and the rules are gone.',
      file: folder || '.',
      accepted: accept.includes('diagram'),
    }));
  const ok = outcome.ok && lost.every(({ accepted }) => accepted);
  return { ...outcome, ok, loosened: [...(outcome.loosened ?? []), ...lost] };
}
