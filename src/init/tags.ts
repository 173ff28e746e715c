// Makes parts from the tags of an Nx workspace that has more projects than a diagram can show. For example, all
// projects with the tag type:ui become one part.
import { groupBy } from '../core/collections.js';
import { filesOf, type Folder } from './folder.js';
import type { Inventory } from './inventory.js';
import type { Part } from './part.js';
import { relationOf } from './relations.js';
import { Usage } from './usage.js';

/** A kind of tag such as "type", with a part for each of `type:ui` and `type:util`. */
export interface TagKind {
  readonly name: string;
  readonly parts: readonly Part[];
}

const MOST_TAGS = 12;
/** A kind of tag gets a diagram if this share of the projects has one, and no single tag has more than that share of those. */
const SMALLEST_SHARE_TAGGED = 0.7;
const LARGEST_SHARE_OF_ONE_TAG = 0.8;

export function tagKinds(code: Inventory, fewestProjects: number): TagKind[] {
  const { graph } = code.context;
  const projects = code.projectsIn(code.root);
  if (!graph.present.has('nx.json') || projects.length < fewestProjects) return [];
  const tagsAt = code.catalog.projects();
  const tagsOf = (folder: string, kind: string): string[] =>
    (tagsAt.get(folder) ?? []).filter((tag) => tag.startsWith(`${kind}:`));
  const kinds = new Set([...tagsAt.values()].flat().flatMap((tag) => /^[\w-]+(?=:)/.exec(tag) ?? []));

  return [...kinds].sort().flatMap((name) => {
    // A project with two tags of a kind would be in two boxes.
    if ([...tagsAt.keys()].some((folder) => tagsOf(folder, name).length > 1)) return [];
    const tagged = projects.filter(({ path }) => /^[\w:-]+$/.test(tagsOf(path, name)[0] ?? ''));
    const byTag = [...groupBy(tagged, ({ path }) => tagsOf(path, name)[0]!)];
    const isEven = byTag.every(([, { length }]) => length <= tagged.length * LARGEST_SHARE_OF_ONE_TAG);
    if (tagged.length < projects.length * SMALLEST_SHARE_TAGGED || !isEven || byTag.length > MOST_TAGS)
      return [];
    return { name, parts: byTag.map(([tag, members]) => partFor(tag, members, code)) };
  });
}

function partFor(tag: string, members: readonly Folder[], code: Inventory): Part {
  const files = filesOf(members);
  return {
    names: [{ name: tag.slice(tag.indexOf(':') + 1), context: '', path: tag, size: files.length }],
    patterns: [`tag:${tag}`],
    files,
    folders: members,
    isProject: true,
    siblings: relationOf(members, Usage.among(members, code), 0),
  };
}
