// Leads from build output back to its source, whether or not it is built, and however an import got there.
//
// For packages/lib/dist/a.js it tries, in this order:
//   1. what a build tool's config says, such as src/a.ts for an "outDir" of dist
//   2. the file itself, if the project has it
//   3. the usual source, src/a.ts
//   4. packages/lib/src/*, which stands for some file among the package's sources
import { firstResult, largestGroups, memoize } from '../../core/collections.js';
import {
  folderOf,
  isOutside,
  isSourceFile,
  isTestFile,
  isWithin,
  joinPath,
  seenFrom,
  SOME_FILE,
} from '../../core/paths.js';
import type { Output } from '../builds/build-tool.js';
import type { Builds } from '../builds/builds.js';
import { commonFolderOf } from '../builds/entries.js';
import type { Layout } from './layout.js';
import type { Manifest } from './manifests.js';
import {
  hasOutputExtension,
  isDeclarationFile,
  liesInUsualOutputFolder,
  startsWithOutputFolder,
  stemOfOutput,
  usualSourcesOf,
  withoutOutputExtension,
} from './output-names.js';
import type { PathResolver } from './paths.js';
import type { Importer, Resolution } from './resolution.js';
import { mapSubpath } from './subpath-map.js';

/** Unlike lib/ and types/, these hold output even where the package.json does not say so. */
const SURE_OUTPUT_FOLDER = /^(?:dist|build|out)(?:[-.]\w+)?$/;
/** People keep their build scripts in build/, but nobody writes code in dist/. */
const NEVER_SOURCES = /^dist(?:[-.]\w+)?$/;

const NO_SOURCES = /^(?:dist|scripts?|tests?|examples?|docs)$/;

function isDeclaration(found: Resolution): boolean {
  return typeof found === 'string' && isDeclarationFile(found);
}

function firstNameIn(path: string, folder: string): string {
  return seenFrom(folder, path).split('/')[0]!;
}

function publishedAt(manifest: Manifest, subpath: string, importer: Importer): string[] {
  const exported = mapSubpath(manifest.exports, subpath, importer);
  const targets = subpath === '.' ? [...exported, ...manifest.entries] : exported;
  return targets.map((target) => joinPath(manifest.folder, target));
}

export class Sources {
  constructor(
    private readonly layout: Layout,
    private readonly builds: Builds,
    private readonly paths: PathResolver,
  ) {}

  /** For what an import has found. Output may be checked in, or built and not ignored. */
  ofFound(found: Resolution, importer: Importer): Resolution {
    if (typeof found !== 'string' || !hasOutputExtension(found) || !liesInUsualOutputFolder(found))
      return found;
    // The files of one build import each other.
    const outputs = this.outputsFor(found).filter(({ built }) => !isWithin(importer.folder, built));
    return (isOutside(found) ? undefined : this.byConfig(found, importer, outputs)) ?? found;
  }

  /** For the paths that an import may mean, none of which the project has. */
  ofMissing(paths: readonly string[], importer: Importer): Resolution {
    const ofPath = (path: string): Resolution => {
      const manifest = this.layout.manifests.nearest(path);
      if (manifest?.folder === path) return this.ofPackage(manifest, '.', importer);
      return this.byConfig(path, importer) ?? (manifest && this.byUsualName(path, manifest, importer));
    };
    return firstResult(paths, ofPath) ?? firstResult(paths, (path) => this.inOtherPackage(path, importer));
  }

  /** For an import by a package's name. `subpath` is "." or starts with "./". */
  ofPackage(manifest: Manifest, subpath: string, importer: Importer): Resolution {
    const { folder } = manifest;
    const published = publishedAt(manifest, subpath, importer);
    const found = this.ofTargets(published, manifest, importer, subpath === '.');
    if (found !== undefined && !isDeclaration(found)) return found;

    // A declaration file only describes a script, and it is the script that runs.
    const unbuilt = published.find((path) => !isDeclarationFile(path) && this.isOutput(path, manifest, true));
    if (found !== undefined && unbuilt === undefined) return found;
    const direct = joinPath(folder, subpath === '.' ? 'index' : subpath);
    const unlisted = found === undefined ? this.ofTargets([direct], manifest, importer) : undefined;
    return (
      (isDeclaration(unlisted) && unbuilt !== undefined ? undefined : unlisted) ??
      this.paths.find(joinPath(folder, joinPath('src', subpath)), importer) ??
      this.withoutSource(unbuilt ?? published[0] ?? direct, manifest) ??
      found ??
      unlisted
    );
  }

  /** Finds the source behind the paths that a package.json gives for one name under its various conditions. */
  ofTargets(paths: readonly string[], manifest: Manifest, importer: Importer, isMain = false): Resolution {
    let declaration: Resolution;
    for (const path of paths) {
      const found = this.ofTarget(path, manifest, importer, isMain);
      if (isDeclaration(found)) declaration ??= found;
      else if (found !== undefined) return found;
    }
    return declaration;
  }

  /** The folders of sources that a folder of output may be made from. */
  ofFolder(folder: string): string[] {
    const manifest = this.layout.manifests.nearest(folder);
    const usual = manifest && this.isOutput(folder, manifest) ? usualSourcesOf(folder, manifest.folder) : [];
    return [
      ...sourcesBy(
        this.outputsFor(folder).filter(({ isFolder }) => isFolder),
        folder,
      ),
      ...usual,
    ];
  }

  private ofTarget(path: string, manifest: Manifest, importer: Importer, isMain: boolean): Resolution {
    const named = this.paths.find(path, importer);
    if (typeof named === 'string' && !hasOutputExtension(named)) return named;
    const configured = this.byConfig(path, importer);
    if (configured !== undefined) return configured;
    if (!this.isOutput(path, manifest, true)) return named;
    const ofMain = (): Resolution =>
      isMain ? this.paths.find(joinPath(manifest.folder, 'src/index'), importer) : undefined;
    const isBuilt = named === undefined || NEVER_SOURCES.test(firstNameIn(path, manifest.folder));
    return isBuilt
      ? (this.firstOf(usualSourcesOf(path, manifest.folder), importer) ?? named ?? ofMain())
      : named;
  }

  private byConfig(path: string, importer: Importer, outputs = this.outputsFor(path)): Resolution {
    return this.firstOf(sourcesBy(outputs, path), importer);
  }

  private byUsualName(path: string, manifest: Manifest, importer: Importer): Resolution {
    const isOwn = this.layout.manifests.nearest(importer.folder) === manifest;
    // Some packages are built into their own top folder.
    const mayBeOutput =
      this.isOutput(path, manifest) || (!isOwn && this.paths.generated.ignores(`${stemOfOutput(path)}.js`));
    if (!mayBeOutput) return undefined;
    const isMain = publishedAt(manifest, '.', importer).some(
      (main) => stemOfOutput(main) === stemOfOutput(path),
    );
    const sources = usualSourcesOf(path, manifest.folder);
    return this.firstOf(isMain ? [...sources, joinPath(manifest.folder, 'src/index')] : sources, importer);
  }

  /** Within a package, output with no known source is generated code like any other. */
  private inOtherPackage(path: string, importer: Importer): string | undefined {
    const { manifests } = this.layout;
    const around = manifests.nearest(path);
    const configured = this.configuredFolderOf(path);
    const folder =
      configured ?? (around && this.isOutput(path, around) ? this.sourceFolderOf(around) : undefined);
    if (folder === undefined || manifests.nearest(folder) === manifests.nearest(importer.folder))
      return undefined;
    return joinPath(folder, SOME_FILE);
  }

  /** What a package publishes may also be generated code, such as a database client, which can have a box of its own. */
  private withoutSource(path: string, manifest: Manifest): string | undefined {
    const isInOutputFolder = startsWithOutputFolder(seenFrom(manifest.folder, path));
    const configured = this.configuredFolderOf(path);
    const generated =
      isInOutputFolder || configured !== undefined ? undefined : this.paths.generated.at(path);
    if (generated !== undefined || !this.isOutput(path, manifest, true)) return generated;
    const folder = configured ?? this.sourceFolderOf(manifest);
    return folder === undefined ? undefined : joinPath(folder, SOME_FILE);
  }

  private isOutput(path: string, manifest: Manifest, isPublished = false): boolean {
    const { folder } = manifest;
    const name = firstNameIn(path, folder);
    if (this.configuredFolderOf(path) !== undefined || NEVER_SOURCES.test(name)) return true;
    const isIgnored = (): boolean => this.paths.generated.ignores(path);
    if (!startsWithOutputFolder(name)) return isPublished && isIgnored();
    const holdsSources = this.layout.listing.folders.has(joinPath(folder, name)) && !isIgnored();
    const publishesFromThere = (): boolean =>
      [...mapSubpath(manifest.exports, '.'), ...manifest.entries].some(
        (main) => firstNameIn(joinPath('', main), '') === name,
      );
    return !holdsSources && (isPublished || SURE_OUTPUT_FOLDER.test(name) || publishesFromThere());
  }

  /** The folder of sources that a config builds into a folder around the path. */
  private configuredFolderOf(path: string): string | undefined {
    const { folders } = this.layout.listing;
    const holdsPath = ({ built, source, isFolder }: Output): boolean =>
      isFolder === true && isWithin(path, built) && !isWithin(source, built) && folders.has(source);
    return this.outputsFor(path).find(holdsPath)?.source;
  }

  private outputsFor(path: string): Output[] {
    const around = this.builds.outputsAround(path);
    const isInRoot = !this.layout.manifests.nearest(path)?.folder;
    const isShared =
      isInRoot && !this.layout.listing.folders.has(firstNameIn(path, '')) && this.mayBeSharedOutput(path);
    return isShared || (isInRoot && NEVER_SOURCES.test(firstNameIn(path, '')))
      ? [...this.builds.allOutputs(), ...around]
      : around;
  }

  private mayBeSharedOutput(path: string): boolean {
    return startsWithOutputFolder(path) || this.paths.generated.ignores(path);
  }

  private firstOf(paths: readonly string[], importer: Importer): Resolution {
    return firstResult(paths, (path) => this.paths.find(path, importer));
  }

  /** The folder with most of a package's sources, and within that the deepest one that has all of those. */
  private readonly sourceFolderOf = memoize((manifest: Manifest): string | undefined => {
    const { index, manifests } = this.layout;
    const { folder } = manifest;
    const isOwnSource = (file: string): boolean =>
      isSourceFile(file) &&
      !isTestFile(file) &&
      !isDeclarationFile(file) &&
      manifests.nearest(folderOf(file)) === manifest;
    const groups = largestGroups(index.filesUnder(folder).filter(isOwnSource), (file) =>
      folderOf(file) === folder ? '' : firstNameIn(file, folder),
    );
    const [, files] =
      groups.find(([name]) => name === 'src') ?? groups.find(([name]) => !NO_SOURCES.test(name)) ?? [];
    return files && commonFolderOf(files);
  });
}

/** Single files come before whole folders, and an inner folder before one around it. */
function sourcesBy(outputs: readonly Output[], path: string): string[] {
  const stems = [stemOfOutput(path), joinPath(path, 'index')];
  const files = outputs.filter(({ built, isFolder }) => !isFolder && stems.includes(stemOfOutput(built)));
  const folders = outputs.filter(({ built, isFolder }) => isFolder && isWithin(path, built));
  return [
    ...files
      .filter(({ built }) => withoutOutputExtension(built) === withoutOutputExtension(path))
      .map(({ source }) => source),
    ...files.map(({ source }) => source),
    ...folders
      .sort((a, b) => b.built.length - a.built.length)
      .map(({ built, source }) => joinPath(source, withoutOutputExtension(seenFrom(built, path)))),
  ];
}
