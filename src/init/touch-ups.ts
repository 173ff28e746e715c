// The last changes to a drawing. They need to know how a check will read it, so they come after it is drawn. One
// moves test helpers out of the layers, and the other draws an arrow for every dependency, for --as-is.
import { largestGroups } from '../core/collections.js';
import { isTestFile } from '../core/paths.js';
import { hasWildcard } from '../core/pattern.js';
import type { Drawing, DrawnArrow } from '../diagram/drawing.js';
import { literalPattern } from '../diagram/spelling.js';
import type { Architecture } from '../rules/diagram/architecture.js';
import { judge } from '../rules/diagram/judge.js';
import { ASSETS_ID, LAYERS_ID, REST_ID } from './drawing.js';
import { patternFor } from './folder.js';
import type { Inventory } from './inventory.js';
import { sideNamePattern } from './side-files.js';

const MOST_KEPT_OUT = 4;

/** Test helpers and tooling that lie within a box and would break its rules join everything else, the worst first. */
export function withToolingKeptOut(
  drawing: Drawing,
  architecture: Architecture,
  { context, side }: Inventory,
): Drawing {
  const refused = context.dependencies.filter(
    (dependency) =>
      side.has(dependency.from) && judge(architecture, dependency, 'diagram')?.allowed === false,
  );
  const patterns = largestGroups(refused, ({ from }) => side.get(from)!)
    .filter(([place]) => !hasWildcard(literalPattern(place)) && !isTestFile(place) && !sideNamePattern(place))
    .slice(0, MOST_KEPT_OUT)
    .map(([place]) => patternFor(place, !side.has(place)));
  const boxes = drawing.boxes.map((box) =>
    box.id === REST_ID ? { ...box, patterns: [...box.patterns, ...patterns.sort()] } : box,
  );
  return { ...drawing, boxes };
}

/** The same boxes in no order, with an arrow for every use. Everything else still may use them all. */
export function withEveryUse(
  drawing: Drawing,
  { componentsOf }: Architecture,
  { context }: Inventory,
): Drawing {
  const group = drawing.group!;
  const arrows = new Map<string, DrawnArrow>();
  for (const dependency of context.dependencies) {
    const [[user], [used]] = [componentsOf(dependency.from), componentsOf(dependency.to)];
    if (!user || !used || user === used || user.box.element.id === REST_ID) continue;
    if (used.box.element.id === ASSETS_ID) continue;
    if (user.box === used.box && (user.instance === '' || used.instance === '')) continue;
    const [from, to] = [user.box.element.id, used.box.element.id];
    arrows.set(`${from} ${to}`, { from, to });
  }
  const ids = [...group.boxes, ...drawing.boxes].map(({ id }) => id);
  const byBoxes = (a: DrawnArrow, b: DrawnArrow): number =>
    ids.indexOf(a.from) - ids.indexOf(b.from) || ids.indexOf(a.to) - ids.indexOf(b.to);
  return {
    comments: drawing.comments.slice(0, 1),
    group: {
      ...group,
      words: [],
      boxes: group.boxes.map((box) => ({ ...box, words: [] })),
    },
    boxes: drawing.boxes,
    arrows: [
      ...[...arrows.values()].sort(byBoxes),
      ...drawing.arrows.filter(({ from, isBan }) => !isBan && (from === REST_ID || from === LAYERS_ID)),
    ],
  };
}
