import { firstResult, memoize } from '../../core/collections.js';
import { folderOf, isWithin, joinPath } from '../../core/paths.js';
import type { FileFinder } from './file-finder.js';
import type { Generated } from './generated.js';
import type { Manifest } from './manifests.js';
import { type Asking, mapSubpath } from './subpath-map.js';
import type { Tsconfigs } from './tsconfigs.js';

const DECLARATION = /\.d\.[cm]?ts$/;
const OUTPUT_EXTENSION = /\.d\.[cm]?ts$|\.[cm]?js$/;
const OUTPUT_FOLDERS = /^(?:(?:dist|build|out|lib|esm?|cjs|umd|types|typings|\.output)(?:[-.]\w+)?\/)+/;

function publishedAt(manifest: Manifest, subpath: string, asking: Asking): string[] {
  const exported = mapSubpath(manifest.exports, subpath, asking);
  return subpath === '.' ? [...exported, ...manifest.entries] : exported;
}

/** Leads from what a package.json publishes back to the sources, whether or not they are built. */
export class PackageSources {
  constructor(
    private readonly finder: FileFinder,
    private readonly tsconfigs: Tsconfigs,
    private readonly generated: Generated,
  ) {}

  /** `subpath` is "." or starts with "./". */
  resolve(manifest: Manifest, subpath: string, asking: Asking): string | undefined {
    const published = publishedAt(manifest, subpath, asking);
    const inPackage = (target: string): string | undefined =>
      this.finder.find(joinPath(manifest.folder, target));
    return (
      this.sourceOfAny(manifest, published) ??
      (subpath === '.' ? inPackage('index') : this.sourceOfAny(manifest, [subpath])) ??
      inPackage(joinPath('src', subpath))
    );
  }

  /** For what has no source. A build's output is left out, since its source should have been found. */
  generatedAt(manifest: Manifest, subpath: string, asking: Asking): string | undefined {
    const first = joinPath('', publishedAt(manifest, subpath, asking)[0] ?? subpath);
    return first === '' || OUTPUT_FOLDERS.test(first)
      ? undefined
      : this.generated.at(joinPath(manifest.folder, first));
  }

  sourceOfAny(manifest: Manifest, targets: readonly string[]): string | undefined {
    const outputs = targets.map((target) => joinPath(manifest.folder, target));
    const find = (candidate: string): string | undefined => this.finder.find(candidate);
    const mainSource = (output: string): string[] =>
      manifest.entries.some((entry) => joinPath(manifest.folder, entry) === output) &&
      OUTPUT_FOLDERS.test(this.withinPackage(manifest, output))
        ? [joinPath(manifest.folder, 'src/index')]
        : [];
    const sourceOf = memoize((output: string) =>
      firstResult(
        [
          ...this.byTsconfig(manifest, output),
          ...this.byConvention(manifest, output),
          output,
          ...mainSource(output),
        ],
        find,
      ),
    );
    // A script comes before the declaration file that describes it: it is what runs.
    const script = outputs.find((output) => !DECLARATION.test(sourceOf(output) ?? '.d.ts'));
    return script === undefined ? firstResult(outputs, sourceOf) : sourceOf(script);
  }

  private withinPackage(manifest: Manifest, file: string): string {
    return manifest.folder === '' ? file : file.slice(manifest.folder.length + 1);
  }

  private byTsconfig(manifest: Manifest, output: string): string[] {
    return this.tsconfigs.buildConfigsIn(manifest.folder).flatMap((config) => {
      const outDir = [config.declarationDir, config.outDir].find(
        (folder) => folder && isWithin(output, folder),
      );
      if (!outDir) return [];
      const rest = `.${output.slice(outDir.length).replace(OUTPUT_EXTENSION, '')}`;
      const own = folderOf(config.file);
      const rootDirs = config.rootDir === undefined ? [joinPath(own, 'src'), own] : [config.rootDir];
      return rootDirs.map((rootDir) => joinPath(rootDir, rest));
    });
  }

  /** Bundlers leave no record, but nearly all turn src/x.ts into dist/x.js. */
  private byConvention(manifest: Manifest, output: string): string[] {
    const relative = this.withinPackage(manifest, output);
    if (!OUTPUT_FOLDERS.test(relative)) return [];
    const stem = relative.replace(OUTPUT_EXTENSION, '').replace(/\.(?:es|esm|cjs|umd|min)$/, '');
    const rests = [stem.slice(stem.indexOf('/') + 1), stem.replace(OUTPUT_FOLDERS, '')];
    // A lib/ that is checked in holds sources of its own.
    const isCheckedIn = relative.startsWith('lib/') && /(?<!\.d)\.tsx?$/.test(this.finder.find(output) ?? '');
    if (isCheckedIn) return [];
    const inRoot = relative.startsWith('lib/') ? [] : rests;
    return [...rests.map((rest) => `src/${rest}`), ...inRoot].map((source) =>
      joinPath(manifest.folder, source),
    );
  }
}
