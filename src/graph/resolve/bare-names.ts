// Resolves the specifiers that are not relative. A name is a package only for a reason.
import { firstResult } from '../../core/collections.js';
import { isOutside, isWithin, joinPath, packageNameOf } from '../../core/paths.js';
import { isBuiltin } from '../../core/builtins.js';
import type { Layout } from './layout.js';
import type { Manifest } from './manifests.js';
import { PackageSources } from './package-sources.js';
import type { Mapped, PathMaps } from './path-maps.js';
import type { PathResolver } from './paths.js';
import { type Importer, type Resolution, targetsOf } from './resolution.js';
import { Spelling } from './spelling.js';
import { mapSubpath } from './subpath-map.js';

const PACKAGE_NAME = /^(?:@[\w.~-]+\/[\w.~-]|[a-z\d])[\w.~-]*(?:\/|$)/i;
/** What has always been given a package's name in entries, where it is not a file. */
const HAS_NAME_IN_ENTRIES = /^(?:@[\w.~-]+\/)?[\w$][^/\s]*(?:\/|$)/;
/** As in "virtual:pwa" or "bun:test": a plug-in or the runtime provides it. */
const SCHEME = /^[a-z][\w+.-]*:/i;
const FROM_REGISTRY = /^(npm|jsr):\/?((?:@[^/]+\/)?[^/@]+)(?:@[^/]*)?(.*)$/;
const MOST_ALIASES_IN_A_ROW = 4;

export class BareNames {
  private readonly sources: PackageSources;
  private readonly spelling: Spelling;

  constructor(
    private readonly layout: Layout,
    private readonly maps: PathMaps,
    private readonly paths: PathResolver,
  ) {
    this.sources = new PackageSources(layout.finder, layout.tsconfigs, paths.generated);
    this.spelling = new Spelling(layout);
  }

  resolve(specifier: string, importer: Importer, depth = 0): Resolution {
    if (specifier.startsWith('node:')) return `node:${packageNameOf(specifier.slice('node:'.length))}`;
    if (/^(?:https?|data|blob|file):|^\/\//.test(specifier)) return null;
    if (FROM_REGISTRY.test(specifier)) return this.fromRegistry(specifier, importer);

    const own = this.maps.byOwnAliases(specifier);
    const byTsconfig = this.maps.byTsconfig(specifier, importer);
    if (own.names[0] !== undefined) return this.resolve(own.names[0], importer);
    const found =
      this.firstFile(own, specifier, importer) ??
      this.firstFile(byTsconfig, specifier, importer) ??
      this.inRoot(importer.config?.baseUrl, specifier, importer);
    if (found !== undefined) return found;
    // A bundler's stand-in for one of Node's modules is for one build, and must not hide it from the rules.
    if (isBuiltin(specifier)) return `node:${packageNameOf(specifier)}`;

    const byFrameworks = this.maps.byFrameworks(specifier, importer);
    const aliased = this.firstFile(byFrameworks, specifier, importer);
    const local = this.layout.packages.find(packageNameOf(specifier), importer.folder);
    const declared = local ? undefined : this.declared(specifier, importer);
    if (aliased !== undefined)
      return declared ? { targets: [...targetsOf(declared), ...targetsOf(aliased)] } : aliased;
    if (declared) return declared;

    const [renamed] = byFrameworks.names;
    if (renamed !== undefined && renamed !== specifier && depth < MOST_ALIASES_IN_A_ROW)
      return this.resolve(renamed, importer, depth + 1);
    if (local) return this.inPackage(local, `.${specifier.slice(packageNameOf(specifier).length)}`, importer);
    return this.undeclared(
      specifier,
      importer,
      [own, byTsconfig, byFrameworks].filter(({ isAliased }) => isAliased),
    );
  }

  private fromRegistry(specifier: string, importer: Importer): Resolution {
    const [, registry, name = '', subpath] = FROM_REGISTRY.exec(specifier)!;
    // Deno takes a member of the workspace before the registry's package.
    const local = registry === 'jsr' ? this.layout.packages.find(name, importer.folder) : undefined;
    return local ? this.inPackage(local, `.${subpath}`, importer) : `npm:${name}`;
  }

  private firstFile({ paths, isAliased }: Mapped, specifier: string, importer: Importer): Resolution {
    let data: Resolution;
    for (const target of paths) {
      const answer =
        this.paths.find(target, importer, specifier.endsWith('/')) ?? this.sourceOfOutput(target, importer);
      // "*": ["node_modules/*"] must not turn built-in modules and workspace packages into outside ones.
      if (answer === undefined || (!isAliased && typeof answer === 'string' && isOutside(answer))) continue;
      if (answer !== `${target}.json`) return answer;
      // Data is what a name without an extension stands for only if no script is.
      data ??= answer;
    }
    return data;
  }

  private sourceOfOutput(target: string, importer: Importer): string | undefined {
    const manifest = this.layout.packages.members.find(
      ({ folder }) => folder !== '' && isWithin(target, folder),
    );
    return manifest && this.sources.resolve(manifest, `.${target.slice(manifest.folder.length)}`, importer);
  }

  private inRoot(root: string | undefined, specifier: string, importer: Importer): Resolution {
    if (root === undefined || specifier.startsWith('/')) return undefined;
    const target = joinPath(root, specifier);
    const found = this.paths.find(target, importer, specifier.endsWith('/'));
    // A firebase.json or a script called knex beside the code does not hide the package of that name.
    const isNamesake = !/[./]/.test(specifier) && (found === target || found === `${target}.json`);
    return isNamesake ? undefined : found;
  }

  private inPackage(manifest: Manifest, subpath: string, importer: Importer): Resolution {
    return (
      this.sources.resolve(manifest, subpath, importer) ??
      this.sources.generatedAt(manifest, subpath, importer)
    );
  }

  private declared(specifier: string, { folder }: Importer): Resolution {
    const { manifests, packages } = this.layout;
    const name = packageNameOf(specifier);
    const range = manifests.rangeOf(folder, name);
    if (range === undefined) return undefined;
    const target = `npm:${FROM_REGISTRY.exec(range)?.[2]?.replace(/^[\d^~<>=*].*/, name) ?? name}`;
    const incompleteConfig = packages.workspaces.length > 0 ? manifests.awayFor(name, range) : undefined;
    return incompleteConfig === undefined
      ? target
      : { targets: [target], guess: { isMissed: false, incompleteConfig } };
  }

  /** `aliases` are those that are for the specifier, and have led to no file. */
  private undeclared(specifier: string, importer: Importer, aliases: readonly Mapped[]): Resolution {
    const { manifests } = this.layout;
    const { folder, config, surroundings } = importer;
    const own = manifests.nearest(folder);
    const imported = specifier.startsWith('#') ? mapSubpath(own?.imports, specifier, importer) : [];
    const roots = surroundings.conventions.flatMap((conventions) => conventions.roots ?? []);
    const found =
      firstResult(imported, (target) => this.subpathImport(own!, target, importer)) ??
      firstResult(roots, (root) => this.inRoot(root, specifier, importer)) ??
      (specifier.startsWith('/') ? this.servedFrom(own?.folder ?? '', specifier) : undefined);
    if (found !== undefined) return found;

    const paths = [
      ...aliases.flatMap((alias) => alias.paths),
      ...imported.filter((target) => target.startsWith('.')).map((target) => joinPath(own!.folder, target)),
    ];
    if (aliases.length + imported.length > 0)
      return this.paths.nearMiss(paths, importer, specifier.endsWith('/'));
    if (SCHEME.test(specifier) || surroundings.conventions.some(({ madeUp }) => madeUp?.test(specifier)))
      return HAS_NAME_IN_ENTRIES.test(specifier) ? `npm:${packageNameOf(specifier)}` : null;
    const bases = specifier.includes('/')
      ? [...roots, ...(config?.baseUrl === undefined ? [] : [config.baseUrl])]
      : [];
    const nearMiss =
      bases.length > 0
        ? this.paths.nearMiss(
            bases.map((base) => joinPath(base, specifier)),
            importer,
            specifier.endsWith('/'),
          )
        : undefined;
    return nearMiss ?? this.guess(specifier, importer);
  }

  private subpathImport(manifest: Manifest, target: string, importer: Importer): Resolution {
    if (target.startsWith('#')) return undefined;
    return target.startsWith('.')
      ? this.sources.sourceOfAny(manifest, [target])
      : this.resolve(target, importer);
  }

  /** To a development server, "/" is the package or its public folder. */
  private servedFrom(folder: string, specifier: string): Resolution {
    return firstResult(['.', 'public'], (base) =>
      this.layout.finder.find(joinPath(folder, base + specifier)),
    );
  }

  private guess(specifier: string, importer: Importer): Resolution {
    const { manifests, tsconfigs, packages } = this.layout;
    const { folder, config, surroundings } = importer;
    const name = packageNameOf(specifier);
    if (manifests.rangeOf(folder, `@types/${name.replace(/^@(.*)\//, '$1__')}`) !== undefined)
      return `npm:${name}`;
    if (!PACKAGE_NAME.test(specifier) || this.spelling.spellsFile(specifier, importer)) return undefined;
    const incompleteConfig =
      tsconfigs.incompleteFor(folder, config) ??
      manifests.unreadAround(folder) ??
      surroundings.incompleteConfig ??
      (packages.workspaces.length > 0 ? manifests.awayFor(name, undefined) : undefined);
    // Package managers hoist what another package of the workspace declares, so that name is surely a package.
    const isDeclaredBeside = packages.members.some(({ dependencies }) => Object.hasOwn(dependencies, name));
    const isMissed = manifests.isAbove(folder) && !isDeclaredBeside;
    return { targets: [`npm:${name}`], guess: { isMissed, incompleteConfig } };
  }
}
