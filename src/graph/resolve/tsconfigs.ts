import path from 'node:path';
import { firstResult, memoize } from '../../core/collections.js';
import { folderOf, isAboveRoot, isWithin, joinPath } from '../../core/paths.js';
import { compileGlob, matchesAny, type Pattern } from '../../core/pattern.js';
import { toProjectPath, upwardsFrom } from '../../system/files.js';
import { findWorkTree } from '../../system/git.js';
import { hasFile, type Listing } from '../listing.js';
import type { Disk } from './disk.js';
import type { Tsconfig, TsconfigReader } from './tsconfig-reader.js';

const CONFIG_NAMES = ['tsconfig.json', 'jsconfig.json'];

/** Knows which tsconfig owns a file. */
export class Tsconfigs {
  readonly read = memoize((file: string): Tsconfig =>
    this.listing.away.get(file) === 'sparse'
      ? { file, references: [], lacksBase: true }
      : this.reader.read(file),
  );

  constructor(
    private readonly listing: Listing,
    private readonly disk: Disk,
    private readonly reader: TsconfigReader,
  ) {}

  /** As in an editor, the nearest config that includes the file, itself or by a reference. Else the nearest. */
  ownerOf(file: string): Tsconfig | undefined {
    const candidates = this.candidatesFor(folderOf(file));
    if (candidates.length <= 1) return candidates[0];
    const owner = candidates.find((config) => this.inclusionOf(config)(file));
    // A config with "files": [] only lists others; one that has settings is of more use.
    return owner ?? candidates.find((config) => config.files?.length !== 0 || config.paths) ?? candidates[0];
  }

  /** A config that may give the files of a folder aliases that cannot be known. */
  incompleteFor(folder: string, owner: Tsconfig | undefined): string | undefined {
    return (
      owner?.lacksBase ? owner : this.candidatesFor(folder).find(({ lacksReference }) => lacksReference)
    )?.file;
  }

  /** The configs that may say where a package's output comes from. */
  buildConfigsIn(folder: string): Tsconfig[] {
    const names = ['build', 'lib', 'esm', 'cjs', 'types'].map((kind) => `tsconfig.${kind}.json`);
    const files = [...names, 'tsconfig.json'].map((name) => joinPath(folder, name));
    return this.withReferences(files.filter((file) => this.listing.files.has(file)));
  }

  private readonly candidatesFor = memoize((folder: string): readonly Tsconfig[] => {
    const own = CONFIG_NAMES.map((name) => joinPath(folder, name)).filter(
      (file) => hasFile(this.listing, file) || this.listing.away.has(file),
    );
    if (folder === '') return this.withReferences(own.length > 0 ? own : this.configAboveRoot());
    const inherited = this.candidatesFor(folderOf(folder));
    return own.length === 0 ? inherited : [...new Set([...this.withReferences(own), ...inherited])];
  });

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
