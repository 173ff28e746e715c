// Reads which output tsup or tsdown makes from which sources.
import { fieldOf, Fields, listOf, type Value } from '../config/value.js';
import type { ToolContext } from '../frameworks/tool-context.js';
import { type Arguments, valuesOf } from '../resolve/scripts.js';
import type { BuildTool, Output } from './build-tool.js';
import { buildsIn, commonFolderOf, entryFilesOf, outputsIn, textsIn } from './entries.js';

const NAMED_ENTRY = '--entry.';

/** Reads the entry files from a command such as `tsup src/a.ts --entry src/b.ts --entry.c src/other.ts`. */
function entriesOnCommandLine(args: Arguments): Value[] {
  const firstFlag = args.findIndex((word) => word.startsWith('-'));
  const named = args
    .filter((word) => word.startsWith(NAMED_ENTRY))
    .map((flag) => new Fields([[flag.slice(NAMED_ENTRY.length), valuesOf(args, flag)]]));
  return [...args.slice(0, firstFlag < 0 ? undefined : firstFlag), ...valuesOf(args, '--entry'), ...named];
}

/** The command line overrides the settings. */
function outputsOf(context: ToolContext, settings: Value, args: Arguments): Output[] {
  const given = entriesOnCommandLine(args);
  const entry = given.length > 0 ? given : (fieldOf(settings, 'entry') ?? fieldOf(settings, 'entryPoints'));
  const entries = entryFilesOf(context, entry, { keepsFolders: true });
  const [outDir = 'dist'] = [
    ...valuesOf(args, '-d', '--out-dir', '--outDir'),
    ...textsIn(fieldOf(settings, 'outDir')),
  ];
  const built = context.locate(outDir);
  const keepsFiles = fieldOf(settings, 'unbundle') === true && entries.length > 0;
  const source = commonFolderOf(entries.map((one) => one.source));
  return [...outputsIn(built, entries), ...(keepsFiles ? [{ built, source, isFolder: true }] : [])];
}

/** tsdown took over the settings of tsup. */
export const tsup: BuildTool = {
  config: /(?:^|\/)ts(?:up|down)\.config\.(?:[cm]?[jt]s|json)$/,
  program: /tsup-node|tsup|tsdown/,
  field: /^ts(?:up|down)$/,
  read(context, calls) {
    const fields = context.layout.manifests.at(context.folder)?.fields ?? {};
    const inManifest = ['tsup', 'tsdown']
      .filter((name) => name in fields)
      .flatMap((name) => listOf(fieldOf(context.script(context.path('package.json'))?.settings, name)));
    const builds = [...buildsIn(context), ...inManifest];
    return [...calls, []].flatMap((args) =>
      (builds.length > 0 ? builds : [undefined]).flatMap((settings) => outputsOf(context, settings, args)),
    );
  },
};
