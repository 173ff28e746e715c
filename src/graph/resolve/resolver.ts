import { firstResult, memoize } from '../../core/collections.js';
import type { Warning } from '../../core/graph.js';
import { composed, folderOf, isWithin, joinPath } from '../../core/paths.js';
import { Frameworks, type Surroundings } from '../frameworks/frameworks.js';
import type { Listing } from '../listing.js';
import { REQUIRED } from '../scan/reference.js';
import { decodeRequest, isRequest } from '../scan/request.js';
import { BareNames } from './bare-names.js';
import { Disk } from './disk.js';
import { Layout } from './layout.js';
import type { Manifest } from './manifests.js';
import { type Aliases, PathMaps } from './path-maps.js';
import { PathResolver } from './paths.js';
import { Requests } from './requests.js';
import type { Importer, Resolution, Resolve } from './resolution.js';
import type { Tsconfig } from './tsconfig-reader.js';

const RELATIVE = /^\.\.?(?:\/|$)/;
const NAMES_A_FOLDER = /(?:^|\/)\.{0,2}$/;
const COMPILED_TO_REQUIRE = /\.cts$/;

type Answers = Map<string, Resolution>;

/** What folders with the same tsconfig and frameworks have in common. */
interface SharedAnswers {
  readonly byPath: Answers;
  readonly inPackage: (manifest: Manifest | undefined) => [imported: Answers, required: Answers];
}

/** Resolves specifiers against the listing alone, so that installing or building changes no answer. */
export class Resolver {
  readonly warnings: Warning[] = [];
  readonly frameworks: Frameworks;
  private readonly layout: Layout;
  private readonly paths: PathResolver;
  private readonly bareNames: BareNames;
  private readonly requests: Requests;

  constructor(
    listing: Listing,
    aliases: Aliases,
    readonly disk = new Disk(listing.root),
  ) {
    this.layout = new Layout(listing, disk, this.warnings, (file) => this.frameworks.isGenerated(file));
    this.frameworks = new Frameworks(this.layout, Object.keys(aliases), this.warnings);
    const maps = new PathMaps(listing.root, aliases);
    this.paths = new PathResolver(this.layout);
    this.bareNames = new BareNames(this.layout, maps, this.paths);
    this.requests = new Requests(this.layout, maps, (specifier, importer) =>
      this.bareNames.resolve(specifier, importer),
    );
  }

  /** The folders of workspace packages. */
  get packages(): string[] {
    return this.layout.packages.members.map(({ folder }) => folder);
  }

  /** Whether git would ignore what a path stands for. */
  isGenerated(path: string): boolean {
    return this.paths.generated.at(path) !== undefined;
  }

  from(file: string): Resolve {
    const inFolder = this.resolverIn(this.layout.tsconfigs.ownerOf(file))(folderOf(file));
    return COMPILED_TO_REQUIRE.test(file) ? (specifier) => inFolder(specifier, REQUIRED) : inFolder;
  }

  private readonly resolverIn = memoize((config: Tsconfig | undefined) => {
    const shared = memoize<Surroundings, SharedAnswers>(() => ({
      byPath: new Map(),
      inPackage: memoize(() => [new Map(), new Map()]),
    }));
    return memoize((folder: string): Resolve => {
      const surroundings = this.frameworks.at(folder);
      const { byPath, inPackage } = shared(surroundings);
      const [imported, required] = inPackage(this.layout.manifests.nearest(folder));
      const importing = this.remembering({ folder, config, surroundings, requires: false }, imported, byPath);
      const requiring = this.remembering({ folder, config, surroundings, requires: true }, required, byPath);
      return (specifier, flags) => (flags & REQUIRED ? requiring : importing)(specifier);
    });
  });

  /** A plain answer for a bare specifier holds in the whole package, and any other in one folder. */
  private remembering(
    importer: Importer,
    inPackage: Answers,
    byPath: Answers,
  ): (specifier: string) => Resolution {
    const inFolder: Answers = new Map();
    return (specifier) => {
      const known = inPackage.get(specifier) ?? inFolder.get(specifier);
      if (known !== undefined) return known;
      const answer = this.resolve(composed(specifier), importer, byPath);
      // After a loader may come a relative path, and two builds may give one alias two meanings.
      const isShared =
        typeof answer === 'string' && !/^[.\0]|!/.test(specifier) && !importer.surroundings.hasSeveralBuilds;
      (isShared ? inPackage : inFolder).set(specifier, answer);
      return answer;
    };
  }

  private resolve(written: string, importer: Importer, byPath: Answers): Resolution {
    if (RELATIVE.test(written)) {
      // "?" and "#" may be part of a file's name, so they are cut off only when that leads nowhere.
      const found = this.findRelative(written, importer, byPath);
      return found ?? this.resolveRelative(written.replace(/[?#][^/]*$|\?.*$/, ''), importer, byPath);
    }
    if (isRequest(written)) return this.requests.resolve(decodeRequest(written), importer);
    // Webpack's "loader!./file" and a bundler's "?raw".
    const specifier = /^[a-z]+:/.test(written)
      ? written.replace(/\?.*$/, '')
      : written.slice(written.lastIndexOf('!') + 1).replace(/\?.*$/, '');
    // AMD's "domReady!" names the plug-in alone.
    if (specifier === '' && written.includes('!')) return null;
    return RELATIVE.test(specifier)
      ? this.resolveRelative(specifier, importer, byPath)
      : this.bareNames.resolve(specifier, importer);
  }

  private resolveRelative(specifier: string, importer: Importer, byPath: Answers): Resolution {
    const found = this.findRelative(specifier, importer, byPath);
    if (found !== undefined) return found;
    if (importer.surroundings.conventions.some(({ madeUp }) => madeUp?.test(specifier))) return null;
    return this.paths.nearMiss(
      [joinPath(importer.folder, specifier)],
      importer,
      NAMES_A_FOLDER.test(specifier),
    );
  }

  private findRelative(specifier: string, importer: Importer, byPath: Answers): Resolution {
    const target = joinPath(importer.folder, specifier);
    const folderOnly = NAMES_A_FOLDER.test(specifier);
    let found = folderOnly ? undefined : byPath.get(target);
    if (found === undefined) {
      found = this.paths.find(target, importer, folderOnly);
      if (!folderOnly) byPath.set(target, found);
    }
    const rootDirs = importer.config?.rootDirs;
    if (found !== undefined || !rootDirs) return found;
    const ownRoot = rootDirs.filter((root) => isWithin(target, root)).sort((a, b) => b.length - a.length)[0];
    if (ownRoot === undefined) return undefined;
    return firstResult(rootDirs, (root) =>
      this.paths.find(joinPath(root, `./${target.slice(ownRoot.length)}`), importer, folderOnly),
    );
  }
}
