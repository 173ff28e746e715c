// What the project's manifests say: the names of its packages, their tags, and what they need only for development.
import { isRecord, lazy, memoize } from '../../core/collections.js';
import { ArchfreezeError } from '../../core/error.js';
import { type Graph, sparseFiles } from '../../core/graph.js';
import { folderOf, foldersAbove, joinPath, nameOf } from '../../core/paths.js';
import type { ReadText } from '../../diagram/model.js';
import { parseJsonObject } from '../../system/json.js';

type Json = Record<string, unknown>;

export interface WorkspacePackage {
  readonly folder: string;
  readonly name?: string;
}

const RUN_TIME_FIELDS = ['dependencies', 'peerDependencies', 'optionalDependencies'];

function declares(group: unknown, name: string): boolean {
  return isRecord(group) && Object.hasOwn(group, name);
}

/** Reads a manifest only when it is asked about, and throws for one that it cannot read. */
export class Catalog {
  /** The manifests that were read. */
  readonly inputs = new Set<string>();

  constructor(
    private readonly graph: Graph,
    private readonly readText: ReadText,
    private readonly files: ReadonlySet<string> = graph.present,
  ) {}

  readonly packages = lazy((): WorkspacePackage[] =>
    this.graph.packages.map((folder) => {
      const { name } = { ...this.jsonAt(folder, 'deno.json'), ...this.jsonAt(folder, 'package.json') };
      return { folder, name: typeof name === 'string' ? name : undefined };
    }),
  );

  /** The tags of each Nx project and workspace package, by its folder. */
  readonly projects = lazy((): ReadonlyMap<string, readonly string[]> => {
    const named = [...this.files].filter((file) => nameOf(file) === 'project.json').map(folderOf);
    const packaged = [...this.files].filter((file) => nameOf(file) === 'package.json').map(folderOf);
    const members = new Set([...named, ...this.graph.packages]);
    const saysNx = (folder: string): boolean =>
      /"nx"\s*:\s*\{/.test(this.readText(joinPath(folder, 'package.json')) ?? '');
    const folders = new Set([
      ...members,
      ...packaged.filter((folder) => members.has(folder) || saysNx(folder)),
    ]);
    return new Map([...folders].sort().map((folder) => [folder, this.tagsAt(folder)]));
  });

  /** Whether a sparse checkout leaves out a whole project, whose tags are then unknown. */
  readonly lacksProjects = lazy(() =>
    sparseFiles(this.graph.away).some((file) => /(?:^|\/)(?:project|package)\.json$/.test(file)),
  );

  /** The folder of the innermost project that holds a file. */
  projectOf(file: string): string | undefined {
    return this.projectAround(folderOf(file));
  }

  /** The folders of the projects that one project needs, by its package.json or by the references of its tsconfig. */
  readonly projectsNeededBy = memoize((folder: string): ReadonlySet<string> => {
    const manifest = this.jsonAt(folder, 'package.json');
    const isDeclared = ({ name }: WorkspacePackage): boolean =>
      name !== undefined && RUN_TIME_FIELDS.some((field) => declares(manifest?.[field], name));
    const declared = this.packages().filter(isDeclared);
    const references = [this.jsonAt(folder, 'tsconfig.json')?.references].flat().filter(isRecord);
    const referred = references.flatMap(({ path }) =>
      typeof path === 'string' ? joinPath(folder, path).replace(/\/?[^/]*\.json$/, '') : [],
    );
    return new Set([...declared.map((one) => one.folder), ...referred].filter((one) => one !== folder));
  });

  /** Whether the package.json files above a file declare a package, and all only for development. */
  isForDevelopment(file: string, name: string): boolean {
    const manifests = this.manifestsAbove(folderOf(file));
    return (
      manifests.some((json) => declares(json.devDependencies, name)) &&
      !manifests.some((json) => RUN_TIME_FIELDS.some((field) => declares(json[field], name)))
    );
  }

  private readonly projectAround = memoize((folder: string): string | undefined => {
    for (const name of ['project.json', 'package.json']) this.requireCheckedOut(joinPath(folder, name));
    if (this.projects().has(folder)) return folder;
    return folder === '' ? undefined : this.projectAround(folderOf(folder));
  });

  private readonly manifestsAbove = memoize((folder: string): Json[] =>
    [...new Set([folder, ...foldersAbove(folder), ''])].flatMap((above): Json[] => {
      this.requireCheckedOut(joinPath(above, 'package.json'));
      const json = this.jsonAt(above, 'package.json');
      return json ? [json] : [];
    }),
  );

  private requireCheckedOut(file: string): void {
    if (!this.graph.away.has(file)) return;
    const remedy = 'Add it with "git sparse-checkout add", or fix the link.';
    throw new ArchfreezeError('The diagram needs this file, and it is not there.', remedy, { file });
  }

  private tagsAt(folder: string): string[] {
    const nx = this.jsonAt(folder, 'package.json')?.nx;
    const lists = [this.jsonAt(folder, 'project.json')?.tags, isRecord(nx) ? nx.tags : undefined];
    return lists.flat().filter((tag) => typeof tag === 'string');
  }

  private jsonAt(folder: string, name: string): Json | undefined {
    return this.read(joinPath(folder, name));
  }

  private readonly read = memoize((file: string): Json | undefined => {
    const text = this.files.has(file) ? this.readText(file) : undefined;
    if (text === undefined) return undefined;
    this.inputs.add(file);
    return parseJsonObject(text, file);
  });
}
