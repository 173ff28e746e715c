// Reads the package.json and deno.json files of the project.
import path from 'node:path';
import { isRecord, lazy } from '../../core/collections.js';
import { isArchfreezeError } from '../../core/error.js';
import type { Warning } from '../../core/graph.js';
import { folderOf, foldersAbove, isAboveRoot, joinPath, nameOf } from '../../core/paths.js';
import { toProjectPath, upwardsFrom } from '../../system/files.js';
import { findWorkTree } from '../../system/git.js';
import { parseJsonObject } from '../../system/json.js';
import { hasFile, type Listing } from '../listing.js';
import type { Disk } from './disk.js';

/** What resolution needs of a package.json, or of a deno.json in its place. */
export interface Manifest {
  readonly folder: string;
  readonly name?: string;
  readonly version?: string;
  readonly packageManager?: string;
  /** The files that its `main` and like fields name, the likeliest source first. */
  readonly entries: readonly string[];
  readonly exports: unknown;
  readonly imports: unknown;
  readonly workspaces: readonly string[];
  /** The version range of each dependency of any kind. */
  readonly dependencies: Readonly<Record<string, unknown>>;
  /** All of the file, for the settings that other tools keep in it. */
  readonly fields: Readonly<Record<string, unknown>>;
}

const MANIFEST_NAMES = ['package.json', 'deno.json', 'deno.jsonc'];
const MANIFEST = /(?:^|\/)(?:package\.json|deno\.jsonc?)$/;
const ENTRY_FIELDS = ['source', 'types', 'typings', 'module', 'main', 'svelte', 'browser'];
const DEPENDENCY_FIELDS = ['peerDependencies', 'optionalDependencies', 'devDependencies', 'dependencies'];

export function stringsIn(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}

function manifestOf(folder: string, json: Record<string, unknown>): Manifest {
  const dependencies = DEPENDENCY_FIELDS.map((field) => json[field]).filter(isRecord);
  const members = json.workspaces ?? json.workspace;
  return {
    folder,
    name: stringsIn(json.name)[0],
    version: stringsIn(json.version)[0],
    packageManager: stringsIn(json.packageManager)[0],
    entries: ENTRY_FIELDS.flatMap((field) => stringsIn(json[field])),
    exports: json.exports,
    imports: json.imports,
    workspaces: stringsIn(isRecord(members) ? (members.packages ?? members.members) : members),
    dependencies: Object.fromEntries(dependencies.flatMap((group) => Object.entries(group))),
    fields: json,
  };
}

export class Manifests {
  private readonly known = new Map<string, Manifest | undefined>();

  private readonly unread = new Set<string>();

  constructor(
    private readonly listing: Listing,
    private readonly disk: Disk,
    private readonly warnings: Warning[],
  ) {}

  /** A broken package.json is an error where packages depend on it, and a warning elsewhere: it may be a fixture. */
  at(folder: string, essential = false): Manifest | undefined {
    if (!this.known.has(folder)) this.known.set(folder, this.read(folder, essential));
    return this.known.get(folder);
  }

  nearest(folder: string): Manifest | undefined {
    return this.at(folder) ?? (folder === '' ? undefined : this.nearest(folderOf(folder)));
  }

  /** The folders that have one, sorted. */
  readonly folders = lazy(() => {
    const files = [...this.listing.files, ...this.listing.links.keys()].filter((file) => MANIFEST.test(file));
    return [...new Set(files.sort().map(folderOf))];
  });

  all(): Manifest[] {
    return this.folders().flatMap((folder) => this.at(folder) ?? []);
  }

  /** The nearest in or above the folder that has the package among its dependencies. It may lie above the root. */
  declaring(folder: string, name: string): Manifest | undefined {
    const declares = (manifest: Manifest | undefined): boolean =>
      Object.hasOwn(manifest?.dependencies ?? {}, name);
    if (declares(this.at(folder))) return this.at(folder);
    return folder === '' ? this.aboveRoot().find(declares) : this.declaring(folderOf(folder), name);
  }

  rangeOf(folder: string, name: string): string | undefined {
    const declaring = this.declaring(folder, name);
    return declaring && String(declaring.dependencies[name]);
  }

  /** Whether there is one in or above the folder. */
  isAbove(folder: string): boolean {
    return this.nearest(folder) !== undefined || this.aboveRoot().length > 0;
  }

  /** Those in and above a folder, the nearest first. Some may lie above the root. */
  around(folder: string): Manifest[] {
    if (isAboveRoot(folder)) return this.aboveRoot().filter((one) => one.folder.length >= folder.length);
    const folders = new Set([folder, ...foldersAbove(folder), '']);
    return [...[...folders].flatMap((one) => this.at(one) ?? []), ...this.aboveRoot()];
  }

  private readonly aboveRoot = lazy((): Manifest[] => {
    const { root } = this.listing;
    const folders = upwardsFrom(root);
    return folders.slice(1, folders.indexOf(findWorkTree(root) ?? root) + 1).flatMap((folder) => {
      const file = toProjectPath(root, path.join(folder, 'package.json'));
      return (this.disk.isFile(file) ? this.parse(folderOf(file), [file], false) : undefined) ?? [];
    });
  });

  /** A package.json that is not checked out, and may be that of a package with this name. */
  awayFor(name: string, range: string | undefined): string | undefined {
    const mayBeAnywhere = range === undefined || /^(?:\*$|workspace:|file:|link:|portal:)/.test(range);
    return this.away().find((file) => mayBeAnywhere || nameOf(folderOf(file)) === nameOf(name));
  }

  private readonly away = lazy(() =>
    [...this.listing.away].flatMap(([path, absence]) => {
      if (absence === 'submodule') return joinPath(path, 'package.json');
      return absence === 'sparse' && nameOf(path) === 'package.json' ? path : [];
    }),
  );

  /** A package.json in or above the folder that is broken or not checked out. */
  unreadAround(folder: string): string | undefined {
    const file = joinPath(folder, 'package.json');
    if (!this.at(folder) && this.unread.has(file)) return file;
    return folder === '' ? undefined : this.unreadAround(folderOf(folder));
  }

  private read(folder: string, essential: boolean): Manifest | undefined {
    const file = joinPath(folder, 'package.json');
    if (this.listing.away.get(file) === 'sparse') this.unread.add(file);
    const files = MANIFEST_NAMES.map((name) => joinPath(folder, name)).filter((one) =>
      hasFile(this.listing, one),
    );
    return files.length > 0 ? this.parse(folder, files, essential) : undefined;
  }

  /** A broken deno.json at the root is warned of as a framework's config, which keeps all entries. */
  private documentIn(file: string): Record<string, unknown> {
    try {
      return parseJsonObject(this.disk.read(file), file);
    } catch (error) {
      if (/^deno\.jsonc?$/.test(file) && isArchfreezeError(error)) return {};
      throw error;
    }
  }

  /** Reads the manifest of a folder. If it has both a package.json and a deno.json, the package.json wins. */
  private parse(folder: string, files: readonly string[], essential: boolean): Manifest | undefined {
    try {
      const documents = files.toReversed().map((file) => this.documentIn(file));
      return manifestOf(folder, Object.fromEntries(documents.flatMap((json) => Object.entries(json))));
    } catch (error) {
      if (essential || !isArchfreezeError(error)) throw error;
      this.unread.add(joinPath(folder, 'package.json'));
      this.warnings.push({
        code: 'broken-manifest',
        message: error.problem,
        file: error.file,
        line: error.line,
      });
      return undefined;
    }
  }
}
