// Reads Mermaid flowcharts into a `Diagram`.
import { ArchfreezeError, isArchfreezeError } from '../../core/error.js';
import { didYouMean, listSome, shorten } from '../../core/text.js';
import { DiagramBuilder } from '../builder.js';
import type { Diagram, Element, Line, Link, ParsedDiagram } from '../model.js';
import { refuseIfDeep } from '../source-text.js';
import { classifyStereotype, isPattern, splitLabel } from '../stereotype.js';
import { boxWordOf } from '../words.js';
import { type Chart, chartsIn, ORDER } from './charts.js';
import { readLabel } from './label.js';
import { type NodeRow, type Statement, statementsOf } from './statements.js';
import type { NodeText } from './syntax.js';
import { type LinkSource, MermaidWriter, type ReadChart } from './writer.js';

const HOW_TO_BIND = '"%% archfreeze: ID = src/web/**"';

interface Subgraph {
  readonly element: Element;
  readonly place: Line;
  readonly members: Set<Element>;
}

function isReversal({ text }: Line): boolean {
  return text.toLowerCase() === 'reversed';
}

function readWhole(written: string, place: Line): ReturnType<typeof readLabel> {
  const read = readLabel(written);
  if (!read.label.includes('«')) return read;
  throw new ArchfreezeError('This stereotype is never closed.', 'End it with "»".', place);
}

/** A quick look, which also works on text that cannot be read. */
export function mayHoldPatterns(text: string): boolean {
  return text.split(/[\r\n]/).some((whole) => {
    const line = whole.slice(0, 2000);
    if (ORDER.test(line)) return line.includes('=');
    return !/^\s*%%/.test(line) && readLabel(line).stereotypes.some(isPattern);
  });
}

export function chartHoldsPatterns({ lines, orders }: Chart): boolean {
  return orders.some((order) => !isReversal(order)) || lines.some(({ text }) => mayHoldPatterns(text));
}

/** Hands one flowchart to the builder. */
class Interpreter implements ReadChart {
  readonly statements: Statement[] = [];
  readonly sources = new Map<Link, LinkSource>();
  readonly isReversed: boolean;
  private readonly open: Subgraph[] = [];
  private readonly linkIds = new Set<string>();
  private readonly stereotypes = new Map<Element, string[]>();

  constructor(
    readonly chart: Chart,
    private readonly builder: DiagramBuilder,
  ) {
    this.isReversed = chart.orders.some(isReversal);
  }

  read(): void {
    for (const statement of statementsOf(this.chart)) {
      this.statements.push(statement);
      if (statement.type === 'chain') this.addChain(statement, statement.place);
      else if (statement.type === 'subgraph') this.openSubgraph(statement);
      else if (statement.type === 'end') this.closeSubgraph(statement.place);
    }
    const unclosed = this.open.at(-1);
    if (unclosed)
      throw new ArchfreezeError('This subgraph is never closed.', 'End it with "end".', unclosed.place);
    for (const order of this.chart.orders) if (!isReversal(order)) this.bind(order);
    for (const [element, stereotypes] of this.stereotypes) this.addStereotypes(element, stereotypes);
  }

  private mention(id: string, place: Line): Element {
    const element = this.builder.mention(id, 'node', place);
    if (!this.stereotypes.has(element)) this.stereotypes.set(element, []);
    this.open.at(-1)?.members.add(element);
    return element;
  }

  /** The last label of a node is the one that is drawn. */
  private declare(element: Element, written: string | undefined, place: Line): void {
    if (!element.declared) Object.assign(element, { declared: true, place });
    if (written === undefined) return;
    const { label, stereotypes } = readWhole(written, place);
    element.name = label || element.id;
    this.stereotypes.get(element)!.push(...stereotypes);
  }

  private addNode({ id, label, isDrawn }: NodeText, place: Line): void {
    if (this.linkIds.has(id)) return;
    const element = this.mention(id, place);
    if (isDrawn) this.declare(element, label, place);
  }

  private addChain({ steps, links }: NodeRow, place: Line): void {
    for (const node of steps.flat()) this.addNode(node, place);
    links.forEach((link, at) => {
      const drawn = { ...link, ...readWhole(link.label, place) };
      if (/^[x<]/.test(link.text) && link.heads[0] === 'line')
        this.builder.warn(
          'Mermaid draws no head at the start of this arrow, so it has none. Turn it round.',
          place,
        );
      if (this.isReversed) drawn.heads = [link.heads[1], link.heads[0]];
      for (const left of steps[at]!) {
        for (const right of steps[at + 1]!) {
          const source = { left, link, right };
          [left, right].forEach(({ id }) => this.mention(id, place));
          for (const made of this.builder.link(left.id, right.id, drawn, place))
            this.sources.set(made, source);
        }
      }
      if (link.id !== undefined) this.linkIds.add(link.id);
    });
  }

  private openSubgraph({ id, label, place }: Extract<Statement, { type: 'subgraph' }>): void {
    const element = this.mention(id ?? `subgraph at line ${place.line}`, place);
    this.declare(element, label, place);
    element.isGroup = true;
    refuseIfDeep(this.open.push({ element, place, members: new Set() }), place);
  }

  private lineageOf(element: Element): Element[] {
    const lineage = [element];
    for (let { parent } = element; parent !== undefined; parent = lineage.at(-1)!.parent)
      lineage.push(this.builder.elements.get(parent)!);
    return lineage;
  }

  /** As in Mermaid, a node is in the first subgraph to end that mentions it. */
  private closeSubgraph(place: Line): void {
    const subgraph = this.open.pop();
    if (!subgraph) throw new ArchfreezeError('This "end" closes no subgraph.', 'Take it out.', place);
    const around = [...this.lineageOf(subgraph.element), ...this.open.map(({ element }) => element)];
    for (const member of subgraph.members)
      if (!around.includes(member)) member.parent ??= subgraph.element.id;
  }

  private bind(order: Line): void {
    const [, id, written = ''] = /^([^=]+?)\s*=\s*(\S.*)$/.exec(order.text) ?? [];
    if (id === undefined) {
      const remedy = `Write ${HOW_TO_BIND} or "%% archfreeze: reversed".`;
      throw new ArchfreezeError(`This comment cannot be read: ${shorten(order.text)}`, remedy, order);
    }
    const nodes = [...this.stereotypes.keys()];
    const element = nodes.find((node) => node.id === id) ?? nodes.find(({ name }) => name === id);
    if (!element) {
      const ids = nodes.map((node) => node.id);
      throw new ArchfreezeError(
        `The flowchart has no node "${id}".`,
        `${didYouMean(id, ids)}Name a node by its id.`,
        order,
      );
    }
    const { stereotypes, label } = splitLabel(written);
    const bare = label.split(/,?\s+/).filter(Boolean);
    // Nothing in such a comment is decoration.
    const stray = bare.find((text) => classifyStereotype(text) === 'other' && !boxWordOf(text));
    if (stray !== undefined) {
      const remedy = `For the folder of that name, write ./${stray} or ..${stray}.. instead.`;
      throw new ArchfreezeError(`"${stray}" is neither a pattern nor a word for a box.`, remedy, order);
    }
    const sure = bare.map((text) => (classifyStereotype(text) === 'possible pattern' ? `./${text}` : text));
    this.stereotypes.get(element)!.push(...stereotypes, ...sure);
    Object.assign(element, { declared: true, place: order });
  }

  /** Charts of one file share their ids, and many have an "A" of their own. */
  private addStereotypes(element: Element, stereotypes: readonly string[]): void {
    const { id, patterns, place } = element;
    const own = stereotypes.filter(isPattern);
    if (patterns.length > 0 && own.length > 0 && own.toSorted().join() !== patterns.toSorted().join()) {
      const problem = `"${id}" has other patterns in the flowchart at line ${this.chart.lines[0]!.line}.`;
      const remedy = 'The flowcharts of one file are one diagram. Give it another id, or a file of its own.';
      throw new ArchfreezeError(problem, remedy, place);
    }
    this.builder.addStereotypes(element, stereotypes);
    refuseIfDeep(this.lineageOf(element).length - 1, place);
  }
}

function chartsThatCount(file: string, text: string): Chart[] {
  const charts = chartsIn(file, text);
  if (charts.length === 0) {
    const remedy = 'Start it with "flowchart TD", and in Markdown put it in a ```mermaid fence.';
    throw new ArchfreezeError('This file has no Mermaid flowchart.', remedy, { file, line: 1 });
  }
  const patterned = charts.length === 1 ? charts : charts.filter(chartHoldsPatterns);
  if (patterned.length > 0) return patterned;
  const starts = charts.map(({ lines }) => lines[0]!);
  throw new ArchfreezeError(
    `There are several flowcharts, at lines ${listSome(
      starts.map(({ line }) => String(line)),
      8,
    )}, and none has a pattern.`,
    `To choose one, bind its nodes with ${HOW_TO_BIND}, or move it to a file of its own.`,
    starts[0],
  );
}

export function readMermaid(file: string, text: string): ParsedDiagram {
  const builder = new DiagramBuilder();
  const charts: Interpreter[] = [];
  const unreadable: ArchfreezeError[] = [];
  try {
    charts.push(...chartsThatCount(file, text).map((chart) => new Interpreter(chart, builder)));
    for (const chart of charts) chart.read();
  } catch (error) {
    if (!isArchfreezeError(error)) throw error;
    unreadable.push(error);
  }
  const diagram: Diagram = {
    file,
    format: 'mermaid',
    hasDecoration: true,
    elements: [...builder.elements.values()],
    links: builder.links,
    files: [file],
    warnings: builder.warnings(),
    writer: new MermaidWriter(charts, text),
  };
  return { diagram, unreadable, hidesPatterns: unreadable.length > 0 && mayHoldPatterns(text) };
}
