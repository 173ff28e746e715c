// The step of `sync` that draws an arrow for each new violation.
import { groupBy } from '../core/collections.js';
import { digraphOf, shortestPath } from '../core/digraph.js';
import { formatPlace } from '../core/error.js';
import { count } from '../core/text.js';
import type { Element, Link } from '../diagram/model.js';
import type { Box } from '../rules/diagram/box.js';
import type { ImportsView, JudgedImport } from '../views/imports-view.js';
import type { EditedDiagram } from './edited-diagram.js';

/** The ban that the imports of a pair break, by themselves or as the start of a chain. */
function banAgainst(pair: readonly JudgedImport[], { chains }: ImportsView): Link | undefined {
  const imports = new Set(pair.map(({ dependency }) => dependency));
  return pair.flatMap(({ ruling }) => ruling.bans)[0] ?? chains.find(({ first }) => imports.has(first))?.ban;
}

export function addArrows(edited: EditedDiagram, view: ImportsView): void {
  const { architecture, imports } = view;
  const { nesting } = architecture;
  const pairs = groupBy(
    imports.filter(({ ruling }) => !ruling.allowed && ruling.to && !ruling.bypassed),
    ({ ruling }) => `${ruling.from.box.element.id}\0${ruling.to!.box.element.id}`,
  );
  const edges = architecture.arrows.flatMap((link) =>
    nesting
      .boxesAt(link, 'from')
      .flatMap((from) => nesting.boxesAt(link, 'to').map((to): [Box, Box] => [from, to])),
  );
  const bypasses = imports.filter(({ ruling, status }) => ruling.bypassed && status === 'new');
  for (const [{ name }, some] of groupBy(bypasses, ({ ruling }) => ruling.bypassed!.box))
    edited.notes.push(
      `No arrow helps ${count(some.length, 'import')} of files that are not public in ${name}.`,
    );
  const added: [Element, Element][] = [];
  for (const pair of pairs.values()) {
    const fresh = pair.filter(({ status }) => status === 'new' || status === 'warning').length;
    const frozen = pair.filter(({ status }) => status === 'frozen').length;
    if (!fresh) continue;
    const [from, to] = [pair[0]!.ruling.from.box, pair[0]!.ruling.to!.box];
    const ban = banAgainst(pair, view);
    const isTangled = pair.some(({ dependency }) => view.tangled.has(dependency));
    if (ban || isTangled) {
      const cause = ban
        ? `a ban stands against it (${formatPlace(ban.place)})`
        : 'it closes a cycle in an acyclic box';
      edited.notes.push(`${from.name} --> ${to.name} is not proposed: ${cause}.`);
      continue;
    }
    const wayBack = from === to ? undefined : shortestPath(digraphOf(edges), to, from);
    const cycle = wayBack && [from, ...wayBack].map(({ name }) => name);
    edges.push([from, to]);
    added.push([from.element, to.element]);
    const layersAround = ({ element }: Box): Element | undefined =>
      nesting.markedWith('layers', element.id).at(-1);
    const remarks = [
      frozen ? `; it also permits ${count(frozen, 'frozen one')}` : '',
      layersAround(from) && layersAround(from) === layersAround(to)
        ? '; within layers it also permits all that its target may use'
        : '',
      cycle ? `. It closes a cycle: ${cycle.join(' -> ')}` : '',
    ];
    edited.changes.push({
      kind: 'arrows',
      message: `New arrow ${from.name} --> ${to.name} for ${count(fresh, 'import')}${remarks.join('')}`,
      ...(cycle && { cycle }),
    });
  }
  if (added.length > 0) edited.apply([edited.diagram.writer.addArrows(added)]);
}
