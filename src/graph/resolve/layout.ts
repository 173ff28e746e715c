// Bundles what the resolver knows of a project: its files, its package.json files, its packages and its tsconfigs.
import { lazy } from '../../core/collections.js';
import type { Warning } from '../../core/graph.js';
import { toProjectPath } from '../../system/files.js';
import { findWorkTree } from '../../system/git.js';
import type { Listing } from '../listing.js';
import type { Disk } from './disk.js';
import { FileFinder } from './file-finder.js';
import { FileIndex } from './file-index.js';
import { LocalPackages } from './local-packages.js';
import { Manifests } from './manifests.js';
import { type IsStoodIn, TsconfigReader } from './tsconfig-reader.js';
import { Tsconfigs } from './tsconfigs.js';

/** The files, packages and tsconfigs of a project. */
export class Layout {
  readonly index: FileIndex;
  readonly manifests: Manifests;
  readonly packages: LocalPackages;
  readonly finder: FileFinder;
  readonly tsconfigs: Tsconfigs;
  /** For the tsconfigs that own no file. What is wrong with those hides no import, so it gives no warning. */
  readonly quietTsconfigReader: TsconfigReader;

  constructor(
    readonly listing: Listing,
    readonly disk: Disk,
    warnings: Warning[],
    isStoodIn: IsStoodIn,
  ) {
    this.index = new FileIndex(listing, disk);
    this.manifests = new Manifests(listing, disk, warnings);
    this.packages = new LocalPackages(listing, disk, this.manifests);
    this.finder = new FileFinder(listing, disk, this.manifests);
    this.tsconfigs = new Tsconfigs(
      listing,
      disk,
      new TsconfigReader(disk, this.packages, warnings, isStoodIn),
    );
    this.quietTsconfigReader = new TsconfigReader(disk, this.packages, [], isStoodIn);
  }

  /** The top of the repository, or else the root. */
  readonly topFolder = lazy(() =>
    toProjectPath(this.listing.root, findWorkTree(this.listing.root) ?? this.listing.root),
  );
}
