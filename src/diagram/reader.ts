import { ArchfreezeError } from '../core/error.js';
import type { Warning } from '../core/graph.js';
import { LIMITS } from '../core/limits.js';
import { formatNumber, shorten, splitLines } from '../core/words.js';
import { UNKNOWN_VALUE } from './macros.js';
import type { Diagram, Element, Line, Link, Reading, Statement } from './model.js';
import { Preprocessor, type ReadText } from './preprocessor.js';
import { readStatement } from './statements.js';
import { classifyStereotype, holdsPattern, passesPattern, unescapeStereotype } from './stereotype.js';

function cannotRead(line: Line): ArchfreezeError {
  if (line.text.includes(UNKNOWN_VALUE) || /%\w+\(/.test(line.text)) {
    const problem = 'This line uses a procedure, function or value that cannot be evaluated.';
    return new ArchfreezeError(problem, 'Write its result out, or use !define or !$name = "text".', line);
  }
  const remedy = /^(?:remove|restore)\s/i.test(line.text)
    ? 'Use "hide" to keep something out of the picture only.'
    : "Write a component as [Name] <<src/name/**>> and an arrow as A --> B, each on a line of its own, or comment the line out with '.";
  return new ArchfreezeError(`This line cannot be read: ${shorten(line.text)}`, remedy, line);
}

/** Collects statements into elements and links. */
class DiagramBuilder {
  readonly elements = new Map<string, Element>();
  readonly links: Link[] = [];
  readonly notes = new Set<string>();
  /** The open groups. `together` has no id, and passes on that of the group around it. */
  readonly groups: { id?: string; place: Line }[] = [];

  /** False if the statement makes no sense here. */
  add(statement: Statement, place: Line): boolean {
    if (statement.type === 'close') return this.groups.pop() !== undefined;
    if (statement.type === 'open') this.open(this.groups.at(-1)?.id, place);
    else if (statement.type === 'note') this.notes.add(statement.id);
    else if (statement.type === 'element') this.declare(statement, place);
    else if (statement.type === 'link') this.link(statement, place);
    return true;
  }

  private open(id: string | undefined, place: Line): void {
    if (this.groups.push({ id, place }) <= LIMITS.nesting) return;
    throw new ArchfreezeError(`Groups are nested more than ${LIMITS.nesting} deep.`, 'Flatten them.', place);
  }

  private mention(id: string, kind: string, place: Line): Element {
    const known = this.elements.get(id);
    if (known) return known;
    if (this.elements.size >= LIMITS.diagramElements) {
      const problem = `The diagram has more than ${formatNumber(LIMITS.diagramElements)} elements.`;
      throw new ArchfreezeError(problem, 'Split it, or draw one box for many with (*).', place);
    }
    const parent = this.groups.at(-1)?.id;
    const element = {
      id,
      name: id,
      kind,
      patterns: [],
      possiblePatterns: [],
      planned: false,
      parent,
      declared: false,
      place,
    };
    this.elements.set(id, element);
    return element;
  }

  private declare(statement: Extract<Statement, { type: 'element' }>, place: Line): void {
    const element = this.mention(statement.id, statement.kind, place);
    if (!element.declared) {
      // Only a declared element can have opened a group, so this cannot make it its own ancestor.
      const parent = this.groups.at(-1)?.id ?? element.parent;
      Object.assign(element, { name: statement.name, kind: statement.kind, declared: true, parent, place });
    }
    for (const stereotype of statement.stereotypes.map(unescapeStereotype)) {
      const kind = classifyStereotype(stereotype);
      if (kind === 'planned') element.planned = true;
      const list =
        kind === 'pattern' ? element.patterns : kind === 'possible pattern' ? element.possiblePatterns : [];
      if (!list.includes(stereotype)) list.push(stereotype);
    }
    if (statement.opensGroup) this.open(element.id, place);
  }

  private link({ ends, heads, hidden, typeOnly }: Extract<Statement, { type: 'link' }>, place: Line): void {
    const boxes = ends.filter(({ id }) => !this.notes.has(id));
    for (const { id, kind } of boxes) this.mention(id, kind, place);
    if (boxes.length < 2) return;
    const [left, right] = [ends[0].id, ends[1].id];
    if (heads[1] !== 'line' || heads[0] === 'line')
      this.links.push({ from: left, to: right, kind: heads[1], hidden, typeOnly, place });
    if (heads[0] !== 'line')
      this.links.push({ from: right, to: left, kind: heads[0], hidden, typeOnly, place });
  }
}

/** Reads as much as it can. `readText` gives the files that the diagram includes. */
export function readLeniently(file: string, text: string, readText: ReadText): Reading {
  const warnings: Warning[] = [];
  const preprocessor = new Preprocessor(readText, warnings);
  preprocessor.readFile(file, text);
  const { lines, unreadable, stylingProcedures } = preprocessor;
  const builder = new DiagramBuilder();
  const inText = (test: (line: string) => boolean): boolean =>
    splitLines(text).some((line) => line.length < 1000 && test(line));
  let hidesPatterns = unreadable.length > 0 && inText(holdsPattern);

  for (let at = 0; at < lines.length; at++) {
    const line = lines[at]!;
    if (stylingProcedures.has(/^(\$?\w+)(?:\(.*\))?$/.exec(line.text)?.[1] ?? '')) continue;
    const { statement, end } = readStatement(lines, at);
    at = end;
    if (statement && builder.add(statement, line)) continue;
    if (unreadable.length < 10) unreadable.push(cannotRead(line));
    hidesPatterns ||= holdsPattern(line.text);
  }
  hidesPatterns ||= unreadable.length > 0 && inText(passesPattern);
  const unclosed = builder.groups.at(-1);
  if (unclosed)
    unreadable.push(new ArchfreezeError('This group is never closed.', 'End it with "}".', unclosed.place));

  const elements = [...builder.elements.values()];
  const diagram = { file, elements, links: builder.links, files: [...preprocessor.files], warnings };
  return { diagram, unreadable, hidesPatterns };
}

export function readDiagram(file: string, text: string, readText: ReadText): Diagram {
  const { diagram, unreadable } = readLeniently(file, text, readText);
  if (unreadable[0]) throw unreadable[0];
  return diagram;
}
