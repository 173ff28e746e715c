// Decides what a bare specifier such as "pg" or "$lib/db" refers to: a package, an alias, or nothing.
import { firstResult } from '../../core/collections.js';
import { joinPath, packageNameOf } from '../../core/paths.js';
import { isBuiltin } from '../../core/builtins.js';
import type { Layout } from './layout.js';
import type { Manifest } from './manifests.js';
import type { Mapped, PathMaps } from './path-maps.js';
import type { PathResolver } from './paths.js';
import { type Importer, type Resolution, targetsOf } from './resolution.js';
import type { Sources } from './sources.js';
import { Spelling } from './spelling.js';
import { mapSubpath } from './subpath-map.js';

const PACKAGE_NAME = /^(?:@[\w.~-]+\/[\w.~-]|[a-z\d])[\w.~-]*(?:\/|$)/i;
/** What has always been given a package's name in entries, where it is not a file. */
const HAS_NAME_IN_ENTRIES = /^(?:@[\w.~-]+\/)?[\w$][^/\s]*(?:\/|$)/;
/** Matches a name such as "virtual:pwa" or "bun:test", which a plug-in or the runtime provides. */
const SCHEME = /^[a-z][\w+.-]*:/i;
const FROM_REGISTRY = /^(npm|jsr):\/?((?:@[^/]+\/)?[^/@]+)(?:@[^/]*)?(.*)$/;
/** Bun and Meteor bring these along, so no package.json declares them. */
const OF_A_RUNTIME = /^bun$|^meteor\//;
const MOST_ALIASES_IN_A_ROW = 4;

export class BareNames {
  private readonly spelling: Spelling;

  constructor(
    private readonly layout: Layout,
    private readonly maps: PathMaps,
    private readonly paths: PathResolver,
    private readonly sources: Sources,
  ) {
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
    if (local)
      return this.sources.ofPackage(local, `.${specifier.slice(packageNameOf(specifier).length)}`, importer);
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
    return local ? this.sources.ofPackage(local, `.${subpath}`, importer) : `npm:${name}`;
  }

  private firstFile({ paths, isAliased }: Mapped, specifier: string, importer: Importer): Resolution {
    if (!isAliased) return firstResult(paths, (path) => this.unlessPackage(path, specifier, importer));
    let data: Resolution;
    for (const target of paths) {
      const answer = this.paths.find(target, importer, specifier.endsWith('/'));
      if (answer === undefined) continue;
      if (answer !== `${target}.json`) return this.sources.ofFound(answer, importer);
      // Data is what a name without an extension stands for only if no script is.
      data ??= answer;
    }
    return (
      data ??
      this.sources.ofMissing(
        paths.map((path) => this.paths.normalized(path)),
        importer,
      )
    );
  }

  private inRoot(root: string | undefined, specifier: string, importer: Importer): Resolution {
    return root === undefined
      ? undefined
      : this.unlessPackage(joinPath(root, specifier), specifier, importer);
  }

  /** For `baseUrl` and for "*" in `paths`, through which the name of every package goes too. */
  private unlessPackage(target: string, specifier: string, importer: Importer): Resolution {
    // "*": ["node_modules/*"] must not turn built-in modules into packages, nor get round a package's "exports".
    const isInstalled = target.includes('node_modules/') && !specifier.includes('node_modules/');
    if (specifier.startsWith('/') || isInstalled) return undefined;
    const found = this.paths.find(target, importer, specifier.endsWith('/'));
    // A firebase.json or a script called knex beside the code does not hide the package of that name.
    const isNamesake = !/[./]/.test(specifier) && (found === target || found === `${target}.json`);
    return isNamesake ? undefined : this.sources.ofFound(found, importer);
  }

  private declared(specifier: string, { folder }: Importer): Resolution {
    const { manifests, packages } = this.layout;
    const name = packageNameOf(specifier);
    const range = packages.ranges.of(folder, name)?.text;
    if (range === undefined) return undefined;
    const target = `npm:${FROM_REGISTRY.exec(range)?.[2]?.replace(/^[\d^~<>=*].*/, name) ?? name}`;
    const incompleteConfig = packages.workspaces.length > 0 ? manifests.awayFor(name, range) : undefined;
    return incompleteConfig === undefined
      ? target
      : { targets: [target], guess: { shouldBeDeclared: false, incompleteConfig } };
  }

  /** `aliases` are those that are for the specifier, and have led to no file. */
  private undeclared(specifier: string, importer: Importer, aliases: readonly Mapped[]): Resolution {
    const { manifests } = this.layout;
    const { folder, config, frameworkSettings } = importer;
    const own = manifests.nearest(folder);
    const imported = specifier.startsWith('#') ? mapSubpath(own?.imports, specifier, importer) : [];
    const roots = frameworkSettings.conventions.flatMap((conventions) => conventions.roots ?? []);
    const found =
      firstResult(imported, (target) => this.subpathImport(own!, target, importer)) ??
      firstResult(roots, (root) => this.inRoot(root, specifier, importer)) ??
      (specifier.startsWith('/') ? this.servedFrom(own?.folder ?? '', specifier) : undefined) ??
      this.firstFile(this.maps.byFrameworks(specifier, importer, 'aliasesForTests'), specifier, importer);
    if (found !== undefined) return found;

    const paths = [
      ...aliases.flatMap((alias) => alias.paths),
      ...imported.filter((target) => target.startsWith('.')).map((target) => joinPath(own!.folder, target)),
    ];
    if (aliases.length + imported.length > 0)
      return this.paths.nearMiss(paths, importer, specifier.endsWith('/'));
    if (
      SCHEME.test(specifier) ||
      frameworkSettings.conventions.some(({ virtualModules }) => virtualModules?.test(specifier))
    )
      return HAS_NAME_IN_ENTRIES.test(specifier) ? `npm:${packageNameOf(specifier)}` : null;
    const bases = specifier.includes('/') ? [...roots, ...this.maps.rootsOf(config)] : [];
    const inBases = bases.map((base) => joinPath(base, specifier));
    const nearMiss =
      bases.length > 0
        ? (this.sources.ofMissing(inBases, importer) ??
          this.paths.nearMiss(inBases, importer, specifier.endsWith('/')))
        : undefined;
    return nearMiss ?? this.guess(specifier, importer);
  }

  private subpathImport(manifest: Manifest, target: string, importer: Importer): Resolution {
    if (target.startsWith('#')) return undefined;
    return target.startsWith('.')
      ? this.sources.ofTargets([joinPath(manifest.folder, target)], manifest, importer)
      : this.resolve(target, importer);
  }

  /**
   * Resolves a specifier that starts with "/". To a development server, that means the package or its public folder.
   */
  private servedFrom(folder: string, specifier: string): Resolution {
    return firstResult(['.', 'public'], (base) =>
      this.layout.finder.find(joinPath(folder, base + specifier)),
    );
  }

  private guess(specifier: string, importer: Importer): Resolution {
    const { manifests, tsconfigs, packages } = this.layout;
    const { folder, config, frameworkSettings } = importer;
    const name = packageNameOf(specifier);
    if (manifests.rangeOf(folder, `@types/${name.replace(/^@(.*)\//, '$1__')}`) !== undefined)
      return `npm:${name}`;
    if (OF_A_RUNTIME.test(specifier)) return `npm:${name}`;
    if (
      !PACKAGE_NAME.test(specifier) ||
      this.spelling.spellsFile(specifier, folder, this.maps.rootsOf(config))
    )
      return undefined;
    const incompleteConfig =
      tsconfigs.incompleteFor(folder, config) ??
      manifests.unreadAround(folder) ??
      frameworkSettings.incompleteConfig ??
      (packages.workspaces.length > 0 ? manifests.awayFor(name, undefined) : undefined);
    // Package managers hoist what another package of the workspace declares, so that name is surely a package.
    const isDeclaredBeside = packages.members.some(({ dependencies }) => Object.hasOwn(dependencies, name));
    const shouldBeDeclared = manifests.isAbove(folder) && !isDeclaredBeside;
    return { targets: [`npm:${name}`], guess: { shouldBeDeclared, incompleteConfig } };
  }
}
