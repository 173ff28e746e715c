// Finds the frameworks of each folder, and reads each when a file in it first needs that.
import { getOrCreate, lazy, memoize } from '../../core/collections.js';
import type { BlindFolder, Warning } from '../../core/graph.js';
import { folderOf, foldersAbove, isWithin, joinPath, nameOf } from '../../core/paths.js';
import type { Layout } from '../resolve/layout.js';
import { callsOf, configsNamedIn } from '../resolve/scripts.js';
import type { AutoImports, Conventions, Framework } from './framework.js';
import { FRAMEWORKS } from './known/index.js';
import { type Gap, ToolContext } from './tool-context.js';

/** All that frameworks say about a folder. Folders that they say the same of share one. */
export interface FrameworkSettings {
  /** The nearest first. */
  readonly conventions: readonly Conventions[];
  readonly autoImports?: AutoImports;
  /** Whether more than one list of aliases applies. */
  readonly hasSeveralBuilds?: boolean;
  /** A config that may have aliases that could not be read. */
  readonly incompleteConfig?: string;
}

const ANY_CONFIG = new RegExp(FRAMEWORKS.flatMap(({ config }) => config?.source ?? []).join('|'));
/** A config in such a folder is for the package around it. */
const FOLDER_OF_CONFIGS = /^(?:\.|(?:configs?|build|scripts|tools|webpack|vite|internals)$)/;
const WITH_VARIANTS = FRAMEWORKS.filter(({ variants }) => variants);
const NOTHING: FrameworkSettings = { conventions: [] };

export function isFrameworkConfig(file: string): boolean {
  return ANY_CONFIG.test(file);
}

function together(all: readonly AutoImports[]): AutoImports | undefined {
  if (all.length <= 1) return all[0];
  const lastFirst = all.toReversed();
  return {
    names: new Map(lastFirst.flatMap(({ names }) => [...names])),
    tags: new Map(lastFirst.flatMap(({ tags }) => [...tags])),
    modules: all.flatMap(({ modules = [] }) => modules),
  };
}

export class Frameworks {
  readonly blindFolders: BlindFolder[] = [];
  /** For each folder, the conventions of the frameworks that have been read there. */
  private readonly brought = new Map<string, Conventions[]>();

  constructor(
    private readonly layout: Layout,
    /** The keys of `aliases` in archfreeze's own config. */
    private readonly ownAliases: readonly string[],
    private readonly warnings: Warning[],
  ) {}

  /** For each folder, the frameworks that apply there, each with its configs. */
  private readonly frameworksByFolder = lazy(() => {
    const { listing, manifests } = this.layout;
    const frameworksByFolder = new Map<string, Map<Framework, string[]>>();
    const configsOf = (folder: string, framework: Framework): string[] =>
      getOrCreate(
        getOrCreate(frameworksByFolder, folder, () => new Map<Framework, string[]>()),
        framework,
        () => [],
      );
    for (const file of [...listing.files, ...listing.links.keys(), ...listing.away.keys()]
      .filter(isFrameworkConfig)
      .sort())
      for (const framework of FRAMEWORKS)
        if (framework.config?.test(file))
          configsOf(this.folderServedBy(file, framework), framework).push(file);
    for (const manifest of manifests.all()) {
      const { folder, dependencies, fields } = manifest;
      for (const framework of FRAMEWORKS) {
        const { packages = [], field, program } = framework;
        if (
          packages.some((name) => Object.hasOwn(dependencies, name)) ||
          (field !== undefined && field in fields)
        )
          configsOf(folder, framework);
        for (const file of program ? configsNamedIn(callsOf(program, manifest), folder, listing) : [])
          if (!configsOf(folder, framework).includes(file)) configsOf(folder, framework).push(file);
      }
    }
    return frameworksByFolder;
  });

  /** Unlike `at`, this reads no config. */
  readonly variantsAt = memoize((folder: string): RegExp | undefined => {
    const dependencies = this.layout.manifests.at(folder)?.dependencies ?? {};
    const isUsed = ({ packages = [] }: Framework): boolean =>
      packages.some((name) => Object.hasOwn(dependencies, name));
    const own = WITH_VARIANTS.find(isUsed)?.variants;
    return own ?? (folder === '' ? undefined : this.variantsAt(folderOf(folder)));
  });

  readonly at = memoize((folder: string): FrameworkSettings => {
    const outer = folder === '' ? NOTHING : this.at(folderOf(folder));
    const gaps = this.readFrameworksIn(folder);
    const own = this.brought.get(folder) ?? [];
    const isOtherPackage = outer.autoImports !== undefined && this.layout.manifests.at(folder) !== undefined;
    if (own.length + gaps.length === 0 && !isOtherPackage) return outer;
    const conventions = [...own, ...outer.conventions];
    return {
      conventions,
      hasSeveralBuilds: conventions.filter(({ aliases }) => aliases?.length).length > 1,
      autoImports:
        together([...new Set(own.flatMap(({ autoImports }) => autoImports ?? []))]) ??
        (isOtherPackage ? undefined : outer.autoImports),
      incompleteConfig: gaps[0]?.file ?? outer.incompleteConfig,
    };
  });

  /** Whether a framework generates the tsconfig that another one, in the folder `from`, calls by this name. */
  standsInFor(name: string, from: string): boolean {
    if (FRAMEWORKS.some(({ generatesTsconfig }) => generatesTsconfig?.test(name))) return true;
    return foldersAbove(joinPath(from, name)).some((folder) => {
      const maker = FRAMEWORKS.find(({ generates }) => generates === nameOf(folder));
      return maker !== undefined && this.frameworksByFolder().get(folderOf(folder))?.has(maker);
    });
  }

  private folderServedBy(config: string, { serves }: Framework): string {
    const folder = folderOf(config);
    const ownPackage = this.layout.manifests.nearest(folder)?.folder ?? '';
    const within = [...foldersAbove(config)].filter((one) => one.length > ownPackage.length);
    if (serves === 'package') return ownPackage;
    const holder = within.findLast(
      (one) => FOLDER_OF_CONFIGS.test(nameOf(one)) && folder.split('/').length - one.split('/').length < 2,
    );
    return holder === undefined ? folder : folderOf(holder);
  }

  private readFrameworksIn(folder: string): Gap[] {
    const here = this.frameworksByFolder().get(folder);
    if (!here) return [];
    const gaps = FRAMEWORKS.filter((framework) => here.has(framework)).flatMap((framework) => {
      const context = new ToolContext(this.layout, folder, here.get(framework)!);
      for (const conventions of [framework.read(context)].flat()) {
        const target = conventions.folder ?? folder;
        if (isWithin(target, folder)) getOrCreate(this.brought, target, () => []).push(conventions);
      }
      return context.gaps.filter((gap) => !this.isMadeUpFor(gap));
    });
    // An empty file is no fault, but code that still uses its names must not pass for fixed.
    for (const { file, hides } of gaps)
      if (hides === 'uses') this.blindFolders.push({ folder, file, isOnlyOfFile: true });
    const faults = gaps.filter(({ hides }) => hides !== 'uses');
    for (const gap of faults) this.report(gap, folder);
    return faults;
  }

  /** Whether the project has repeated an unreadable alias under `aliases`. */
  private isMadeUpFor({ hides, alias }: Gap): boolean {
    const bare = (key: string): string => key.replace(/\/?\*?\$?$/, '');
    const isNamed = alias !== undefined && !alias.startsWith('/');
    return hides === 'alias' && this.ownAliases.some((key) => !isNamed || bare(key) === bare(alias));
  }

  /** Warns of a setting that could not be read, once for each file. */
  private report({ file, line, hides, problem }: Gap, folder: string): void {
    if (hides === 'all' && !this.blindFolders.some((known) => known.folder === folder && !known.isOnlyOfFile))
      this.blindFolders.push({ folder, file });
    const code = hides === 'all' ? 'unreadable-config' : 'unreadable-alias';
    if (
      this.layout.listing.away.get(file) === 'sparse' ||
      this.warnings.some((known) => known.code === code && known.file === file)
    )
      return;
    const message =
      hides === 'all'
        ? `${problem}, so some imports in ${folder || 'the project'} may go unseen. Its entries are kept until that is fixed.`
        : `${problem}. Repeat it under "aliases" in archfreeze's config.`;
    this.warnings.push({ code, message, file, line });
  }
}
