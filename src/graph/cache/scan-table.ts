// The form in which scans are cached: each text once, and the rest as one list of numbers.
// It loads many times as fast as objects do, and gives the garbage collector nothing to move.
import type { FileScan, ScannedImport } from '../scan/scan.js';

const NONE = -1;

export interface ScanTableData {
  readonly texts: string[];
  readonly numbers: Int32Array;
}

export class ScanTable {
  private readonly texts: string[];
  private numbers: Int32Array;
  private length: number;
  private numberOfText?: Map<string, number>;

  constructor({ texts, numbers }: ScanTableData = { texts: [], numbers: new Int32Array() }) {
    this.texts = texts;
    this.numbers = numbers;
    this.length = numbers.length;
  }

  get data(): ScanTableData {
    return { texts: this.texts, numbers: this.numbers.subarray(0, this.length) };
  }

  /** Returns the place to `read` it from. */
  write({ imports, damage }: FileScan): number {
    const record = [damage ? this.numberOf(damage.cause) : NONE, damage?.line ?? NONE, imports.length];
    for (const { specifier, line, column, flags, names } of imports) {
      record.push(this.numberOf(specifier), line, column, flags, names?.length ?? NONE);
      names?.forEach((name) => record.push(this.numberOf(name)));
    }
    const start = this.length;
    this.length += record.length;
    if (this.length > this.numbers.length) {
      const larger = new Int32Array(this.length * 2);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    this.numbers.set(record, start);
    return start;
  }

  read(start: number): FileScan {
    const { numbers, texts } = this;
    const imports: ScannedImport[] = [];
    let at = start + 3;
    for (let left = numbers[start + 2]!; left > 0; left--) {
      const specifier = texts[numbers[at++]!]!;
      const line = numbers[at++]!;
      const column = numbers[at++]!;
      const flags = numbers[at++]!;
      const nameCount = numbers[at++]!;
      const names = nameCount === NONE ? undefined : this.textsAt(at, nameCount);
      at += names?.length ?? 0;
      imports.push({ specifier, line, column, flags, names });
    }
    if (numbers[start] === NONE) return { imports };
    const line = numbers[start + 1];
    return { imports, damage: { cause: texts[numbers[start]!]!, line: line === NONE ? undefined : line } };
  }

  private textsAt(start: number, count: number): string[] {
    return Array.from(this.numbers.subarray(start, start + count), (number) => this.texts[number]!);
  }

  private numberOf(text: string): number {
    this.numberOfText ??= new Map(this.texts.map((known, number) => [known, number]));
    if (!this.numberOfText.has(text)) this.numberOfText.set(text, this.texts.push(text) - 1);
    return this.numberOfText.get(text)!;
  }
}
