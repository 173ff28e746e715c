// Splits a Mermaid flowchart into statements, such as a row of linked nodes or the start of a subgraph.
import type { Line } from '../model.js';
import type { Chart } from './charts.js';
import { Cursor } from './cursor.js';
import { type LinkText, type NodeText, takeLink, takeNode, takeShape } from './syntax.js';

/** `a & b --> c --> d`: each link joins all nodes before it with all nodes after it. */
export interface NodeRow {
  readonly type: 'chain';
  readonly steps: readonly (readonly NodeText[])[];
  readonly links: readonly LinkText[];
}

type Meaning = NodeRow | { type: 'subgraph'; id?: string; label: string } | { type: 'end' | 'style' };
export type Statement = Meaning & { readonly place: Line };

const HEADER = /\s*[\w-]+(?: +(?:T[BD]|B[TR]|RL|LR|[<>^v])(?![\w-]))?/y;
const BETWEEN_STATEMENTS = /(?:[\s;]|%%.*)*/y;
const END_OF_STATEMENT = / *(?:[;\n]|%%|$)/y;
const NO_LINK_FOLLOWS = String.raw`(?! *(?:[xo<]?(?:--|==|-\.)|~~~|& ))`;
const STYLING = new RegExp(
  String.raw`(?:style|classDef|class|linkStyle|click|direction) +${NO_LINK_FOLLOWS}\S`,
  'y',
);
// A semicolon ends it, unless another property follows.
const REST_OF_STYLING = /(?:"[^"]*"|;(?= *[\w-]+ *:[^:])|(?![-=.]{2}[>x])[^;\n"])*/y;
const ACCESSIBILITY = /acc(?:Title|Descr) *:.*|accDescr\s*\{[^}]*\}/y;
const SUBGRAPH = /subgraph(?![^\s;"]) */y;
const END = /end(?= *(?:[;\n]|%%|$)| +\w)/y;
const HOW_TO_WRITE =
  'Write a node as web["Web «src/web»"] and an arrow as web --> app, or comment the line out with %%.';

function takeSubgraph(cursor: Cursor): Meaning {
  const written = cursor.take(/(?:"[^"]*"|«[^»\n]*»|(?!%%|@\{|[-=.]{2}[>x])[^[;\n"])*/y)![0].trim();
  const name = written.replace(/^"`?|`?"$/g, '').replace(/:::.*/, '');
  const label = takeShape(cursor);
  cursor.take(/:::[\w-]+/y);
  cursor.take(/@\{[^}]*\}/y);
  // A title of several words is no id.
  const id = label === undefined ? name.replace(/«[^»]*»/g, '').trim() : name;
  return {
    type: 'subgraph',
    id: /^\S+$/.test(id) || label !== undefined ? id : undefined,
    label: label ?? name,
  };
}

function takeNodes(cursor: Cursor, errorAt: number): NodeText[] {
  const nodes: NodeText[] = [];
  do {
    const node = takeNode(cursor);
    if (!node || node.id === 'end' || node.id === 'subgraph') throw cursor.cannotRead(HOW_TO_WRITE, errorAt);
    nodes.push(node);
  } while (cursor.take(/ *&\s*/y));
  return nodes;
}

function takeChain(cursor: Cursor): NodeRow {
  const steps = [takeNodes(cursor, cursor.offset)];
  const links: LinkText[] = [];
  for (let link = takeLink(cursor); link; link = takeLink(cursor)) {
    const afterLink = cursor.offset;
    cursor.take(/\s*/y);
    links.push(link);
    steps.push(takeNodes(cursor, afterLink));
  }
  return { type: 'chain', steps, links };
}

function takeStatement(cursor: Cursor): Meaning {
  if (cursor.take(ACCESSIBILITY)) return { type: 'style' };
  if (cursor.take(END)) return { type: 'end' };
  let meaning: Meaning = { type: 'style' };
  if (cursor.take(STYLING)) cursor.take(REST_OF_STYLING);
  else meaning = cursor.take(SUBGRAPH) ? takeSubgraph(cursor) : takeChain(cursor);
  if (!cursor.peek(END_OF_STATEMENT)) throw cursor.cannotRead(HOW_TO_WRITE);
  return meaning;
}

/** Throws at the first that cannot be read. */
export function* statementsOf(chart: Chart): Generator<Statement> {
  const cursor = new Cursor(chart.lines);
  cursor.take(HEADER);
  if (!cursor.peek(END_OF_STATEMENT))
    throw cursor.cannotRead('Start with "flowchart TD" on a line of its own.');
  for (cursor.take(BETWEEN_STATEMENTS); !cursor.isAtEnd; cursor.take(BETWEEN_STATEMENTS)) {
    const start = cursor.offset;
    const meaning = takeStatement(cursor);
    yield { ...meaning, place: cursor.placeFrom(start) };
  }
}
