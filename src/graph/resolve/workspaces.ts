// Finds the workspaces of npm, Yarn, pnpm, Lerna, Rush and Deno, and the packages in each.
import type * as Yaml from 'js-yaml';
import { isRecord } from '../../core/collections.js';
import { ArchfreezeError, isArchfreezeError, messageOf } from '../../core/error.js';
import { isWithin, joinPath, seenFrom } from '../../core/paths.js';
import { parseJsonObject } from '../../system/json.js';
import { hasFile, type Listing } from '../listing.js';
import type { Disk } from './disk.js';
import { globTest } from './file-index.js';
import { type Manifest, type Manifests, stringsIn } from './manifests.js';

/** The packages that one package.json, deno.json, pnpm-workspace.yaml, lerna.json or rush.json joins. */
export interface Workspace {
  readonly folder: string;
  readonly packages: readonly Manifest[];
  /** Whether a plain version range is enough to link a package. From version 9, pnpm wants "workspace:". */
  readonly linksByVersion: boolean;
  /** Whether "npm:name@range" may link one too, as it does under pnpm. */
  readonly linksRenamed: boolean;
  /** Why a nested one could not be read. It counts only once a file in it is read, since it may be an excluded fixture. */
  readonly failure?: ArchfreezeError;
}

export function parseYaml(text: string, file: string): unknown {
  try {
    return text.trim() === '' ? {} : (require('js-yaml') as typeof Yaml).load(text);
  } catch (error) {
    const line = ((error as { mark?: { line: number } }).mark?.line ?? 0) + 1;
    throw new ArchfreezeError(`This is not valid YAML: ${messageOf(error)}.`, 'Fix the syntax.', {
      file,
      line,
    });
  }
}

/** The last glob that names a folder decides, so a later one can take back what "!" left out. */
function memberTest(folder: string, globs: readonly string[]): (candidate: string) => boolean {
  const tests = globs.map((glob) => {
    const relative = joinPath('', glob.replace(/^!/, ''));
    return {
      isMember: !glob.startsWith('!'),
      test: globTest([joinPath(relative, 'package.json')]),
      outside: joinPath(folder, relative),
    };
  });
  return (candidate) => {
    const manifest = seenFrom(folder, joinPath(candidate, 'package.json'));
    const isNamed = ({ test, outside }: (typeof tests)[number]): boolean =>
      isWithin(candidate, folder) ? test(manifest) : outside !== '' && globTest([outside])(candidate);
    return tests.findLast(isNamed)?.isMember ?? false;
  };
}

/** Finds all workspaces. A repository may have several, and the innermost comes first. */
export function findWorkspaces(listing: Listing, disk: Disk, manifests: Manifests): Workspace[] {
  const settingsIn = (
    file: string,
    parse: (text: string, file: string) => unknown,
  ): Record<string, unknown> => {
    const content = hasFile(listing, file) ? parse(disk.read(file), file) : undefined;
    return isRecord(content) ? content : {};
  };
  const candidates = manifests.folders();
  const members = new Set<string>();
  const workspaceAt = (folder: string): Workspace | undefined => {
    const manifest = manifests.at(folder, folder === '' || members.has(folder));
    const pnpm = settingsIn(joinPath(folder, 'pnpm-workspace.yaml'), parseYaml);
    const rush = [settingsIn(joinPath(folder, 'rush.json'), parseJsonObject).projects]
      .flat()
      .filter(isRecord);
    const globs = [
      ...(manifest?.workspaces ?? []),
      ...stringsIn(pnpm.packages),
      ...stringsIn(settingsIn(joinPath(folder, 'lerna.json'), parseJsonObject).packages),
      ...rush.flatMap(({ projectFolder }) => stringsIn(projectFolder)),
    ];
    if (globs.length === 0) return undefined;
    const own = candidates.filter(memberTest(folder, globs));
    for (const member of own) members.add(member);
    const isNewPnpm =
      pnpm.packages !== undefined && /^pnpm@(?:9|\d\d)\./.test(manifest?.packageManager ?? '');
    const byNpmrc = (): boolean =>
      /^\s*link-workspace-packages\s*=\s*(?:true|deep)/m.test(disk.read(joinPath(folder, '.npmrc')));
    return {
      folder,
      packages: own.flatMap((member) => manifests.at(member, true) ?? []),
      linksByVersion: Boolean(pnpm.linkWorkspacePackages ?? (!isNewPnpm || byNpmrc())),
      linksRenamed: pnpm.packages !== undefined,
    };
  };
  const folders = [...new Set(['', ...candidates])].sort((a, b) => a.length - b.length);
  return folders
    .flatMap((folder) => {
      try {
        return workspaceAt(folder) ?? [];
      } catch (error) {
        if (folder === '' || members.has(folder) || !isArchfreezeError(error)) throw error;
        return { folder, packages: [], linksByVersion: false, linksRenamed: false, failure: error };
      }
    })
    .reverse();
}
