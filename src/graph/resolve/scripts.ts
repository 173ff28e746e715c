// Reads the command lines in the "scripts" of a package.json, since they name configs and entry files.
import { isRecord } from '../../core/collections.js';
import { joinPath } from '../../core/paths.js';
import type { Listing } from '../listing.js';
import { type Manifest, stringsIn } from './manifests.js';

const BETWEEN_COMMANDS = /&&|\|\||[;|&]/;
const WORD = /"([^"]*)"|'([^']*)'|[^\s"']+/g;

/** The words that follow a program's name in one command. */
export type Arguments = readonly string[];

/** For `cross-env A=1 webpack --config=a.js && tsc` and the program webpack, that is ["--config", "a.js"]. */
export function callsOf(programs: RegExp, manifest: Manifest | undefined): Arguments[] {
  const scripts = manifest?.fields.scripts;
  const lines = stringsIn(isRecord(scripts) ? Object.values(scripts) : []);
  return lines
    .flatMap((line) => line.split(BETWEEN_COMMANDS))
    .filter((command) => programs.test(command))
    .flatMap((command) => {
      const words = [...command.replace(/(\s--?[\w.-]+)=/g, '$1 ').matchAll(WORD)].map(
        ([whole, inDouble, inSingle]) => inDouble ?? inSingle ?? whole,
      );
      // A script may also start "node_modules/webpack/bin/webpack.js".
      const isProgram = (word: string): boolean => {
        const name = word.replace(/^.*\/(?:\.?bin)\/|\.[cm]?js$/g, '');
        return programs.exec(name)?.[0] === name;
      };
      const start = words.findIndex(isProgram);
      return start < 0 ? [] : [words.slice(start + 1)];
    });
}

/** The values of these flags in a command line. */
export function valuesOf(args: Arguments, ...flags: string[]): string[] {
  return args.filter((word, at) => flags.includes(args[at - 1] ?? '') && !word.startsWith('-'));
}

/** The files of the project that `--config` names. The commands run in `folder`. */
export function configsNamedIn(calls: readonly Arguments[], folder: string, { files }: Listing): string[] {
  const named = calls.flatMap((args) => valuesOf(args, '-c', '--config'));
  return named.map((file) => joinPath(folder, file)).filter((file) => files.has(file));
}
