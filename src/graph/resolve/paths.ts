// Takes the path that a specifier leads to, and finds the source files that it stands for.
import { firstResult, groupBy, lazy } from '../../core/collections.js';
import {
  folderOf,
  isAboveRoot,
  isOutside,
  isSourceFile,
  joinPath,
  nameOf,
  packageNameOf,
} from '../../core/paths.js';
import { toProjectPath } from '../../system/files.js';
import { FileFinder } from './file-finder.js';
import { Generated } from './generated.js';
import type { Layout } from './layout.js';
import type { Importer, Resolution } from './resolution.js';

/** Where no framework says so, these are tried only for want of a plain file. */
const PLATFORMS = /^\.(?:native|ios|android|web)$/;

const THROUGH_NODE_MODULES = /^(?:(.*)\/)?node_modules\/(.+)$/;

export class PathResolver {
  readonly generated: Generated;

  constructor(
    private readonly layout: Layout,
    private readonly finder: Pick<FileFinder, 'find'>,
  ) {
    this.generated = new Generated(layout);
  }

  /** The file, and its variants if there are any. */
  find(path: string, { config, variants: ofFramework }: Importer, folderOnly = false): Resolution {
    const target = this.normalized(path);
    const found = this.finder.find(target, config?.moduleSuffixes, folderOnly);
    const variant = ofFramework ?? (found === undefined ? PLATFORMS : undefined);
    if (!variant || (found !== undefined && isOutside(found))) return found;
    const ofFile = folderOnly ? [] : this.variantsOf(target, variant);
    const variants = ofFile.length > 0 ? ofFile : this.variantsOf(joinPath(target, 'index'), variant);
    // A declaration file only describes the variants.
    const plain = found === undefined || (variants.length > 0 && found.endsWith('.d.ts')) ? [] : [found];
    const targets = [...new Set([...plain, ...variants])];
    return targets.length > 1 ? { targets } : targets[0];
  }

  /** For paths at which `find` has found nothing: a file in other letter case, or one that is generated. */
  nearMiss(paths: readonly string[], { config }: Importer, folderOnly = false): Resolution {
    const targets = paths.map((path) => this.normalized(path));
    const { finder, realNames } = this.inLowerCase();
    const lower = firstResult(targets, (target) =>
      finder.find(target.toLowerCase(), config?.moduleSuffixes, folderOnly),
    );
    const miscased = realNames.get(lower ?? '');
    return miscased === undefined
      ? firstResult(targets, (target) => this.generated.at(target))
      : { targets: [miscased], isMiscased: true };
  }

  /** The path by which the listing knows the same place. */
  normalized(path: string): string {
    const { listing, packages } = this.layout;
    // A path may leave the root and come back, as those of a tsconfig above it do.
    const short = isAboveRoot(path) ? toProjectPath(listing.root, path) : path;
    const [, owner = '', installed] =
      (short.includes('node_modules/') && THROUGH_NODE_MODULES.exec(short)) || [];
    if (installed === undefined || isAboveRoot(owner)) return short;
    // What lies in node_modules for a package of the workspace is a link to its folder.
    const name = packageNameOf(installed);
    const local = packages.find(name, owner);
    return local ? joinPath(local.folder, `.${installed.slice(name.length)}`) : short;
  }

  private variantsOf(target: string, variant: RegExp): string[] {
    const name = nameOf(target);
    const dot = name.lastIndexOf('.');
    const isVariant = (file: string): boolean => {
      const other = nameOf(file);
      const [stem, extension] = [other.slice(0, other.lastIndexOf('.')), other.slice(other.lastIndexOf('.'))];
      const own =
        dot > 0 && extension === name.slice(dot) ? name.slice(0, dot) : isSourceFile(file) ? name : undefined;
      return (
        own !== undefined && stem !== own && stem.startsWith(own) && variant.test(stem.slice(own.length))
      );
    };
    return (this.byStart().get(startOf(target)) ?? []).filter(isVariant).sort();
  }

  private readonly byStart = lazy(() => groupBy(this.layout.listing.files, startOf));

  private readonly inLowerCase = lazy(() => {
    const { listing, disk, manifests } = this.layout;
    const realNames = new Map(
      [...listing.files]
        .sort()
        .reverse()
        .map((file) => [file.toLowerCase(), file]),
    );
    const folders = new Set([...listing.folders].map((folder) => folder.toLowerCase()));
    const lower = { ...listing, files: new Set(realNames.keys()), folders };
    return { realNames, finder: new FileFinder(lower, disk, manifests) };
  });
}

/** The path up to the first "." or "@" in its name, which a file shares with its variants. */
function startOf(path: string): string {
  return joinPath(folderOf(path), nameOf(path).replace(/(?<=.)[.@].*/s, ''));
}
