// Gives a sketch its names, and the box that leaves no way round it.
import { groupBy, memoize, sortedUnique } from '../core/collections.js';
import { compilePattern } from '../core/pattern.js';
import type { Drawing, DrawnBox } from '../diagram/drawing.js';
import { claimId, safeName } from '../diagram/spelling.js';
import { MAIN_DIAGRAM_ID } from '../project/rule-set.js';
import type { Inventory } from './inventory.js';
import { type Named, type Part, telling } from './part.js';
import { sideNamePattern } from './side.js';
import type { Sketch } from './sketches.js';

export const REST_ID = 'rest';
export const LAYERS_ID = 'layers';
export const ASSETS_ID = 'other_assets';

function namesOf(parts: readonly Part[]): Map<Part, string> {
  const namesakes = groupBy(
    parts.flatMap(({ names }) => names),
    ({ name }) => name,
  );
  const shown = ({ name, context, path }: Named): string => {
    const others = namesakes.get(name)!;
    if (others.length === 1 || context === '') return name;
    return others.filter((other) => other.context === context).length > 1 ? path : `${context}/${name}`;
  };
  const listed = (names: readonly string[]): string =>
    names.length > 3 ? `${names.slice(0, 2).join(' + ')} + ${names.length - 2} more` : names.join(' + ');
  return new Map(parts.map((part) => [part, safeName(listed(part.names.map(shown)))]));
}

function restBox({ scope, entries }: Sketch, code: Inventory): DrawnBox {
  const inScope = compilePattern(scope.parent ? scope.within('**') : './**');
  const sideFiles = [...code.side.keys()].filter(
    (file) => sideNamePattern(file) && inScope.match(file) !== undefined,
  );
  const patterns = [
    inScope.text,
    ...entries,
    ...sortedUnique(sideFiles.map((file) => sideNamePattern(file)!)),
    ...(code.context.settings.tests === 'check' ? ['is:test'] : []),
  ];
  // "planned", so that it may be empty, and its arrow unused.
  return { id: REST_ID, name: 'everything else', patterns, words: ['planned'] };
}

function titleOf({ scope, tagKind }: Sketch): string {
  if (tagKind !== undefined) return `projects by ${tagKind}`;
  if (!scope.parent) return 'code';
  const { path } = scope;
  return safeName(path.includes('*') ? `across ${path.slice(0, path.indexOf('/*'))}` : path);
}

export function ruleIdOf({ scope, tagKind }: Sketch): string {
  if (tagKind !== undefined) return `by-${tagKind}`;
  if (!scope.parent) return MAIN_DIAGRAM_ID;
  const name = telling(scope).name.replace(/[^\w-]+/g, '') || 'folder';
  return `${scope.path.includes('*') ? 'across' : 'inside'}-${name}`;
}

export function draw(sketch: Sketch, code: Inventory): Drawing {
  const { parts, arrows } = sketch.layers;
  const taken = new Set([REST_ID, LAYERS_ID, ASSETS_ID]);
  const names = namesOf(parts);
  const boxOf = memoize((part: Part): DrawnBox => {
    const name = names.get(part)!;
    const id = claimId(part.names.length > 1 ? part.names[0]!.name : name, taken);
    return { id, name, patterns: part.patterns, words: part.siblings === 'acyclic' ? ['acyclic'] : [] };
  });
  const layered = parts.map(boxOf);
  const arrowsFrom = (part: Part): Drawing['arrows'] => [
    ...(part.siblings && part.siblings !== 'apart' ? [{ from: boxOf(part).id, to: boxOf(part).id }] : []),
    ...arrows
      .filter(({ from }) => from === part)
      .map(({ to, typeOnly }) => ({
        from: boxOf(part).id,
        to: boxOf(to).id,
        words: typeOnly ? ['type-only'] : [],
      })),
  ];
  return {
    comments: [
      'The arrows are the only dependencies allowed. Check the code against them with archfreeze.',
      'Within the layers, a box may also use all that its arrows lead on to.',
      'Everything else, such as entry points and tooling, may use any layer. "planned" lets it be empty.',
    ],
    group: { id: LAYERS_ID, name: titleOf(sketch), words: ['layers'], boxes: layered },
    boxes: [restBox(sketch, code)],
    arrows: [
      ...parts.flatMap(arrowsFrom),
      ...sketch.bans.map(([user, used]) => ({ from: boxOf(user).id, to: boxOf(used).id, isBan: true })),
      { from: REST_ID, to: LAYERS_ID },
      ...sketch.usersOfRest.map((part) => ({ from: boxOf(part).id, to: REST_ID })),
    ],
  };
}
