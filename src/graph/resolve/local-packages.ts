// Decides whether an imported package name means a package of this workspace, or one from the registry.
import type * as Semver from 'semver';
import { firstResult } from '../../core/collections.js';
import { isWithin, joinPath } from '../../core/paths.js';
import type { Listing } from '../listing.js';
import type { Disk } from './disk.js';
import type { Manifest, Manifests } from './manifests.js';
import { Ranges } from './ranges.js';
import { findWorkspaces, type Workspace } from './workspaces.js';

const LOCAL_RANGE = /^(?:file|link|portal):(.*)$|^workspace:(\.{1,2}\/.*)$/;
const RENAMED = /^npm:(@?[a-z][^@]*)(?:@(.*))?$/i;

function meets({ version }: Manifest, range: string): boolean {
  if (version === undefined || ['', '*', version, `^${version}`, `~${version}`].includes(range)) return true;
  const satisfies = require('semver/functions/satisfies') as typeof Semver.satisfies;
  return satisfies(version, range, { loose: true, includePrerelease: true });
}

/** The packages of the project, and which of them a package manager would link. */
export class LocalPackages {
  readonly workspaces: readonly Workspace[];
  readonly ranges: Ranges;

  constructor(
    listing: Listing,
    disk: Disk,
    private readonly manifests: Manifests,
  ) {
    this.workspaces = findWorkspaces(listing, disk, manifests);
    this.ranges = new Ranges(listing, disk, manifests);
  }

  get members(): Manifest[] {
    return this.workspaces.flatMap(({ packages }) => packages);
  }

  /** The package of this name, if it is in the importer's workspace, is linked by a path, or is the importer's own. */
  find(name: string, folder: string): Manifest | undefined {
    const broken = this.workspaces.find((one) => one.failure && isWithin(folder, one.folder));
    if (broken?.failure) throw broken.failure;
    const own = this.manifests.nearest(folder);
    if (own?.name === name && own.exports !== undefined) return own;
    const declared = this.ranges.of(folder, name);
    const range = declared?.text;
    const [, linked, linkedInWorkspace] = LOCAL_RANGE.exec(range ?? '') ?? [];
    const linkedFolder = linked ?? linkedInWorkspace;
    if (linkedFolder !== undefined) return this.manifests.at(joinPath(declared!.folder, linkedFolder));
    if (range?.startsWith('workspace:'))
      return this.named(/^workspace:(@?[^@]+)@/.exec(range)?.[1] ?? name, folder);

    // The range of a package.json further up is not the importer's, and a catalog may lack the name.
    const asked = declared?.declaring === own && !range?.startsWith('catalog:') ? range : undefined;
    const [, realName, realRange = ''] = RENAMED.exec(asked ?? '') ?? [];
    return firstResult(this.workspaces, (workspace) => {
      if (!isWithin(folder, workspace.folder) || (realName !== undefined && !workspace.linksRenamed))
        return undefined;
      const member = workspace.packages.find((one) => one.name === (realName ?? name));
      if (!member || asked === undefined) return member;
      return workspace.linksByVersion && meets(member, realName === undefined ? asked : realRange)
        ? member
        : undefined;
    });
  }

  /** "workspace:" says that it is here, also where no list of packages that we know has it. */
  private named(name: string, folder: string): Manifest | undefined {
    const around = this.workspaces.filter((workspace) => isWithin(folder, workspace.folder));
    const listed = around.flatMap((workspace) => [
      ...workspace.packages,
      this.manifests.at(workspace.folder),
    ]);
    const isNamed = (manifest: Manifest | undefined): boolean => manifest?.name === name;
    return listed.find(isNamed) ?? this.manifests.all().find(isNamed);
  }
}
