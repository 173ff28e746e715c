// Holds the text of a diagram while `sync` edits it, and lists the changes made so far.
import type { Diagram, Edit, ReadText } from '../diagram/model.js';
import { readDiagram } from '../diagram/reader.js';
import type { DiagramRule } from '../rules/diagram/diagram-rule.js';

export const CHANGE_KINDS = ['moves', 'boxes', 'arrows', 'unused'] as const;
export type ChangeKind = (typeof CHANGE_KINDS)[number];

export interface Change {
  readonly kind: ChangeKind;
  readonly message: string;
  /** For a new arrow that closes a cycle: the components on it. */
  readonly cycle?: readonly string[];
}

/** A diagram's text as sync changes it. Lines that no edit touches stay as they are, line ends included. */
export class EditedDiagram {
  readonly changes: Change[] = [];
  /** What could have changed and did not, and why. */
  readonly notes: string[] = [];
  diagram: Diagram;
  private rows: string[];
  private readonly lineEnd: string;

  constructor(
    public rule: DiagramRule,
    text: string,
    private readonly readText: ReadText,
  ) {
    this.diagram = rule.diagramIn({ readText });
    this.rows = text.match(/[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+$/g) ?? [];
    this.lineEnd = /\r\n|\r|\n/.exec(text)?.[0] ?? '\n';
  }

  get text(): string {
    return this.rows.join('');
  }

  get file(): string {
    return this.diagram.file;
  }

  apply(edits: readonly Edit[]): void {
    if (edits.length === 0) return;
    const rows = [...this.rows];
    if (!/[\r\n]$/.test(rows.at(-1)!) && edits.some(({ line }) => line > rows.length))
      rows[rows.length - 1] += this.lineEnd;
    // From the bottom up, so that line numbers hold. Insertions at one place keep their order.
    for (const { line, count, lines } of edits.toReversed().sort((a, b) => b.line - a.line)) {
      rows.splice(line - 1, count, ...lines.map((text) => text + this.lineEnd));
    }
    this.diagram = readDiagram(this.file, rows.join(''), this.readText);
    this.rule = this.rule.withDiagram(this.diagram);
    this.rows = rows;
  }
}
