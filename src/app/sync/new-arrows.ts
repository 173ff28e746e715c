import { groupBy } from '../../core/collections.js';
import { digraphOf, shortestPath } from '../../core/digraph.js';
import { count } from '../../core/words.js';
import { arrowText } from '../../diagram/writer.js';
import type { Component } from '../../rules/diagram/binding.js';
import type { ImportsView } from '../imports-view.js';
import type { Draft } from './draft.js';

/** After the last arrow, if all that follows it is harmless. */
function placeForArrows(draft: Draft): { line: number; indent: string } {
  const { links, elements } = draft.diagram;
  const last = links.findLast(({ place }) => draft.owns(place))?.place;
  const following = Array.from({ length: draft.end - (last?.lastLine ?? 0) - 1 }, (_, at) =>
    draft.lineAt((last?.lastLine ?? 0) + at + 1),
  );
  const isLast =
    last &&
    !following.some((text) => /^\s*(?:[}!]|note\b)|\/'/i.test(text)) &&
    !elements.some(({ place }) => draft.owns(place) && place.line > last.line);
  return isLast
    ? { line: last.lastLine + 1, indent: draft.indentAt(last.line) }
    : { line: draft.end, indent: '' };
}

export function addArrows(draft: Draft, { architecture, imports }: ImportsView): void {
  const refused = imports.filter(({ status, verdict }) => status !== 'allowed' && verdict.to);
  const pairs = [
    ...groupBy(
      refused,
      ({ verdict }) => `${verdict.from.component.element.id}\0${verdict.to!.component.element.id}`,
    ).values(),
  ];
  const edges = architecture.arrows.flatMap((link) =>
    architecture
      .componentsAt(link, 'from')
      .flatMap((from) =>
        architecture.componentsAt(link, 'to').map((to): [Component, Component] => [from, to]),
      ),
  );
  const isC4 = architecture.arrows.some(({ place }) => /^(?:Bi)?Rel\w*\(/.test(place.text));
  const { line, indent } = placeForArrows(draft);
  const lines: string[] = [];
  for (const pair of pairs) {
    const [fresh, frozen] = (['new', 'frozen'] as const).map(
      (wanted) => pair.filter(({ status }) => status === wanted).length,
    );
    if (!fresh) continue;
    const [from, to] = [pair[0]!.verdict.from.component, pair[0]!.verdict.to!.component];
    const wayBack = from === to ? undefined : shortestPath(digraphOf(edges), to, from);
    const cycle = wayBack && [from, ...wayBack].map(({ name }) => name);
    edges.push([from, to]);
    lines.push(
      indent +
        (isC4 ? `Rel(${from.element.id}, ${to.element.id}, "uses")` : arrowText(from.element, to.element)),
    );
    const remarks = [
      frozen ? `; it also permits ${count(frozen, 'frozen one')}` : '',
      cycle ? `. It closes a cycle: ${cycle.join(' -> ')}` : '',
    ];
    draft.changes.push({
      kind: 'arrows',
      message: `New arrow ${from.name} --> ${to.name} for ${count(fresh, 'import')}${remarks.join('')}`,
      ...(cycle && { cycle }),
    });
  }
  if (lines.length > 0) draft.apply([{ line, count: 0, lines }]);
}
