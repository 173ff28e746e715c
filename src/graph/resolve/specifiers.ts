// Resolves one specifier of any form: relative, bare, a URL, a glob or a template.
import { firstResult } from '../../core/collections.js';
import { isWithin, joinPath, nameOf } from '../../core/paths.js';
import type { Builds } from '../builds/builds.js';
import { decodeRequest, isRequest } from '../scan/request.js';
import { BareNames } from './bare-names.js';
import type { FileFinder } from './file-finder.js';
import type { Layout } from './layout.js';
import type { PathMaps } from './path-maps.js';
import { PathResolver } from './paths.js';
import { Requests } from './requests.js';
import { type Importer, type Resolution, targetsOf } from './resolution.js';
import { Sources } from './sources.js';

const RELATIVE = /^\.\.?(?:\/|$)/;
const NAMES_A_FOLDER = /(?:^|\/)\.{0,2}$/;

/** What has been found at each path. It holds for all importers with the same tsconfig and frameworks. */
export type FoundByPath = Map<string, Resolution>;

export class Specifiers {
  readonly paths: PathResolver;
  readonly sources: Sources;
  private readonly bareNames: BareNames;
  private readonly requests: Requests;

  constructor(
    private readonly layout: Layout,
    maps: PathMaps,
    builds: Builds,
    finder: Pick<FileFinder, 'find'> = layout.finder,
  ) {
    this.paths = new PathResolver(layout, finder);
    this.sources = new Sources(layout, builds, this.paths);
    this.bareNames = new BareNames(layout, maps, this.paths, this.sources);
    this.requests = new Requests(layout, maps, this.sources, (specifier, importer) =>
      this.bareNames.resolve(specifier, importer),
    );
  }

  /**
   * Gives the target. It is undefined if the import leads nowhere, and null if it is no dependency, such as a virtual
   * module.
   */
  resolve(written: string, importer: Importer, byPath: FoundByPath): Resolution {
    if (RELATIVE.test(written)) {
      // "?" and "#" may be part of a file's name, so they are cut off only when that leads nowhere.
      const found = this.findRelative(written, importer, byPath);
      return found ?? this.resolveRelative(written.replace(/[?#][^/]*$|\?.*$/, ''), importer, byPath);
    }
    // A request is a glob, a template or an auto-import, encoded as text.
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

  /**
   * For `new URL('x.svg', import.meta.url)`. The scanner passes that as "./x.svg", and sets `mayBeBare` since a
   * bundler may also take "x.svg" for an alias or a package.
   */
  resolveUrl(relative: string, mayBeBare: boolean, importer: Importer, byPath: FoundByPath): Resolution {
    const target = joinPath(importer.folder, relative);
    // The URL of a folder is used to read or serve what lies in it. It does not import the folder's index file.
    if (this.layout.listing.folders.has(target)) return null;
    const found = this.findRelative(relative, importer, byPath);
    if (found !== undefined || !/\.\w+(?:[?#].*)?$/.test(nameOf(target))) return found;

    const bare = mayBeBare
      ? this.bareNames.resolve(relative.slice('./'.length).replace(/\?.*$/, ''), importer)
      : undefined;
    const isKnown = typeof bare === 'string' || (bare && !bare.guess);
    return isKnown ? { targets: targetsOf(bare), isBare: true } : this.resolve(relative, importer, byPath);
  }

  private resolveRelative(specifier: string, importer: Importer, byPath: FoundByPath): Resolution {
    const found = this.findRelative(specifier, importer, byPath);
    if (found !== undefined) return found;
    if (importer.frameworkSettings.conventions.some(({ virtualModules }) => virtualModules?.test(specifier)))
      return null;
    const paths = [this.paths.normalized(joinPath(importer.folder, specifier))];
    return (
      this.sources.ofMissing(paths, importer) ??
      this.paths.nearMiss(paths, importer, NAMES_A_FOLDER.test(specifier))
    );
  }

  private findRelative(specifier: string, importer: Importer, byPath: FoundByPath): Resolution {
    const target = joinPath(importer.folder, specifier);
    const folderOnly = NAMES_A_FOLDER.test(specifier);
    let found = folderOnly ? undefined : byPath.get(target);
    if (found === undefined) {
      found = this.paths.find(target, importer, folderOnly);
      if (!folderOnly) byPath.set(target, found);
    }
    const rootDirs = importer.config?.rootDirs;
    if (found !== undefined || !rootDirs) return this.sources.ofFound(found, importer);
    const ownRoot = rootDirs.filter((root) => isWithin(target, root)).sort((a, b) => b.length - a.length)[0];
    if (ownRoot === undefined) return undefined;
    return firstResult(rootDirs, (root) =>
      this.paths.find(joinPath(root, `./${target.slice(ownRoot.length)}`), importer, folderOnly),
    );
  }
}
