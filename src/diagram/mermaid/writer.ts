// Works out the edits that `sync` makes to a Mermaid flowchart, such as adding or removing an arrow.
import { sum } from '../../core/collections.js';
import { escapeRegExp, splitLines } from '../../core/text.js';
import type { DiagramWriter, Edit, Element, Line, Link, NewBox } from '../model.js';
import { indentOf } from '../spelling.js';
import type { Chart } from './charts.js';
import { labelText } from './label.js';
import type { Statement } from './statements.js';
import type { LinkText, NodeText } from './syntax.js';

/** The piece of a statement that draws a link. Both links of an arrow with two heads have the same. */
export interface LinkSource {
  readonly left: NodeText;
  readonly link: LinkText;
  readonly right: NodeText;
}

export interface ReadChart {
  readonly chart: Chart;
  readonly isReversed: boolean;
  readonly statements: readonly Statement[];
  readonly sources: ReadonlyMap<Link, LinkSource>;
}

/** A folder needs no `/**`. Elsewhere `*` and `_` become entities, since Mermaid may take them for Markdown. */
function patternText(pattern: string): string {
  const short = pattern.replace(/^([a-z][^*?]*)\/\*\*$/, (_, folder: string) =>
    folder.includes('/') ? folder : `${folder}/`,
  );
  return short.replace(/[*_"#<>&`]/g, labelText);
}

export function nodeText({ id, name, patterns }: NewBox): string {
  const stereotypes = patterns.map((pattern) => `<br>«${patternText(pattern)}»`).join('');
  return id === name && stereotypes === '' ? id : `${id}["${labelText(name)}${stereotypes}"]`;
}

export class MermaidWriter implements DiagramWriter {
  readonly exampleBox = 'web["Web «src/web»"]';
  readonly reversal = '%% archfreeze: reversed';
  private readonly rows: readonly string[];

  constructor(
    private readonly charts: readonly ReadChart[],
    text: string,
  ) {
    this.rows = splitLines(text);
  }

  wordText(word: string): string {
    return `«${word}»`;
  }

  arrowText(from: Element, to: Element, words: readonly string[] = []): string {
    const arrow = words.length > 0 ? `-->|${words.map((word) => this.wordText(word)).join(' ')}|` : '-->';
    return this.last.isReversed ? `${to.id} ${arrow} ${from.id}` : `${from.id} ${arrow} ${to.id}`;
  }

  addArrows(pairs: readonly (readonly [Element, Element])[]): Edit {
    return this.atEnd(pairs.map(([from, to]) => this.arrowText(from, to)));
  }

  /** A chart that keeps its patterns in comments gets another. */
  addBox(box: NewBox): Edit {
    const isByComment =
      box.patterns.length > 0 && this.last.chart.orders.some(({ text }) => text.includes('='));
    if (!isByComment) return this.atEnd([nodeText(box)]);
    const patterns = box.patterns.map((pattern) => (/\s/.test(pattern) ? `«${pattern}»` : pattern));
    return this.atEnd([
      nodeText({ ...box, patterns: [] }),
      `%% archfreeze: ${box.id} = ${patterns.join(' ')}`,
    ]);
  }

  replacePattern({ place }: Element, from: string, to: string): Edit | undefined {
    const row = this.rows[place.line - 1]!;
    const inLabel = new RegExp(`«\\s*(?:${escapeRegExp(from)}|${escapeRegExp(patternText(from))})\\s*»`, 'g');
    const inComment = new RegExp(`(?<=%%.*=(?:.*\\s)?)${escapeRegExp(from)}(?=,?(?:\\s|$))`);
    const isComment = /^[ >]*%%/.test(row);
    const changed = isComment
      ? row.replace(inLabel, () => `«${to}»`).replace(inComment, () => (/\s/.test(to) ? `«${to}»` : to))
      : row.replace(inLabel, () => `«${to.replace(/["#<>&`]/g, labelText)}»`);
    return changed === row ? undefined : { line: place.line, count: 1, lines: [changed] };
  }

  /** What stays of a chain is written one link to a line, and so is each node that would be lost. */
  removeLinks(place: Line, links: readonly Link[]): Edit | { obstacle: string } {
    const read = this.charts.find(({ sources }) => sources.has(links[0]!))!;
    const gone = new Set(links.map((link) => read.sources.get(link)!));
    const staying = [...read.sources].filter(([link]) => link.place === place && !links.includes(link));
    const obstacle = staying.some(([, source]) => gone.has(source))
      ? 'it is used the other way'
      : this.obstacleAt(place, read, [...gone]);
    if (obstacle !== undefined) return { obstacle };

    const kept = [...new Set(staying.map(([, source]) => source))];
    const written = new Set<NodeText>();
    // A node gets its label where it first appears, and is only named by its id after that.
    const once = (node: NodeText): string => {
      if (written.has(node)) return node.id;
      written.add(node);
      return node.text;
    };
    const arrows = kept.map(({ left, link, right }) => `${once(left)} ${link.text} ${once(right)}`);
    const nodes = [...new Set([...gone].flatMap(({ left, right }) => [left, right]))]
      .filter((node) => !written.has(node) && this.isNeeded(node, place, read))
      .map(({ text }) => text);
    const indent = this.indentAt(place, read.chart);
    return {
      line: place.line,
      count: place.lastLine - place.line + 1,
      lines: [...nodes, ...arrows].flatMap((text) => text.split('\n')).map((text) => indent + text),
    };
  }

  private get last(): ReadChart {
    return this.charts.at(-1)!;
  }

  private obstacleAt(
    place: Line,
    { statements }: ReadChart,
    gone: readonly LinkSource[],
  ): string | undefined {
    if (statements.some((one) => /^linkStyle +\d/.test(one.place.text)))
      return 'a linkStyle goes by the numbers of the arrows';
    if (gone.some(({ link }) => link.id !== undefined)) return 'it has an id';
    const rows = this.rows.slice(place.line - 1, place.lastLine).map((row) => row.replace(/^[ \t>]*/, ''));
    const squeezed = (text: string): string => text.replace(/[\s;]/g, '');
    return squeezed(rows.join('')) === squeezed(place.text) ? undefined : 'its line holds more than that';
  }

  /** Whether this mention gives a node its looks, is its first, or may put it into a subgraph. */
  private isNeeded({ id, text }: NodeText, place: Line, { statements }: ReadChart): boolean {
    if (text !== id) return true;
    const before = statements.slice(
      0,
      statements.findIndex((one) => one.place === place),
    );
    const depth = sum(before.map(({ type }) => Number(type === 'subgraph') - Number(type === 'end')));
    const start = depth === 0 ? 0 : before.findLastIndex(({ type }) => type === 'subgraph' || type === 'end');
    const mentions = (one: Statement): boolean =>
      one.type === 'chain' ? one.steps.flat().some((node) => node.id === id) : 'id' in one && one.id === id;
    return !before.slice(start).some(mentions);
  }

  private indentAt({ line }: Line, { margin }: Chart): string {
    return margin + indentOf(this.rows[line - 1]!.slice(margin.length));
  }

  /** Outside all subgraphs, and after all arrows, so that no node changes its group and no linkStyle its arrow. */
  private atEnd(texts: readonly string[]): Edit {
    const { chart, statements } = this.last;
    const { place } = statements.findLast(({ type }) => type !== 'style')!;
    const indent = this.indentAt(place, chart);
    return { line: place.lastLine + 1, count: 0, lines: texts.map((text) => indent + text) };
  }
}
