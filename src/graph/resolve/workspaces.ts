import type * as Yaml from 'js-yaml';
import { isRecord } from '../../core/collections.js';
import { ArchfreezeError, messageOf } from '../../core/error.js';
import { folderOf, joinPath, nameOf } from '../../core/paths.js';
import { compileGlob, matchesAny } from '../../core/pattern.js';
import { parseJsonObject } from '../../system/json.js';
import { loadModule } from '../../system/on-demand.js';
import { hasFile, type Listing } from '../listing.js';
import type { Disk } from './disk.js';
import { type Manifest, type Manifests, stringsIn } from './manifests.js';

/** The packages that one package.json, pnpm-workspace.yaml or lerna.json joins. */
export interface Workspace {
  readonly folder: string;
  readonly packages: readonly Manifest[];
}

function parseYaml(text: string, file: string): unknown {
  try {
    return text.trim() === '' ? {} : loadModule<typeof Yaml>('js-yaml').load(text);
  } catch (error) {
    const line = ((error as { mark?: { line: number } }).mark?.line ?? 0) + 1;
    throw new ArchfreezeError(`This is not valid YAML: ${messageOf(error)}.`, 'Mend the syntax.', {
      file,
      line,
    });
  }
}

/** Innermost first, since a repository may hold several. */
export function findWorkspaces(listing: Listing, disk: Disk, manifests: Manifests): Workspace[] {
  const listedPackages = (file: string, parse: (text: string, file: string) => unknown): string[] => {
    const content = hasFile(listing, file) ? parse(disk.read(file), file) : undefined;
    return isRecord(content) ? stringsIn(content.packages) : [];
  };
  const manifestFiles = [...listing.files, ...listing.links.keys()]
    .filter((file) => file.endsWith('package.json') && nameOf(file) === 'package.json')
    .sort();
  const folders = [...new Set(['', ...manifestFiles.map(folderOf)])].sort((a, b) => a.length - b.length);
  const members = new Set<string>();
  const workspaces: Workspace[] = [];
  for (const folder of folders) {
    const globs = [
      ...(manifests.at(folder, folder === '' || members.has(folder))?.workspaces ?? []),
      ...listedPackages(joinPath(folder, 'pnpm-workspace.yaml'), parseYaml),
      ...listedPackages(joinPath(folder, 'lerna.json'), parseJsonObject),
    ];
    if (globs.length === 0) continue;
    const matcher = (glob: string): ReturnType<typeof compileGlob> =>
      compileGlob(joinPath(folder, `${glob.replace(/^!/, '')}/package.json`));
    const included = globs.filter((glob) => !glob.startsWith('!')).map(matcher);
    const excluded = globs.filter((glob) => glob.startsWith('!')).map(matcher);
    const own = manifestFiles
      .filter((file) => matchesAny(included, file) && !matchesAny(excluded, file))
      .map(folderOf);
    for (const member of own) members.add(member);
    workspaces.unshift({ folder, packages: own.flatMap((member) => manifests.at(member, true) ?? []) });
  }
  return workspaces;
}
