// Finds the file that a path in an import means, such as db.ts or db/index.ts for "./db".
import { folderOf, isAboveRoot, joinPath, packageNameOf } from '../../core/paths.js';
import type { Listing } from '../listing.js';
import type { Disk } from './disk.js';
import type { Manifests } from './manifests.js';

// Unlike for the compiler, a script comes before the declaration file that describes it: it is what runs.
const EXTENSIONS = '.ts .tsx .js .jsx .d.ts .mts .cts .mjs .cjs .vue .svelte .astro'.split(' ');
/** Tried only after a folder of the same name. */
const LATE_EXTENSIONS = ['.json', '.node', '.mdx'];

/** TypeScript sources are imported by the name of their output. */
const SOURCES_OF_OUTPUT = new Map([
  ['.js', ['.ts', '.tsx', '.js', '.jsx', '.d.ts']],
  ['.jsx', ['.tsx', '.ts', '.jsx', '.js', '.d.ts']],
  ['.mjs', ['.mts', '.mjs', '.d.mts']],
  ['.cjs', ['.cts', '.cjs', '.d.cts']],
]);
const NO_SUFFIXES = [''];

/** Finds the file that a path stands for, as TypeScript and bundlers do, but in the listing. */
export class FileFinder {
  constructor(
    private readonly listing: Listing,
    private readonly disk: Disk,
    private readonly manifests: Manifests,
  ) {}

  /** `suffixes` are tsconfig's `moduleSuffixes`. A path into node_modules gives its package. */
  find(target: string, suffixes: readonly string[] = NO_SUFFIXES, folderOnly = false): string | undefined {
    const installed = target.lastIndexOf('node_modules/');
    if (installed === 0 || target[installed - 1] === '/') {
      return `npm:${packageNameOf(target.slice(installed + 'node_modules/'.length))}`;
    }
    const real = this.listing.links.size > 0 ? this.followLinks(target) : target;
    const asFile = folderOnly ? undefined : this.findFile(real, suffixes);
    return asFile ?? this.findInFolder(real, suffixes) ?? this.findFallback(real, suffixes, folderOnly);
  }

  private findFile(target: string, suffixes: readonly string[]): string | undefined {
    const dot = target.lastIndexOf('.');
    if (dot > target.lastIndexOf('/')) {
      const extension = target.slice(dot);
      const found = this.firstOf(
        target.slice(0, dot),
        suffixes,
        SOURCES_OF_OUTPUT.get(extension) ?? [extension],
      );
      if (found !== undefined) return found;
    }
    return this.firstOf(target, suffixes, EXTENSIONS);
  }

  private findInFolder(folder: string, suffixes: readonly string[]): string | undefined {
    if (!this.listing.folders.has(folder) && !isAboveRoot(folder)) return undefined;
    const entries = this.manifests.at(folder)?.entries ?? [];
    const named = entries.flatMap((entry) => this.findFile(joinPath(folder, entry), suffixes) ?? []);
    return (
      named.find((file) => !file.endsWith('.d.ts')) ??
      named[0] ??
      this.firstOf(joinPath(folder, 'index'), suffixes, EXTENSIONS)
    );
  }

  /** Data, a file without an extension, or the declarations of an asset. */
  private findFallback(target: string, suffixes: readonly string[], folderOnly: boolean): string | undefined {
    return (
      (folderOnly ? undefined : this.firstOf(target, suffixes, LATE_EXTENSIONS)) ??
      this.firstOf(joinPath(target, 'index'), suffixes, LATE_EXTENSIONS) ??
      this.existing(target) ??
      this.existing(target.replace(/\.(\w+)$/, '.d.$1.ts'))
    );
  }

  private firstOf(
    stem: string,
    suffixes: readonly string[],
    extensions: readonly string[],
  ): string | undefined {
    for (const extension of extensions) {
      for (const suffix of suffixes) {
        const found = this.existing(stem + suffix + extension);
        if (found !== undefined) return found;
      }
    }
    return undefined;
  }

  private existing(file: string): string | undefined {
    const { files, links, away } = this.listing;
    if (files.has(file) || (away.size > 0 && away.get(file) === 'sparse')) return file;
    const real = links.size > 0 ? (links.get(file) ?? file) : file;
    if (isAboveRoot(real)) return this.disk.isFile(real) ? real : undefined;
    return real !== file && files.has(real) ? real : undefined;
  }

  private followLinks(target: string): string {
    for (let start = target; start !== ''; start = folderOf(start)) {
      const real = this.listing.links.get(start);
      if (real !== undefined) return joinPath(real, `.${target.slice(start.length)}`);
    }
    return target;
  }
}
