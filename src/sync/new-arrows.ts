import { groupBy } from '../core/collections.js';
import { digraphOf, shortestPath } from '../core/digraph.js';
import { formatPlace } from '../core/error.js';
import { count } from '../core/words.js';
import type { Element, Link } from '../diagram/model.js';
import type { Component } from '../rules/diagram/binding.js';
import type { ImportsView, JudgedImport } from '../views/imports-view.js';
import type { Draft } from './draft.js';

/** The ban that the imports of a pair break, by themselves or as the start of a chain. */
function banAgainst(pair: readonly JudgedImport[], { chains }: ImportsView): Link | undefined {
  const imports = new Set(pair.map(({ dependency }) => dependency));
  return (
    pair.flatMap(({ verdict }) => verdict.permission!.bans)[0] ??
    chains.find(({ first }) => imports.has(first))?.ban
  );
}

export function addArrows(draft: Draft, view: ImportsView): void {
  const { architecture, imports } = view;
  const { nesting } = architecture;
  const pairs = groupBy(
    imports.filter(({ verdict }) => !verdict.allowed && verdict.to),
    ({ verdict }) => `${verdict.from.component.element.id}\0${verdict.to!.component.element.id}`,
  );
  const edges = architecture.arrows.flatMap((link) =>
    nesting
      .componentsAt(link, 'from')
      .flatMap((from) => nesting.componentsAt(link, 'to').map((to): [Component, Component] => [from, to])),
  );
  const added: [Element, Element][] = [];
  for (const pair of pairs.values()) {
    const [fresh, frozen] = (['new', 'frozen'] as const).map(
      (wanted) => pair.filter(({ status }) => status === wanted).length,
    );
    if (!fresh) continue;
    const [from, to] = [pair[0]!.verdict.from.component, pair[0]!.verdict.to!.component];
    const ban = banAgainst(pair, view);
    const isTangled = pair.some(({ dependency }) => view.tangled.has(dependency));
    if (ban || isTangled) {
      const cause = ban
        ? `a ban stands against it (${formatPlace(ban.place)})`
        : 'it closes a cycle in an acyclic box';
      draft.notes.push(`${from.name} --> ${to.name} is not proposed: ${cause}.`);
      continue;
    }
    const wayBack = from === to ? undefined : shortestPath(digraphOf(edges), to, from);
    const cycle = wayBack && [from, ...wayBack].map(({ name }) => name);
    edges.push([from, to]);
    added.push([from.element, to.element]);
    const layersAround = ({ element }: Component): Element | undefined =>
      nesting.bearersOf('layers', element.id).at(-1);
    const remarks = [
      frozen ? `; it also permits ${count(frozen, 'frozen one')}` : '',
      layersAround(from) && layersAround(from) === layersAround(to)
        ? '; within layers it also permits all that lies behind it'
        : '',
      cycle ? `. It closes a cycle: ${cycle.join(' -> ')}` : '',
    ];
    draft.changes.push({
      kind: 'arrows',
      message: `New arrow ${from.name} --> ${to.name} for ${count(fresh, 'import')}${remarks.join('')}`,
      ...(cycle && { cycle }),
    });
  }
  if (added.length > 0) draft.apply([draft.diagram.writer.addArrows(added)]);
}
