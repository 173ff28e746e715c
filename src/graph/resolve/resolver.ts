import path from 'node:path';
import { firstResult, getOrCreate, memoize } from '../../core/collections.js';
import type { Warning } from '../../core/graph.js';
import { composed, folderOf, isWithin, joinPath, packageNameOf } from '../../core/paths.js';
import { toProjectPath } from '../../system/files.js';
import type { Listing } from '../listing.js';
import { isBuiltin } from './builtins.js';
import { Disk } from './disk.js';
import { FileFinder } from './file-finder.js';
import { type Manifest, Manifests } from './manifests.js';
import { PackageSources } from './package-sources.js';
import { bestKey, mapSubpath } from './subpath-map.js';
import { type Tsconfig, TsconfigReader } from './tsconfig-reader.js';
import { Tsconfigs } from './tsconfigs.js';
import { findWorkspaces, type Workspace } from './workspaces.js';

export type Aliases = Readonly<Record<string, string | readonly string[]>>;

/** The answer for a name that no package.json shows to be an outside package. */
interface Undeclared {
  readonly guess: string;
  readonly incompleteConfig?: string;
}

/** A path, `npm:name` or `node:name`; undefined if it leads nowhere; null for a URL, which is no dependency. */
export type Resolution = string | Undeclared | undefined | null;

type PathMap = Readonly<Record<string, readonly string[]>>;

interface Importer {
  readonly folder: string;
  readonly config?: Tsconfig;
}

const RELATIVE = /^\.\.?(?:\/|$)/;
const NAMES_A_FOLDER = /(?:^|\/)\.{0,2}$/;
const PACKAGE_NAME = /^(?:@[\w.~-]+\/)?[\w$][^/\s]*(?:\/|$)/;
const LOCAL_RANGE = /^(?:file|link|portal):(.*)$|^workspace:(\.{1,2}\/.*)$/;

/** `"@": "src"` and `"@/*": "src/*"` say the same. */
function asPathMap(aliases: Aliases): Record<string, string[]> {
  const map: Record<string, string[]> = {};
  for (const [key, value] of Object.entries(aliases)) {
    map[key] = [value].flat();
    if (!key.includes('*')) map[`${key.replace(/\/$/, '')}/*`] ??= map[key].map((target) => `${target}/*`);
  }
  return map;
}

/** Resolves specifiers against the listing alone, so that installing or building changes no answer. */
export class Resolver {
  readonly warnings: Warning[] = [];
  readonly disk: Disk;
  private readonly workspaces: readonly Workspace[];
  private readonly manifests: Manifests;
  private readonly finder: FileFinder;
  private readonly tsconfigs: Tsconfigs;
  private readonly sources: PackageSources;
  private readonly aliases: Record<string, string[]>;
  private readonly relativeAnswers = new Map<string, Resolution>();

  constructor(
    private readonly listing: Listing,
    aliases: Aliases,
    disk = new Disk(listing.root),
  ) {
    this.aliases = asPathMap(aliases);
    this.disk = disk;
    this.manifests = new Manifests(listing, disk, this.warnings);
    this.workspaces = findWorkspaces(listing, disk, this.manifests);
    this.finder = new FileFinder(listing, disk, this.manifests);
    const findPackage = (name: string, from: string): Manifest | undefined => this.findPackage(name, from);
    this.tsconfigs = new Tsconfigs(listing, disk, new TsconfigReader(disk, findPackage, this.warnings));
    this.sources = new PackageSources(this.finder, this.tsconfigs);
  }

  /** The folders of workspace packages. */
  get packages(): string[] {
    return this.workspaces.flatMap(({ packages }) => packages.map(({ folder }) => folder));
  }

  /** A function that resolves the specifiers of one file. */
  from(file: string): (specifier: string) => Resolution {
    return this.resolverIn(this.tsconfigs.ownerOf(file))(folderOf(file));
  }

  private readonly resolverIn = memoize((config: Tsconfig | undefined) => {
    const answersInPackage = memoize<Manifest | undefined, Map<string, Resolution>>(() => new Map());
    return memoize((folder: string) =>
      this.remembering({ folder, config }, answersInPackage(this.manifests.nearest(folder))),
    );
  });

  /** The answer for a bare specifier holds in the whole package, that for any other in one folder. */
  private remembering(
    importer: Importer,
    inPackage: Map<string, Resolution>,
  ): (specifier: string) => Resolution {
    const inFolder = new Map<string, Resolution>();
    return (specifier) => {
      const known = inPackage.get(specifier) ?? inFolder.get(specifier);
      if (known !== undefined) return known;
      const isRelative = RELATIVE.test(specifier);
      const name = composed(specifier);
      const answer = isRelative
        ? (this.resolveRelative(name, importer) ?? this.withoutQuery(name, importer))
        : this.resolveBare(name, importer);
      // After a loader may come a relative path, and a guess depends on the configs around the folder.
      const isLocal = isRelative || specifier.includes('!') || typeof answer === 'object';
      (isLocal ? inFolder : inPackage).set(specifier, answer);
      return answer;
    };
  }

  /** "?" and "#" may be part of a file's name, so they are cut off only when that leads nowhere. */
  private withoutQuery(specifier: string, importer: Importer): Resolution {
    const plain = specifier.replace(/[?#][^/]*$|\?.*$/, '');
    return plain === specifier ? undefined : this.resolveRelative(plain, importer);
  }

  private resolveRelative(specifier: string, { folder, config }: Importer): Resolution {
    const target = joinPath(folder, specifier);
    const folderOnly = NAMES_A_FOLDER.test(specifier);
    const find = (candidate: string): string | undefined =>
      this.finder.find(candidate, config?.moduleSuffixes, folderOnly);
    const isUsual = !folderOnly && !config?.moduleSuffixes;
    const found = isUsual ? getOrCreate(this.relativeAnswers, target, () => find(target)) : find(target);
    if (found !== undefined || !config?.rootDirs) return found;
    const ownRoot = config.rootDirs
      .filter((root) => isWithin(target, root))
      .sort((a, b) => b.length - a.length)[0];
    if (ownRoot === undefined) return undefined;
    return firstResult(config.rootDirs, (root) => find(joinPath(root, `./${target.slice(ownRoot.length)}`)));
  }

  private resolveBare(written: string, importer: Importer): Resolution {
    if (written.startsWith('node:')) return `node:${packageNameOf(written.slice('node:'.length))}`;
    if (/^(?:https?|data|blob|file):|^\/\//.test(written)) return null;
    if (written.startsWith('npm:'))
      return `npm:${packageNameOf(written.slice('npm:'.length)).replace(/(?<=.)@.*/, '')}`;
    // Webpack's "loader!./file" and a bundler's "?raw".
    const specifier = written.slice(written.lastIndexOf('!') + 1).replace(/\?.*$/, '');
    if (RELATIVE.test(specifier)) return this.resolveRelative(specifier, importer);

    const { config } = importer;
    const byAlias = this.throughPathMap(this.aliases, '', specifier, config);
    const byPaths = this.throughPathMap(
      config?.paths,
      config?.baseUrl ?? config?.pathsFolder ?? '',
      specifier,
      config,
    );
    const found = byAlias.found ?? byPaths.found ?? this.fromBaseUrl(specifier, config);
    if (found !== undefined) return found;

    const name = packageNameOf(specifier);
    if (isBuiltin(specifier)) return `node:${name}`;
    if (specifier.startsWith('#')) return this.resolveSubpathImport(specifier, importer);
    const own = this.manifests.nearest(importer.folder);
    if (specifier.startsWith('/')) return this.finder.find(joinPath(own?.folder ?? '', `.${specifier}`));
    const local = this.findPackage(name, importer.folder);
    if (local)
      return this.sources.resolve(local, `.${specifier.slice(name.length)}`, config?.customConditions);

    if (!PACKAGE_NAME.test(specifier)) return undefined;
    const { folder } = importer;
    const range = this.manifests.rangeOf(folder, name);
    const away = this.workspaces.length > 0 ? this.manifests.awayFor(name, range) : undefined;
    if (range !== undefined)
      return away === undefined ? `npm:${name}` : { guess: `npm:${name}`, incompleteConfig: away };
    if (byAlias.matched || byPaths.matched || this.startsInBaseUrl(specifier, config)) return undefined;
    const incompleteConfig =
      this.tsconfigs.incompleteFor(folder, config) ?? this.manifests.unreadAround(folder) ?? away;
    return { guess: `npm:${name}`, incompleteConfig };
  }

  private readonly keysOf = memoize((map: PathMap) => Object.keys(map));

  private throughPathMap(
    map: PathMap | undefined,
    base: string,
    specifier: string,
    config: Tsconfig | undefined,
  ): { matched: boolean; found?: string } {
    const match = map && bestKey(this.keysOf(map), specifier);
    if (!match) return { matched: false };
    const found = firstResult(map[match.key]!, (pattern) => {
      const target = pattern.replace('*', () => match.rest);
      const located = path.isAbsolute(target)
        ? toProjectPath(this.listing.root, target)
        : joinPath(base, target);
      const answer =
        this.finder.find(located, config?.moduleSuffixes, specifier.endsWith('/')) ??
        this.sourceOfOutput(located);
      // "*": ["node_modules/*"] must not turn built-in modules and workspace packages into outside ones.
      return match.key === '*' && answer?.startsWith('npm:') ? undefined : answer;
    });
    // "*" matches every package too, so it says nothing about what the specifier is.
    return { matched: match.key !== '*', found };
  }

  private sourceOfOutput(target: string): string | undefined {
    const manifest = this.workspaces
      .flatMap(({ packages }) => packages)
      .find(({ folder }) => folder !== '' && isWithin(target, folder));
    return manifest && this.sources.resolve(manifest, `.${target.slice(manifest.folder.length)}`);
  }

  private fromBaseUrl(specifier: string, config: Tsconfig | undefined): string | undefined {
    if (config?.baseUrl === undefined || specifier.startsWith('/')) return undefined;
    const target = joinPath(config.baseUrl, specifier);
    const found = this.finder.find(target, config.moduleSuffixes, specifier.endsWith('/'));
    // A firebase.json or a script called knex beside the code does not hide the package of that name.
    const isNamesake = !/[./]/.test(specifier) && (found === target || found === `${target}.json`);
    return isNamesake ? undefined : found;
  }

  private startsInBaseUrl(specifier: string, config: Tsconfig | undefined): boolean {
    if (config?.baseUrl === undefined || !specifier.includes('/')) return false;
    return this.listing.folders.has(joinPath(config.baseUrl, packageNameOf(specifier)));
  }

  private resolveSubpathImport(specifier: string, importer: Importer): Resolution {
    const manifest = this.manifests.nearest(importer.folder);
    if (!manifest) return undefined;
    return firstResult(
      mapSubpath(manifest.imports, specifier, importer.config?.customConditions),
      (target) => {
        if (target.startsWith('#')) return undefined;
        return target.startsWith('.')
          ? this.sources.sourceOfAny(manifest, [target])
          : this.resolveBare(target, importer);
      },
    );
  }

  /** A package of this project: in a workspace, linked by path, or the importer's own. */
  private findPackage(name: string, folder: string): Manifest | undefined {
    const own = this.manifests.nearest(folder);
    if (own?.name === name && own.exports !== undefined) return own;
    const range = own && Object.hasOwn(own.dependencies, name) ? String(own.dependencies[name]) : '';
    const [, linked, linkedInWorkspace] = LOCAL_RANGE.exec(range) ?? [];
    const linkedFolder = linked ?? linkedInWorkspace;
    if (own && linkedFolder !== undefined) return this.manifests.at(joinPath(own.folder, linkedFolder));
    const realName = /^workspace:(@?[^@]+)@/.exec(range)?.[1] ?? name;
    return firstResult(this.workspaces, (workspace) => {
      if (!isWithin(folder, workspace.folder)) return undefined;
      const top = range.startsWith('workspace:') ? this.manifests.at(workspace.folder) : undefined;
      return [...workspace.packages, top].find((manifest) => manifest?.name === realName);
    });
  }
}
