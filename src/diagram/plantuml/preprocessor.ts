// Carries out PlantUML's `!include`, `!define` and `!ifdef`, so that the reader gets plain lines.
import { ArchfreezeError } from '../../core/error.js';
import type { Warning } from '../../core/graph.js';
import { LIMITS } from '../../core/limits.js';
import { folderOf, joinPath } from '../../core/paths.js';
import { shorten } from '../../core/text.js';
import type { Line, ReadText } from '../model.js';
import { splitArguments, unquote } from './call-arguments.js';
import { linesOf } from './lines.js';
import { Macros, UNKNOWN_VALUE } from './macros.js';
import { isOnlyStyling } from './styling.js';

const DIRECTIVE = /^!\s*(?:(?:unquoted|final)\s+)*(\w*)\s*(.*)$/;
const ASSIGNMENT = /^!\s*(?:(?:global|local)\s+)?(\$?\w+)\s*(\??)=\s*(.*)$/;
const DEFINITION = /^([\p{L}_][\p{L}\p{N}_]*)(?:\(([^)]*)\))?\s*(.*)$/u;
const INCLUDES = ['include', 'include_once', 'include_many', 'includeurl'];
const HARMLESS = ['theme', 'pragma', 'log', 'dump_memory', 'assert', 'option', 'return'];
const ROUTINES = ['procedure', 'function', 'definelong'];
const BLOCK_END: Record<string, string> = {
  if: 'endif',
  ifdef: 'endif',
  ifndef: 'endif',
  foreach: 'endfor',
  while: 'endwhile',
};

function directiveOf(line: Line): { name: string; rest: string } {
  const [, name = '', rest = ''] = DIRECTIVE.exec(line.text.replace(/^!\s*end\s+/, '!end')) ?? [];
  return { name: name.toLowerCase(), rest };
}

function endOf(name: string): string | undefined {
  return ROUTINES.includes(name)
    ? `end${name}`
    : Object.hasOwn(BLOCK_END, name)
      ? BLOCK_END[name]
      : undefined;
}

/** The index of the line that closes the block at `start`, and those of its own `!else` and `!elseif`. */
function findBlockEnd(lines: readonly Line[], start: number): { end: number; branches: number[] } {
  const closing = endOf(directiveOf(lines[start]!).name);
  const branches: number[] = [];
  for (let at = start + 1, depth = 1; at < lines.length; at++) {
    const { name } = directiveOf(lines[at]!);
    if (name !== '' && endOf(name) === closing) depth++;
    if (name === closing && --depth === 0) return { end: at, branches };
    if (depth === 1 && name.startsWith('else')) branches.push(at);
  }
  throw new ArchfreezeError('This block is never closed.', `End it with !${closing}.`, lines[start]);
}

/** Resolves includes, defines and conditions into plain lines. */
export class Preprocessor {
  readonly lines: Line[] = [];
  readonly files = new Set<string>();
  readonly unreadable: ArchfreezeError[] = [];
  /** Procedures that only set styles, so that calling them changes nothing here. */
  readonly stylingProcedures = new Set<string>();
  private readonly macros = new Macros();
  private size = 0;

  constructor(
    private readonly readText: ReadText,
    private readonly warnings: Warning[],
  ) {}

  readFile(file: string, text: string, depth = 0): void {
    this.files.add(file);
    this.size += text.length;
    if (depth > 0 && this.size > LIMITS.diagramBytes) {
      throw new ArchfreezeError(
        'With this file the diagram is too large.',
        'Split it into several diagrams.',
        { file },
      );
    }
    this.process(linesOf(file, text, this.warnings), depth);
  }

  private process(lines: readonly Line[], depth: number): void {
    for (let at = 0; at < lines.length; at++) {
      const line = lines[at]!;
      if (!line.text.startsWith('!')) this.lines.push({ ...line, text: this.macros.expand(line).trim() });
      else if (this.opensBlock(line)) at = this.block(lines, at, depth);
      else this.directive(line, depth);
    }
  }

  private opensBlock(line: Line): boolean {
    const isOneLineFunction = /\s!?return\s/.test(line.text);
    return endOf(directiveOf(line).name) !== undefined && !isOneLineFunction && !ASSIGNMENT.test(line.text);
  }

  private directive(line: Line, depth: number): void {
    const { name, rest } = directiveOf(line);
    const assignment = ASSIGNMENT.exec(line.text);
    const definition = name === 'define' ? DEFINITION.exec(rest) : null;
    if (assignment) {
      const [, variable = '', onlyIfUnset, expression = ''] = assignment;
      if (!onlyIfUnset || !this.macros.has(variable))
        this.macros.define(variable, this.macros.evaluate(expression));
    } else if (definition) {
      const [, macro = '', parameters, body = ''] = definition;
      this.macros.define(macro, body, parameters === undefined ? undefined : splitArguments(parameters));
    } else if (name === 'undef') {
      this.macros.remove(rest);
    } else if (INCLUDES.includes(name)) {
      this.include(unquote(this.macros.expand({ ...line, text: rest })), line, depth);
    } else if (name === 'function') {
      this.macros.define(rest.split('(')[0]!.trim(), UNKNOWN_VALUE, []);
    } else if (![...HARMLESS, 'startsub', 'endsub'].includes(name)) {
      this.cannotEvaluate(line);
    }
  }

  private include(target: string, line: Line, depth: number): void {
    if (target.startsWith('<')) return;
    if (/^https?:/i.test(target)) {
      if (/C4|plantuml-stdlib|sprites|icons|theme/i.test(target)) return;
      const message = 'An include from a URL is never fetched. Components and arrows in it do not count.';
      this.warnings.push({ code: 'remote-include', message, file: line.file, line: line.line });
      return;
    }
    const file = /^(?:\/|\w:)/.test(target)
      ? target
      : joinPath(folderOf(line.file), target.replaceAll('\\', '/'));
    // A local copy of the C4 library is that library still.
    if (this.files.has(file) || /(?:^|\/)C4(?:_[A-Z]\w+)?\.puml$/.test(file)) return;
    this.refuseIfDeep(depth, line);
    const text = this.readText(file);
    if (text === undefined) {
      const remedy = 'Fix the path. It starts from the folder of the including file, and names a whole file.';
      throw new ArchfreezeError(`The included file "${target}" does not exist.`, remedy, line);
    }
    this.readFile(file, text, depth + 1);
  }

  private refuseIfDeep(depth: number, line: Line): void {
    if (depth < LIMITS.includeDepth) return;
    const problem = `Includes and conditions are nested more than ${LIMITS.includeDepth} deep.`;
    throw new ArchfreezeError(problem, 'Include the files from one place.', line);
  }

  /** Returns the index of the block's last line. */
  private block(lines: readonly Line[], start: number, depth: number): number {
    const opening = lines[start]!;
    const { name, rest } = directiveOf(opening);
    const { end, branches } = findBlockEnd(lines, start);
    const body = lines.slice(start + 1, end);
    if (ROUTINES.includes(name)) {
      const routine = rest.split('(')[0]!.trim();
      if (name === 'function') this.macros.define(routine, UNKNOWN_VALUE, []);
      else if (this.changesOnlyStyles(body)) this.stylingProcedures.add(routine);
      else this.macros.define(routine, UNKNOWN_VALUE, rest.includes('(') ? [] : undefined);
      return end;
    }
    const isPlainCondition = /^ifn?def$/.test(name) && /^\w+$/.test(rest);
    if (isPlainCondition && branches.every((at) => directiveOf(lines[at]!).name === 'else')) {
      this.refuseIfDeep(depth, opening);
      const middle = branches[0] ?? end;
      const holds = this.macros.has(rest) === (name === 'ifdef');
      this.process(holds ? lines.slice(start + 1, middle) : lines.slice(middle + 1, end), depth + 1);
    } else if (this.changesOnlyStyles(body)) {
      this.forgetValuesSetIn(body);
    } else {
      this.cannotEvaluate(opening);
    }
    return end;
  }

  private changesOnlyStyles(body: readonly Line[]): boolean {
    const includesOwnFile = body.some(({ text }) => /^!\s*include\w*\s+(?!<|https?:)\S/.test(text));
    return !includesOwnFile && isOnlyStyling(body.filter(({ text }) => !text.startsWith('!')));
  }

  private forgetValuesSetIn(body: readonly Line[]): void {
    for (const { text } of body) {
      const name = (ASSIGNMENT.exec(text) ?? /^!\s*(?:define|undef)\s+(\w+)/.exec(text))?.[1];
      if (name !== undefined) this.macros.define(name, UNKNOWN_VALUE);
    }
  }

  private cannotEvaluate(line: Line): void {
    const problem = `"${shorten(line.text)}" cannot be evaluated, and could change components or arrows.`;
    const remedy = 'Write them out, or use !include, !define, !ifdef or !$name = "text".';
    this.unreadable.push(new ArchfreezeError(problem, remedy, line));
  }
}
