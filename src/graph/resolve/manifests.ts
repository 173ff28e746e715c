import { isRecord, lazy } from '../../core/collections.js';
import { isArchfreezeError } from '../../core/error.js';
import type { Warning } from '../../core/graph.js';
import { folderOf, joinPath, nameOf } from '../../core/paths.js';
import { parseJsonObject } from '../../system/json.js';
import { hasFile, type Listing } from '../listing.js';
import type { Disk } from './disk.js';

/** What resolution needs of a package.json. */
export interface Manifest {
  readonly folder: string;
  readonly name?: string;
  /** The files that its `main` and like fields name, the likeliest source first. */
  readonly entries: readonly string[];
  readonly exports: unknown;
  readonly imports: unknown;
  readonly workspaces: readonly string[];
  /** The version range of each dependency of any kind. */
  readonly dependencies: Readonly<Record<string, unknown>>;
}

const ENTRY_FIELDS = ['source', 'types', 'typings', 'module', 'main', 'svelte', 'browser'];
const DEPENDENCY_FIELDS = ['peerDependencies', 'optionalDependencies', 'devDependencies', 'dependencies'];

export function stringsIn(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}

function manifestOf(folder: string, json: Record<string, unknown>): Manifest {
  const dependencies = DEPENDENCY_FIELDS.map((field) => json[field]).filter(isRecord);
  return {
    folder,
    name: stringsIn(json.name)[0],
    entries: ENTRY_FIELDS.flatMap((field) => stringsIn(json[field])),
    exports: json.exports,
    imports: json.imports,
    workspaces: stringsIn(isRecord(json.workspaces) ? json.workspaces.packages : json.workspaces),
    dependencies: Object.fromEntries(dependencies.flatMap((group) => Object.entries(group))),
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

  /** The version range that the nearest package.json in or above the folder gives a package. */
  rangeOf(folder: string, name: string): string | undefined {
    const dependencies = this.at(folder)?.dependencies ?? {};
    if (Object.hasOwn(dependencies, name)) return String(dependencies[name]);
    return folder === '' ? undefined : this.rangeOf(folderOf(folder), name);
  }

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
    if (!hasFile(this.listing, file)) return undefined;
    try {
      return manifestOf(folder, parseJsonObject(this.disk.read(file), file));
    } catch (error) {
      if (essential || !isArchfreezeError(error)) throw error;
      this.unread.add(file);
      this.warnings.push({ code: 'broken-manifest', message: error.problem, file, line: error.line });
      return undefined;
    }
  }
}
