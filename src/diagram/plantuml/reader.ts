// Reads a PlantUML file into a `Diagram`.
import { ArchfreezeError } from '../../core/error.js';
import type { Warning } from '../../core/graph.js';
import { shorten, splitLines } from '../../core/text.js';
import { DiagramBuilder } from '../builder.js';
import type { Diagram, Element, Line, Link, ParsedDiagram, ReadText } from '../model.js';
import { refuseIfDeep } from '../source-text.js';
import { holdsPattern, unescapeStereotype } from '../stereotype.js';
import { UNKNOWN_VALUE } from './macros.js';
import { Preprocessor } from './preprocessor.js';
import type { Statement } from './statement.js';
import { readStatement } from './statements.js';
import { PlantUmlWriter } from './writer.js';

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

/** Whether a line hands a pattern to a procedure, which could put it into a stereotype. */
function passesPattern(text: string): boolean {
  return /^\s*\$?\w+\s*\(/.test(text) && /["(,]\s*(?:\w[\w.-]*\/|\.\.\w|npm:)/.test(text);
}

type StatementOf<Type> = Extract<Statement, { type: Type }>;

/** Hands statements to the builder, and keeps track of the groups and notes around them. */
class Interpreter {
  readonly builder = new DiagramBuilder();
  /** The open groups. `together` has no id, and passes on that of the group around it. */
  readonly groups: { id?: string; place: Line }[] = [];
  private readonly looseNotes = new Map<string, string>();
  private lastBox?: Element;
  private lastLinks: readonly Link[] = [];

  /** False if the statement makes no sense here. */
  add(statement: Statement, place: Line): boolean {
    if (statement.type === 'close') return this.groups.pop() !== undefined;
    if (statement.type === 'open') this.open(this.group, place);
    else if (statement.type === 'note') this.note(statement);
    else if (statement.type === 'element') this.declare(statement, place);
    else if (statement.type === 'link') this.link(statement, place);
    return true;
  }

  private get group(): string | undefined {
    return this.groups.at(-1)?.id;
  }

  private open(id: string | undefined, place: Line): void {
    refuseIfDeep(this.groups.push({ id, place }), place);
  }

  private declare(statement: StatementOf<'element'>, place: Line): void {
    const element = this.builder.mention(statement.id, statement.kind, place, this.group);
    if (!element.declared) {
      // Only a declared element can have opened a group, so this cannot make it its own ancestor.
      const parent = this.group ?? element.parent;
      Object.assign(element, { name: statement.name, kind: statement.kind, declared: true, parent, place });
    }
    this.builder.addStereotypes(element, statement.stereotypes.map(unescapeStereotype));
    this.lastBox = element;
    element.isGroup ||= statement.opensGroup || statement.isEmptyGroup;
    if (statement.opensGroup) this.open(element.id, place);
  }

  private boxCalled(name: string): Element | undefined {
    const { elements } = this.builder;
    return elements.get(name) ?? [...elements.values()].find((element) => element.name === name);
  }

  private note({ text, id, on, isOnLink }: StatementOf<'note'>): void {
    if (id !== undefined) {
      this.looseNotes.set(id, text);
      return;
    }
    const bearers = isOnLink ? this.lastLinks : [on === undefined ? this.lastBox : this.boxCalled(on)];
    if (text !== '') for (const bearer of bearers) bearer?.notes.push(text);
  }

  private link(statement: StatementOf<'link'>, place: Line): void {
    const { ends } = statement;
    const [left, right] = ends
      .filter(({ id }) => !this.looseNotes.has(id))
      .map(({ id, kind }) => this.builder.mention(id, kind, place, this.group));
    this.lastLinks = left && right ? this.builder.link(left.id, right.id, statement, place) : [];
    if (!right) left?.notes.push(...ends.flatMap(({ id }) => this.looseNotes.get(id) || []));
  }
}

/** Reads as much as it can. `readText` gives the files that the diagram includes. */
export function readPlantUml(file: string, text: string, readText: ReadText): ParsedDiagram {
  const warnings: Warning[] = [];
  const preprocessor = new Preprocessor(readText, warnings);
  preprocessor.readFile(file, text);
  const { lines, unreadable, stylingProcedures } = preprocessor;
  const interpreter = new Interpreter();
  const rows = splitLines(text);
  const inText = (test: (line: string) => boolean): boolean =>
    rows.some((line) => line.length < 1000 && test(line));
  let hidesPatterns = unreadable.length > 0 && inText(holdsPattern);

  for (let at = 0; at < lines.length; at++) {
    const line = lines[at]!;
    if (stylingProcedures.has(/^(\$?\w+)(?:\(.*\))?$/.exec(line.text)?.[1] ?? '')) continue;
    const { statement, end } = readStatement(lines, at);
    at = end;
    if (statement && interpreter.add(statement, line)) continue;
    if (unreadable.length < 10) unreadable.push(cannotRead(line));
    hidesPatterns ||= holdsPattern(line.text);
  }
  hidesPatterns ||= unreadable.length > 0 && inText(passesPattern);
  const unclosed = interpreter.groups.at(-1);
  if (unclosed)
    unreadable.push(new ArchfreezeError('This group is never closed.', 'End it with "}".', unclosed.place));

  const { builder } = interpreter;
  const drawn = { file, elements: [...builder.elements.values()], links: builder.links };
  const diagram: Diagram = {
    ...drawn,
    format: 'plantuml',
    hasDecoration: false,
    files: [...preprocessor.files],
    warnings: [...warnings, ...builder.warnings()],
    writer: new PlantUmlWriter(drawn, rows),
  };
  return { diagram, unreadable, hidesPatterns };
}
