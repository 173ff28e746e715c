// Finds the folder that was the project's root at the merge base. It differs from today's if the project has moved.
import { CONFIG_FILES, DEFAULT_DIAGRAM, mayBeRoot } from '../../config/load.js';
import { ArchfreezeError } from '../../core/error.js';
import { folderOf, foldersAbove, isWithin, joinPath, nameOf } from '../../core/paths.js';
import type { Project } from '../../project/project.js';
import { onDisk, toProjectPath } from '../../system/files.js';
import type { MergeBase } from './merge-base.js';

/** The folders of a commit that a check would take for a root. */
export function rootsIn({ tree }: MergeBase): Set<string> {
  const roots = new Set<string>();
  for (const file of tree.paths()) {
    if (!file.includes('diagrams') && !file.includes('archfreeze.config')) continue;
    const [name, folder] = [nameOf(file), folderOf(file)];
    // On its own, "diagrams" is a link or a submodule.
    if (CONFIG_FILES.includes(name) || name === 'diagrams') roots.add(folder);
    else if (DEFAULT_DIAGRAM.test(`${nameOf(folder)}/${name}`)) roots.add(folderOf(folder));
  }
  return roots;
}

function cannotFollow(former: string): ArchfreezeError {
  return new ArchfreezeError(
    `The root was ${former || 'the top of the repository'}, and the code has not moved with it.`,
    'Paths then and now cannot be matched.',
  );
}

/** Where the root was at the merge base, from the top. Its own place, if it was nowhere. */
export function formerRoot(project: Project, base: MergeBase): string {
  const own = toProjectPath(base.top, project.root);
  const roots = rootsIn(base);
  if (roots.has(own)) return own;
  const filesUnder = (root: string): number =>
    project.graph.files.filter((file) => base.tree.has(joinPath(root, file))).length;
  const feedsOwn = (root: string): boolean =>
    [...base.changes.renames].some(([from, to]) => isWithin(from, root) && isWithin(to, own));
  const left = [...roots].filter((root) => !mayBeRoot(onDisk(base.top, root)));
  const [likeliest] = left.sort((a, b) => filesUnder(b) - filesUnder(a));
  if (likeliest !== undefined && filesUnder(likeliest) > filesUnder(own)) return likeliest;

  const related = left.find((root) => isWithin(own, root) || isWithin(root, own) || feedsOwn(root));
  // Without --root, a check in this folder would have gone up to that one.
  const above = project.isRootGiven
    ? undefined
    : [...foldersAbove(own), ''].find((folder) => roots.has(folder));
  const former = related ?? above;
  if (former !== undefined) throw cannotFollow(former);
  return own;
}
