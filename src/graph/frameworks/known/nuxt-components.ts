// Finds the components that Nuxt imports by itself, and the tag name of each.
import { folderOf, isWithin, nameOf, seenFrom } from '../../../core/paths.js';
import { fieldOf, Fields, listOf, type Value } from '../../config/value.js';
import { globTest } from '../../resolve/file-index.js';
import type { AutoImport } from '../framework.js';
import type { ToolContext } from '../tool-context.js';
import { pascalOfWords, wordsOf } from '../words.js';
import type { NuxtLayer } from './nuxt-layers.js';

interface ComponentFolder {
  readonly folder: string;
  readonly options: Value;
}

const USUAL_FOLDERS = ['components/islands', 'components/global', 'components'];
const EXTENSIONS = ['vue', 'js', 'jsx', 'mjs', 'ts', 'tsx'];
const ENDING = /(?:\.(?:client|server))?(?:\.global|\.island)*\.\w+$/;

function foldersOf(context: ToolContext, layer: NuxtLayer): ComponentFolder[] {
  const setting = fieldOf(layer.settings, 'components');
  const listed = setting instanceof Fields && !setting.has('path') ? setting.get('dirs') : setting;
  const items = listOf(listed ?? true).flatMap((item): Value[] => (item === true ? USUAL_FOLDERS : [item]));
  return items
    .flatMap((options) => {
      const paths = context.textsOf(options instanceof Fields ? options.get('path') : options, 'components');
      return paths.map((written) => ({ folder: layer.locate(written, layer.source), options }));
    })
    .sort((a, b) => b.folder.split('/').length - a.folder.split('/').length);
}

/** The words of its folders and then its own, without those that its own repeat: base/BaseButton.vue is BaseButton. */
function tagOf(relative: string, options: Value): string {
  const prefix = fieldOf(options, 'prefix');
  const hasPathPrefix = fieldOf(options, 'pathPrefix') !== false;
  const folders = hasPathPrefix ? folderOf(relative).replace(/(?:^|\/)\([^/]*\)(?=\/|$)/g, '') : '';
  const before = [...wordsOf(typeof prefix === 'string' ? prefix : ''), ...wordsOf(folders)];
  const stem = nameOf(relative).replace(ENDING, '');
  const own = wordsOf(
    stem.toLowerCase() !== 'index' ? stem : hasPathPrefix ? '' : nameOf(folderOf(relative)),
  );
  const isRepeatedFrom = (start: number): boolean =>
    before.slice(start).every((word, at) => word.toLowerCase() === own[at]?.toLowerCase());
  const repeated = before.findIndex((_, start) => isRepeatedFrom(start));
  return pascalOfWords([...(repeated < 0 ? before : before.slice(0, repeated)), ...own]);
}

function componentTest(context: ToolContext, options: Value): (relative: string) => boolean {
  const setting = (key: string): string[] => context.textsOf(fieldOf(options, key), `components.${key}`);
  const patterns = setting('pattern');
  const extensions = setting('extensions').map((one) => one.replace(/^\./, ''));
  const hasExtension = (relative: string): boolean =>
    (extensions.length > 0 ? extensions : EXTENSIONS).some((one) => relative.endsWith(`.${one}`));
  const isWanted = patterns.length > 0 ? globTest(patterns) : hasExtension;
  const isIgnored = globTest(setting('ignore'));
  return (relative) =>
    isWanted(relative) && !/\.(?:d|test|spec|stories)\.\w+$/.test(relative) && !isIgnored(relative);
}

export function componentsOf(context: ToolContext, layers: readonly NuxtLayer[]): Map<string, AutoImport> {
  const tags = new Map<string, { layer: NuxtLayer; targets: string[] }>();
  for (const layer of layers) {
    const scanned: string[] = [];
    for (const { folder, options } of foldersOf(context, layer)) {
      const isComponent = componentTest(context, options);
      for (const file of context.layout.index.filesUnder(folder)) {
        const relative = seenFrom(folder, file);
        if (scanned.some((earlier) => isWithin(file, earlier)) || !isComponent(relative)) continue;
        const tag = tagOf(relative, options);
        if (!tags.has(tag)) tags.set(tag, { layer, targets: [] });
        // Card.client.vue and Card.server.vue are one component.
        if (tags.get(tag)!.layer === layer) tags.get(tag)!.targets.push(file);
      }
      if (fieldOf(options, 'pattern') === undefined && fieldOf(options, 'extensions') === undefined)
        scanned.push(folder);
    }
  }
  const plain = [...tags].map(([tag, { targets }]) => [tag, { targets }] as const);
  return new Map([...plain.map(([tag, component]) => [`Lazy${tag}`, component] as const), ...plain]);
}
