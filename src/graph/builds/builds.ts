// Knows what the project's build tools make of which sources. Each config is read when it is first needed.
import { groupBy, lazy, memoize } from '../../core/collections.js';
import { folderOf, foldersAbove, isAboveRoot } from '../../core/paths.js';
import { ToolContext } from '../frameworks/tool-context.js';
import type { Layout } from '../resolve/layout.js';
import { callsOf, configsNamedIn } from '../resolve/scripts.js';
import type { BuildTool, Output } from './build-tool.js';
import { ngPackagr } from './ng-packagr.js';
import { rollup } from './rollup.js';
import { sveltePackage } from './svelte-package.js';
import { tsc } from './tsc.js';
import { tsup } from './tsup.js';
import { viteLibrary } from './vite-library.js';

/** The compiler comes last, since a tsconfig often has an `outDir` although another tool does the build. */
const TOOLS: readonly BuildTool[] = [ngPackagr, sveltePackage, tsup, viteLibrary, rollup, tsc];
const ANY_CONFIG = new RegExp(TOOLS.flatMap(({ config }) => config?.source ?? []).join('|'));

export function isBuildConfig(file: string): boolean {
  return ANY_CONFIG.test(file);
}

export class Builds {
  constructor(private readonly layout: Layout) {}

  /** Those of the builds that are set up in the folders around a path, the nearest first. */
  outputsAround(path: string): Output[] {
    return isAboveRoot(path) ? [] : [path, ...foldersAbove(path), ''].flatMap(this.outputsIn);
  }

  /** The outputs of all packages. They are needed for a path such as dist/kit, which any package may build into. */
  readonly allOutputs = lazy((): Output[] =>
    [...this.configsByFolder().keys()].sort().flatMap(this.outputsIn),
  );

  private readonly configsByFolder = lazy(() =>
    groupBy([...this.layout.listing.files].filter(isBuildConfig).sort(), folderOf),
  );

  private readonly outputsIn = memoize((folder: string): Output[] => {
    const { layout } = this;
    if (!layout.listing.folders.has(folder)) return [];
    const manifest = layout.manifests.at(folder);
    return TOOLS.flatMap((tool) => {
      const calls = tool.program ? callsOf(tool.program, manifest) : [];
      const usual = (this.configsByFolder().get(folder) ?? []).filter((file) => tool.config?.test(file));
      const configs = [...new Set([...configsNamedIn(calls, folder, layout.listing), ...usual])];
      const isInManifest =
        Object.hasOwn(manifest?.dependencies ?? {}, tool.package ?? '') ||
        Object.keys(manifest?.fields ?? {}).some((field) => tool.field?.test(field));
      const applies = configs.length + calls.length > 0 || isInManifest;
      // What a reader cannot work out needs no warning, since the import is then judged by its package.
      return applies ? tool.read(new ToolContext(layout, folder, configs), calls) : [];
    });
  });
}
