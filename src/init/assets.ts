// Adds a box for the pictures, styles and generated code that the layers import. Without it those files would fall
// into "everything else", which no layer may use.
import { sortedUnique } from '../core/collections.js';
import { foldersAbove } from '../core/paths.js';
import type { Drawing } from '../diagram/drawing.js';
import type { Architecture } from '../rules/diagram/architecture.js';
import { ASSETS_ID, LAYERS_ID, REST_ID } from './drawing.js';
import { type Folder, patternFor } from './folder.js';
import type { Inventory } from './inventory.js';

const ASSET =
  /(?<=\.)(?:json5?|ya?ml|toml|css|s[ac]ss|less|styl|svg|png|jpe?g|gif|webp|avif|ico|woff2?|ttf|mp[34]|html|md|txt|wasm|graphql|gql)$/;

/** Adds a box, which all may use, for those that lie in no layer. */
export function withAssets(
  drawing: Drawing,
  { componentsOf }: Architecture,
  scope: Folder,
  code: Inventory,
): Drawing {
  const boxOf = (file: string): string | undefined => componentsOf(file)[0]?.box.element.id;
  const isInLayer = (file: string): boolean => (boxOf(file) ?? REST_ID) !== REST_ID;
  const targets = [...code.unread].filter(
    (target) => boxOf(target) === REST_ID && code.importersOf(target).some(isInLayer),
  );
  // Sooner or later, some file reads the version from package.json.
  if (!scope.parent && code.context.graph.present.has('package.json')) targets.push('package.json');
  if (targets.length === 0) return drawing;

  const extensions = sortedUnique(targets.flatMap((target) => ASSET.exec(target) ?? []));
  const byExtension = extensions.length > 1 ? `{${extensions.join(',')}}` : extensions[0];
  const byPlace = targets
    .filter((target) => !ASSET.test(target))
    .map((target) => {
      const folder = foldersAbove(target).findLast((one) => !code.hasSourcesIn(one));
      return patternFor(folder ?? target, folder !== undefined);
    });
  const patterns = [...(byExtension ? [scope.within(`**/*.${byExtension}`)] : []), ...sortedUnique(byPlace)];
  return {
    ...drawing,
    // "planned", since it is no loss if they go.
    boxes: [...drawing.boxes, { id: ASSETS_ID, name: 'other assets', patterns, words: ['planned'] }],
    arrows: [
      ...drawing.arrows,
      ...[...drawing.boxes.map(({ id }) => id), LAYERS_ID].map((from) => ({ from, to: ASSETS_ID })),
    ],
  };
}
