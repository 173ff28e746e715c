// Imitates the few parts of Node that configs build paths with, such as `path.resolve` and `__dirname`.
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type Callable, Fields, type Value } from './value.js';

/**
 * Wraps a function on strings for use in a config. If an argument is unknown it throws, and the evaluator then takes
 * the result for unknown too.
 */
function stringFunction(compute: (...texts: string[]) => string): Callable {
  return (args) => {
    if (args.every((arg) => typeof arg === 'string')) return compute(...args);
    throw new TypeError('Not known.');
  };
}

function moduleOf(members: Record<string, Value>): Fields {
  const module = new Fields(Object.entries(members));
  return module.set('default', module).set('posix', module);
}

const newUrl = stringFunction((location, base) => new URL(location, base).href);

const nuxtCreateResolver: Callable = ([base]) => {
  const folder = stringFunction((start) =>
    start.startsWith('file:') ? path.dirname(fileURLToPath(start)) : start,
  )([base]);
  return moduleOf({ resolve: stringFunction((...parts) => path.resolve(folder as string, ...parts)) });
};

/** The value of `url.pathname` or `url.href`. The evaluator represents a URL object by its text. */
export function partOfUrl(url: string, part: string): Value {
  if (!url.startsWith('file:')) return undefined;
  return part === 'pathname' ? fileURLToPath(url) : part === 'href' ? url : undefined;
}

export class Environment {
  /** `workingFolder` is where the tool would be started. Both paths are absolute. */
  constructor(
    private readonly file: string,
    private readonly workingFolder: string,
  ) {}

  private readonly resolve = stringFunction((...parts) => path.resolve(this.workingFolder, ...parts));
  private readonly firstArgument = stringFunction((text) => text);

  module(specifier: string): Fields | undefined {
    const name = specifier.replace(/^node:/, '');
    if (name === 'url') {
      const toUrl = stringFunction((file) => pathToFileURL(file).href);
      return moduleOf({
        fileURLToPath: stringFunction((url) => (url.startsWith('file:') ? fileURLToPath(url) : url)),
        pathToFileURL: toUrl,
        URL: newUrl,
      });
    }
    if (name === 'process') return moduleOf({ cwd: () => this.workingFolder });
    if (name === 'fs') return moduleOf({ realpathSync: this.firstArgument });
    if (name === '@nuxt/kit' || name === 'nuxt/kit') return moduleOf({ createResolver: nuxtCreateResolver });
    if (name === 'vite') return moduleOf({ normalizePath: this.firstArgument });
    if (!['path', 'path/posix', 'pathe', 'upath'].includes(name)) return undefined;
    return moduleOf({
      resolve: this.resolve,
      join: stringFunction((...parts) => path.join(...parts)),
      dirname: stringFunction((file) => path.dirname(file)),
      normalize: stringFunction((file) => path.normalize(file)),
      sep: '/',
    });
  }

  /** The value of a global such as `__dirname` or `require.resolve`, by its dotted name. */
  global(name: string): Value {
    const folder = path.dirname(this.file);
    const globals: Record<string, Value> = {
      __dirname: folder,
      __filename: this.file,
      'import.meta.dirname': folder,
      'import.meta.filename': this.file,
      'import.meta.url': pathToFileURL(this.file).href,
      'process.cwd': () => this.workingFolder,
      'require.resolve': stringFunction((specifier) =>
        specifier.startsWith('.') ? path.resolve(folder, specifier) : specifier,
      ),
      'import.meta.resolve': stringFunction((specifier) =>
        specifier.startsWith('.') ? new URL(specifier, pathToFileURL(this.file)).href : specifier,
      ),
      URL: newUrl,
      RegExp: ([source]) => new RegExp(this.firstArgument([source]) as string),
    };
    return Object.hasOwn(globals, name) ? globals[name] : undefined;
  }
}
