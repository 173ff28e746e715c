// Finds the tsconfig that a source file belongs to.
import path from 'node:path';
import { firstResult, memoize } from '../../core/collections.js';
import { ArchfreezeError, isArchfreezeError } from '../../core/error.js';
import { folderOf, isAboveRoot, isWithin, joinPath } from '../../core/paths.js';
import { compileGlob, matchesAny, type Pattern } from '../../core/pattern.js';
import { toProjectPath, upwardsFrom } from '../../system/files.js';
import { findWorkTree } from '../../system/git.js';
import { hasFile, type Listing } from '../listing.js';
import type { Disk } from './disk.js';
import type { Tsconfig, TsconfigReader } from './tsconfig-reader.js';

const CONFIG_NAMES = ['tsconfig.json', 'jsconfig.json'];

const JAVASCRIPT = /\.[cm]?jsx?$/;

/** A tsconfig in a subfolder may be broken on purpose. */
function withWayOut(error: ArchfreezeError, folder: string): ArchfreezeError {
  const { problem, remedy, file, line } = error;
  if (folder === '' || isAboveRoot(folder) || file === undefined) return error;
  const wayOut = `If ${folder} holds a template or a fixture, list it under "exclude" in archfreeze's config.`;
  return new ArchfreezeError(problem, `${remedy} ${wayOut}`, { file, line });
}

/** Knows which tsconfig owns a file. */
export class Tsconfigs {
  readonly read = memoize((file: string): Tsconfig => {
    if (this.listing.away.get(file) === 'sparse') return { file, references: [], lacksBase: true };
    try {
      return this.reader.read(file);
    } catch (error) {
      throw isArchfreezeError(error) ? withWayOut(error, folderOf(file)) : error;
    }
  });

  constructor(
    private readonly listing: Listing,
    private readonly disk: Disk,
    private readonly reader: TsconfigReader,
  ) {}

  /**
   * As tsserver chooses it: the nearest config that includes the file, unless a config that it refers to does so too.
   * If none includes the file, the nearest.
   */
  ownerOf(file: string): Tsconfig | undefined {
    const candidates = this.candidatesFor(folderOf(file));
    if (candidates.length <= 1) return candidates[0];
    const including = this.reachingInto(folderOf(file)).filter((config) => this.inclusionOf(config)(file));
    const [nearest] = including;
    // A config with "files": [] only lists others; one that has settings is of more use.
    if (!nearest)
      return candidates.find((config) => config.files?.length !== 0 || config.paths) ?? candidates[0];
    if (including.length === 1) return nearest;

    const rivals = including.filter(
      (config) => folderOf(config.file) === folderOf(nearest.file) || this.refersTo(nearest, config),
    );
    const compiling = rivals.filter(({ allowJs }) => allowJs || !JAVASCRIPT.test(file));
    const best = compiling.length > 0 ? compiling : rivals;
    return best.find((config) => !best.some((other) => this.refersTo(config, other))) ?? best[0];
  }

  /** A config that may give the files of a folder aliases that cannot be known. */
  incompleteFor(folder: string, owner: Tsconfig | undefined): string | undefined {
    return (
      owner?.lacksBase ? owner : this.candidatesFor(folder).find(({ lacksReference }) => lacksReference)
    )?.file;
  }

  /** The configs in and above a folder, the nearest first, each followed by those that it refers to. */
  readonly candidatesFor = memoize((folder: string): readonly Tsconfig[] => {
    const own = CONFIG_NAMES.map((name) => joinPath(folder, name)).filter(
      (file) => hasFile(this.listing, file) || this.listing.away.has(file),
    );
    if (folder === '') return this.withReferences(own.length > 0 ? own : this.configAboveRoot());
    const inherited = this.candidatesFor(folderOf(folder));
    return own.length === 0 ? inherited : [...new Set([...this.withReferences(own), ...inherited])];
  });

  /** A monorepo's root may refer to hundreds of configs, of which few can include anything in a given folder. */
  private readonly reachingInto = memoize((folder: string): readonly Tsconfig[] =>
    this.candidatesFor(folder).filter((config) =>
      this.startsOf(config).some((start) => isAboveRoot(start) || isWithin(folder, start)),
    ),
  );

  /** Folders that hold all that a config includes. */
  private readonly startsOf = memoize(
    ({ file, files = [], include = [folderOf(file)] }: Tsconfig): string[] => [
      ...files.map(folderOf),
      ...include.map((glob) =>
        this.listing.folders.has(glob) ? glob : folderOf(glob.replace(/[*?{].*/, '')),
      ),
    ],
  );

  private refersTo(config: Tsconfig, other: Tsconfig): boolean {
    return other !== config && this.referredToBy(config).includes(other);
  }

  private readonly referredToBy = memoize(({ references }: Tsconfig) => this.withReferences(references));

  private configAboveRoot(): string[] {
    const { root } = this.listing;
    const folders = upwardsFrom(root);
    const found = firstResult(folders.slice(1, folders.indexOf(findWorkTree(root) ?? root) + 1), (folder) =>
      CONFIG_NAMES.map((name) => path.join(folder, name)).find((file) => this.disk.isFile(file)),
    );
    return found === undefined ? [] : [toProjectPath(root, found)];
  }

  private withReferences(files: readonly string[]): Tsconfig[] {
    const reached = new Set(files);
    for (const file of reached) for (const reference of this.read(file).references) reached.add(reference);
    return [...reached].map(this.read);
  }

  private readonly inclusionOf = memoize((config: Tsconfig): ((file: string) => boolean) => {
    const folder = folderOf(config.file);
    // From above the root a glob may name all of it.
    const compile = (glob: string): Pattern =>
      compileGlob(glob.replace(/^(?:\.\.(?:\/|$))+(?=\*\*|$)/, '') || '**');
    const include = (config.include ?? (config.files ? [] : [folder])).map(compile);
    const exclude = (config.exclude ?? []).filter((glob) => glob !== '').map(compile);
    return (file) => {
      if (config.files?.includes(file)) return true;
      const isCandidate = config.include !== undefined || isAboveRoot(folder) || isWithin(file, folder);
      return isCandidate && matchesAny(include, file) && !matchesAny(exclude, file);
    };
  });
}
