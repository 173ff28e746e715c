// Reads one tsconfig or jsconfig, together with all that it extends.
import path from 'node:path';
import { firstResult, isRecord } from '../../core/collections.js';
import { ArchfreezeError } from '../../core/error.js';
import type { Warning } from '../../core/graph.js';
import { folderOf, joinPath, nameOf, packageNameOf } from '../../core/paths.js';
import { toProjectPath, upwardsFrom } from '../../system/files.js';
import { lineOfWord, parseJsonObject } from '../../system/json.js';
import type { Disk } from './disk.js';
import type { LocalPackages } from './local-packages.js';
import { stringsIn } from './manifests.js';
import { mapSubpath } from './subpath-map.js';
import { locationIn } from './yarn-pnp.js';

/** A tsconfig or jsconfig with all that it extends. Its paths are project paths. */
export interface Tsconfig {
  readonly file: string;
  readonly references: readonly string[];
  /** Whether something that it extends, directly or not, is missing. */
  readonly lacksBase?: boolean;
  readonly lacksReference?: boolean;
  readonly files?: readonly string[];
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  readonly baseUrl?: string;
  readonly rootDir?: string;
  readonly outDir?: string;
  readonly declarationDir?: string;
  readonly rootDirs?: readonly string[];
  readonly moduleSuffixes?: readonly string[];
  readonly customConditions?: readonly string[];
  readonly allowJs?: boolean;
  /** Whether `import { type X }` stays in the output, and so loads its file. */
  readonly verbatimModuleSyntax?: boolean;
  /** As written: the targets start from `baseUrl`, or else from `pathsFolder`. */
  readonly paths?: Readonly<Record<string, readonly string[]>>;
  readonly pathsFolder?: string;
}

/** Whether a tsconfig, as one in `folder` names it, is never read, because a framework's conventions stand in for it. */
export type IsStoodIn = (name: string, folder: string) => boolean;

type Settings = Omit<Tsconfig, 'file' | 'references'>;
const CONFIG_DIR = '${configDir}';

export class TsconfigReader {
  private readonly documents = new Map<string, { text: string; json: Record<string, unknown> }>();

  constructor(
    private readonly disk: Disk,
    private readonly packages: LocalPackages,
    private readonly warnings: Warning[],
    private readonly isStoodIn: IsStoodIn,
  ) {}

  read(file: string): Tsconfig {
    const named = [this.document(file).json.references]
      .flat()
      .filter(isRecord)
      .flatMap((reference) => stringsIn(reference.path))
      .filter((name) => !this.isStoodIn(name, folderOf(file)));
    const references = named.flatMap((name) => {
      const found = this.findConfig(joinPath(folderOf(file), name));
      if (found === undefined) this.warnOfMissing(file, 'refers to', name, 'is not there');
      return found ?? [];
    });
    return {
      ...this.settingsOf(file, [file]),
      file,
      references,
      lacksReference: references.length < named.length,
    };
  }

  private document(file: string): { text: string; json: Record<string, unknown> } {
    if (!this.documents.has(file)) {
      const text = this.disk.read(file);
      this.documents.set(file, { text, json: parseJsonObject(text, file) });
    }
    return this.documents.get(file)!;
  }

  /** `chain` leads from the config that was asked for to `file`. */
  private settingsOf(file: string, chain: readonly string[]): Settings {
    const { text, json } = this.document(file);
    let settings: Settings = {};
    for (const name of stringsIn(json.extends)) {
      if (this.isStoodIn(name, folderOf(file))) continue;
      const base = this.findBase(name, file);
      if (base === undefined) {
        settings = { ...settings, lacksBase: true };
        continue;
      }
      if (chain.includes(base)) {
        const place = { file, line: lineOfWord(text, name) };
        throw new ArchfreezeError(`"extends" leads back to ${base}.`, 'Take one of the links out.', place);
      }
      settings = { ...settings, ...this.settingsOf(base, [...chain, base]) };
    }
    return { ...settings, ...this.ownSettings(file, folderOf(chain[0]!)) };
  }

  private ownSettings(file: string, configDir: string): Settings {
    const { text, json } = this.document(file);
    const options = isRecord(json.compilerOptions) ? json.compilerOptions : {};
    const expand = (value: string): string =>
      value.replaceAll('\\', '/').replace(CONFIG_DIR, () => path.resolve(this.disk.root, configDir));
    const locate = (value: string): string =>
      toProjectPath(this.disk.root, path.resolve(this.disk.root, folderOf(file), expand(value)));

    // A setting that is there but null clears the inherited one.
    const settings: Record<string, unknown> = {};
    const take = (
      source: Record<string, unknown>,
      keys: string[],
      read: (values: string[]) => unknown,
    ): void => {
      for (const key of keys)
        if (key in source) settings[key] = source[key] === null ? undefined : read(stringsIn(source[key]));
    };
    take(json, ['files', 'include', 'exclude'], (values) => values.map(locate));
    take(options, ['baseUrl', 'rootDir', 'outDir', 'declarationDir'], (values) => values.map(locate)[0]);
    take(options, ['rootDirs'], (values) => values.map(locate));
    take(options, ['moduleSuffixes', 'customConditions'], (values) => values);
    if (nameOf(file) === 'jsconfig.json' || options.checkJs === true) settings.allowJs = true;
    // These are the older names for much the same.
    if (options.preserveValueImports === true || options.importsNotUsedAsValues === 'preserve')
      settings.verbatimModuleSyntax = true;
    for (const key of ['allowJs', 'verbatimModuleSyntax'])
      if (key in options) settings[key] = options[key] === true;
    if ('paths' in options) {
      const paths = options.paths ?? {};
      if (!isRecord(paths) || !Object.values(paths).every(Array.isArray)) {
        const remedy = 'Write it as { "@/*": ["./src/*"] }.';
        throw new ArchfreezeError('"paths" must map names to lists.', remedy, {
          file,
          line: lineOfWord(text, 'paths'),
        });
      }
      const expanded = Object.entries(paths).map(([key, targets]) => [key, stringsIn(targets).map(expand)]);
      Object.assign(settings, {
        paths: Object.fromEntries(expanded) as unknown,
        pathsFolder: folderOf(file),
      });
    }
    return settings;
  }

  private findConfig(target: string): string | undefined {
    const candidates = [target, `${target}.json`, joinPath(target, 'tsconfig.json')];
    return candidates.find(
      (candidate) =>
        this.disk.isFile(candidate) || (candidate.endsWith('.json') && this.disk.isDanglingLink(candidate)),
    );
  }

  private findBase(name: string, file: string): string | undefined {
    const isPath = name.startsWith('.') || path.isAbsolute(name);
    const folder = path.resolve(this.disk.root, folderOf(file));
    const found = isPath
      ? this.findConfig(toProjectPath(this.disk.root, path.resolve(folder, name)))
      : this.findInPackage(name, file);
    if (found === undefined)
      this.warnOfMissing(file, 'extends', name, isPath ? 'is not there' : 'is not installed');
    return found;
  }

  /** A missing base is only a warning, since frameworks generate such files and a fresh checkout lacks them. */
  private warnOfMissing(file: string, verb: string, name: string, state: string): void {
    const message = `It ${verb} "${name}", which ${state}. Any "paths" from there are unknown.`;
    if (this.warnings.some((known) => known.file === file && known.message === message)) return;
    this.warnings.push({
      code: 'missing-extends',
      message,
      file,
      line: lineOfWord(this.document(file).text, name),
    });
  }

  private findInPackage(specifier: string, from: string): string | undefined {
    const name = packageNameOf(specifier);
    const subpath = `.${specifier.slice(name.length)}`;
    const local = this.packages.find(name, folderOf(from))?.folder;
    const installed = upwardsFrom(path.resolve(this.disk.root, folderOf(from))).map((folder) =>
      toProjectPath(this.disk.root, path.join(folder, 'node_modules', name)),
    );
    const inFolder = (folder: string): string | undefined => {
      const manifestFile = joinPath(folder, 'package.json');
      const manifest = this.disk.isFile(manifestFile) ? this.document(manifestFile).json : {};
      const own = subpath === '.' ? stringsIn(manifest.tsconfig) : [];
      const targets = [
        ...mapSubpath(manifest.exports, subpath).filter((target) => target.endsWith('.json')),
        ...own,
      ];
      return firstResult([...targets, subpath], (target) => this.findConfig(joinPath(folder, target)));
    };
    if (local !== undefined) return inFolder(local);
    const found = firstResult(installed, inFolder);
    // pnpm links a package from its store, and only there is it beside the packages that it needs.
    return found === undefined
      ? firstResult(this.foldersUnderYarn(name, from), inFolder)
      : this.disk.realPath(found);
  }

  private foldersUnderYarn(name: string, from: string): string[] {
    const { disk } = this;
    const tops = upwardsFrom(path.resolve(disk.root, folderOf(from))).map((folder) =>
      toProjectPath(disk.root, folder),
    );
    const maps = tops.flatMap((top) => ['.pnp.data.json', '.pnp.cjs'].map((map) => joinPath(top, map)));
    const map = maps.find((file) => disk.isFile(file));
    const location = map === undefined ? undefined : locationIn(disk.read(map), name);
    return location === undefined ? [] : [joinPath(folderOf(map!), location)];
  }
}
