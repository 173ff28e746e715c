// Reads which output svelte-package makes from which sources.
import { libFolderOf } from '../frameworks/known/sveltekit.js';
import { valuesOf } from '../resolve/scripts.js';
import type { BuildTool } from './build-tool.js';

export const sveltePackage: BuildTool = {
  program: /svelte-package/,
  package: '@sveltejs/package',
  read: (context, calls) =>
    // `calls` has the arguments of each script in package.json that runs the tool. The default folders count in any case.
    [...calls, []].map((args) => {
      const [input = libFolderOf(context)] = valuesOf(args, '-i', '--input');
      const [output = 'dist'] = valuesOf(args, '-o', '--output');
      return { built: context.locate(output), source: context.locate(input), isFolder: true };
    }),
};
