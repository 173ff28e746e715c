// unplugin-vue-components and unplugin-auto-import, by the declaration files that they write.
import { folderOf, joinPath, nameOf, packageNameOf } from '../../../core/paths.js';
import { fieldOf } from '../../config/value.js';
import { exportsOfFolders } from '../exports.js';
import type { AutoImport, AutoImports, Framework } from '../framework.js';
import type { ToolContext } from '../tool-context.js';
import { pascalOfWords, wordsOf } from '../words.js';

const DECLARED = new RegExp(
  String.raw`(?:^|[{;,])\s*(const )?["']?([\w$-]+)["']?\??\s*:\s*typeof import\(["']([^"']+)["']\)`,
  'gm',
);
const TYPES = /\bexport type \{([\w$\s,]*)\} from ["']([^"']+)["']/g;

function declaredIn(context: ToolContext, file: string): AutoImports {
  const text = context.text(file) ?? '';
  const [names, tags] = [new Map<string, AutoImport>(), new Map<string, AutoImport>()];
  const targetsOf = (specifier: string): string[] => {
    const found = specifier.startsWith('.')
      ? context.layout.finder.find(joinPath(folderOf(file), specifier))
      : `npm:${packageNameOf(specifier)}`;
    return found === undefined ? [] : [found];
  };
  const hasTags = text.includes('GlobalComponents');
  for (const [, isConstant, name = '', specifier = ''] of text.matchAll(DECLARED)) {
    if (isConstant) names.set(name, { targets: targetsOf(specifier) });
    else if (hasTags) tags.set(pascalOfWords(name.split('-')), { targets: targetsOf(specifier) });
  }
  for (const [, list = '', specifier = ''] of text.includes('declare global') ? text.matchAll(TYPES) : []) {
    for (const name of list.match(/[\w$]+(?=\s*(?:,|$))/g) ?? [])
      if (!names.has(name)) names.set(name, { targets: targetsOf(specifier), typeOnly: true });
  }
  return { names, tags };
}

/** Many projects have git ignore those files. The plug-ins' own settings then say what would be in them. */
function bySettings(context: ToolContext, hasNames: boolean, hasTags: boolean): AutoImports {
  const { manifests, finder, index } = context.layout;
  const config = finder.find(context.path('vite.config'));
  const settingOf = (plugin: RegExp, key: string): string[] =>
    (config === undefined ? [] : (context.script(config)?.optionsOf(plugin) ?? [])).flatMap((options) =>
      context.textsOf(fieldOf(options, key), key),
    );
  const uses = (name: string): boolean =>
    Object.hasOwn(manifests.at(context.folder)?.dependencies ?? {}, name);
  const located = (folders: string[]): string[] => folders.map((folder) => context.locate(folder));

  const names =
    !hasNames && uses('unplugin-auto-import')
      ? exportsOfFolders(context, located(settingOf(/^auto_?imports?$/i, 'dirs')))
      : new Map<string, AutoImport>();
  if (hasTags || !uses('unplugin-vue-components')) return { names, tags: new Map() };
  const folders = settingOf(/components$/i, 'dirs');
  const files = located(folders.length > 0 ? folders : ['src/components'])
    .flatMap((folder) => index.foldersMatching(folder))
    .flatMap((folder) => index.filesUnder(folder));
  const tagOf = (file: string): string =>
    pascalOfWords(wordsOf(nameOf(file.replace(/(?:\/index)?\.vue$/, ''))));
  return {
    names,
    tags: new Map(
      files.filter((file) => file.endsWith('.vue')).map((file) => [tagOf(file), { targets: [file] }]),
    ),
  };
}

export const unplugin: Framework = {
  packages: ['unplugin-vue-components', 'unplugin-auto-import'],
  config: /(?:^|[/.-])(?:components|auto-?imports?)\.d\.ts$/,
  serves: 'package',
  read(context) {
    const declared = context.configs.map((file) => declaredIn(context, file));
    const inferred = bySettings(
      context,
      declared.some(({ names }) => names.size > 0),
      declared.some(({ tags }) => tags.size > 0),
    );
    return [...declared, inferred]
      .filter(({ names, tags }) => names.size + tags.size > 0)
      .map((autoImports) => ({ autoImports }));
  },
};
