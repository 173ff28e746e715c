// Chooses the arrows between boxes, and writes the diagram.
import { groupBy } from '../../core/collections.js';
import { digraphOf, shortestPath } from '../../core/digraph.js';
import { leastFeedbackOrder } from '../../core/ordering.js';
import { boxText, groupOpening } from '../../diagram/plantuml/text.js';
import type { PlannedBox } from './boxes.js';

/** The ids at the tail and at the head. */
export type Arrow = readonly [from: string, to: string];

// Up to here a diagram reads best with every arrow drawn.
const MOST_PLAIN_ARROWS = 24;

/** The boxes from users to used, and their arrows. `weights[a][b]` counts the imports from box a to box b. */
export function arrange(
  boxes: readonly PlannedBox[],
  weights: readonly (readonly number[])[],
  asIs: boolean,
): { boxes: PlannedBox[]; arrows: Arrow[] } {
  const order = leastFeedbackOrder(weights);
  const pairs = order.flatMap((from) =>
    order.filter((to) => weights[from]![to]! > 0).map((to) => [from, to] as const),
  );
  const kept = new Set(pairs.filter(([from, to]) => asIs || order.indexOf(from) < order.indexOf(to)));
  const against = pairs
    .filter((pair) => !kept.has(pair))
    .sort((a, b) => weights[b[0]]![b[1]]! - weights[a[0]]![a[1]]!);
  // The order of a large tangle is not exact, so an arrow against it may close no cycle.
  for (const pair of against) if (!shortestPath(digraphOf(kept), pair[1], pair[0])) kept.add(pair);
  return {
    boxes: order.map((index) => boxes[index]!),
    arrows: pairs.filter((pair) => kept.has(pair)).map(([from, to]) => [boxes[from]!.id, boxes[to]!.id]),
  };
}

/** One arrow at a group, for arrows at every box in it. It permits exactly the same. */
function bundle(arrows: readonly Arrow[], groupId: string, members: readonly string[], end: 0 | 1): Arrow[] {
  const atGroup = groupBy(
    arrows.filter((arrow) => members.includes(arrow[end])),
    (arrow) => arrow[1 - end]!,
  );
  return arrows.flatMap((arrow) => {
    const fellows = members.includes(arrow[end]) ? atGroup.get(arrow[1 - end]!)! : [];
    if (fellows.length < members.length) return [arrow];
    return arrow === fellows[0]
      ? [end === 0 ? ([groupId, arrow[1]] as const) : ([arrow[0], groupId] as const)]
      : [];
  });
}

export function bundleArrows(boxes: readonly PlannedBox[], arrows: readonly Arrow[]): readonly Arrow[] {
  if (arrows.length <= MOST_PLAIN_ARROWS) return arrows;
  let bundled = arrows;
  for (const end of [1, 0] as const) {
    for (const [group, members] of groupBy(boxes, (box) => box.group)) {
      if (group)
        bundled = bundle(
          bundled,
          group.id,
          members.map(({ id }) => id),
          end,
        );
    }
  }
  return bundled;
}

/** Whether other arrows lead the same way, and none lead back. */
function isShortcut(arrow: Arrow, arrows: readonly Arrow[]): boolean {
  const others = digraphOf(arrows.filter((other) => other !== arrow));
  return shortestPath(others, arrow[0], arrow[1]) !== undefined && !shortestPath(others, arrow[1], arrow[0]);
}

export function diagramText(boxes: readonly PlannedBox[], arrows: readonly Arrow[]): string {
  const declarations = [...groupBy(boxes, (box) => box.group ?? box)].flatMap(([, members]) => {
    const { group } = members[0]!;
    return group
      ? [groupOpening(group.id, group.name), ...members.map((box) => `  ${boxText(box)}`), '}']
      : members.map(boxText);
  });
  const byTail = [...groupBy(arrows, ([from]) => from).values()];
  const pale = new Set(
    arrows.length > MOST_PLAIN_ARROWS ? arrows.filter((arrow) => isShortcut(arrow, arrows)) : [],
  );
  const lineOf = (arrow: Arrow): string => arrow.join(pale.has(arrow) ? ' -[#lightgray]-> ' : ' --> ');
  return [
    '@startuml',
    "' The arrows are the only dependencies allowed. Check the code against them with archfreeze.",
    ...(pale.size > 0 ? ["' A pale arrow is a shortcut past dark ones. It counts all the same."] : []),
    'skinparam componentStyle rectangle',
    '',
    ...declarations,
    ...byTail.flatMap((some) => ['', ...some.map(lineOf)]),
    '@enduml',
    '',
  ].join('\n');
}
