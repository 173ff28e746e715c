// Tells which files a type can come from: those that a file imports, directly or through others.
// What declares globals counts as imported by every file.
import type { ProjectCode } from './cache/project-code.js';

/** Marks a file that every file reaches. */
const ALWAYS = -1;

/** Files are numbered, since the search runs once for each file that is judged. */
export class Reach {
  private readonly numbers: ReadonlyMap<string, number>;
  private readonly imports: readonly (readonly number[])[];
  /** For each file, the number of the last search that has found it. */
  private readonly marks: Int32Array;
  private searches = 0;
  private lastStart?: string;

  constructor(code: ProjectCode, globalFiles: readonly string[]) {
    const files = [...code.files];
    this.numbers = new Map(files.map((file, number) => [file, number]));
    this.imports = files.map((file) => code.importsOf(file).flatMap(({ to }) => this.numbers.get(to) ?? []));
    this.marks = new Int32Array(files.length);
    for (const file of globalFiles) this.markFrom(file, ALWAYS);
  }

  /** Those of `files` that `start` reaches. */
  filter(start: string, files: readonly string[]): readonly string[] {
    if (files.length === 0) return files;
    if (start !== this.lastStart) {
      this.lastStart = start;
      this.markFrom(start, ++this.searches);
    }
    return files.filter((file) => this.hasMark(this.numbers.get(file)!, this.searches));
  }

  private hasMark(file: number, mark: number): boolean {
    return this.marks[file] === mark || this.marks[file] === ALWAYS;
  }

  private markFrom(start: string, mark: number): void {
    const waiting = [this.numbers.get(start)!];
    while (waiting.length > 0) {
      const file = waiting.pop()!;
      if (this.hasMark(file, mark)) continue;
      this.marks[file] = mark;
      for (const imported of this.imports[file]!) waiting.push(imported);
    }
  }
}
