import { libFolderOf } from '../frameworks/known/sveltekit.js';
import { valuesOf } from '../resolve/scripts.js';
import type { BuildTool } from './build-tool.js';

export const sveltePackage: BuildTool = {
  program: /svelte-package/,
  package: '@sveltejs/package',
  read: (site, calls) =>
    [...calls, []].map((args) => {
      const [input = libFolderOf(site)] = valuesOf(args, '-i', '--input');
      const [output = 'dist'] = valuesOf(args, '-o', '--output');
      return { built: site.locate(output), source: site.locate(input), isFolder: true };
    }),
};
