// Runs a large file from the code that V8 compiled for it in an earlier run.
// Node's own compile cache keeps only what is compiled as a file loads. This also keeps the functions that ran later.
import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import vm from 'node:vm';
import zlib from 'node:zlib';

const STAMP_BYTES = 64;

/** Bun and Deno also report a version of Node, and would take Node's compiled code for their own. */
export const KEEPS_COMPILED_CODE = !process.versions.bun && !process.versions.deno;

export class CompiledScript {
  private readonly script: vm.Script;
  private readonly compiledFile: string;
  private readonly sourceStats: fs.Stats;
  /** Stands for V8's version and flags at the time when the script was compiled. */
  private readonly versionTag = v8.cachedDataVersionTag();
  private isSaved: boolean;

  /** `text` is that of `file`, as one expression. */
  constructor(file: string, text: string) {
    const name = `${path.parse(file).name}.${process.version}-${process.arch}.compiled`;
    // It is code, so it is kept with the package and never in a folder that others can write.
    this.compiledFile = path.join(__dirname, name);
    this.sourceStats = fs.statSync(file);
    const cachedData = KEEPS_COMPILED_CODE ? this.readCompiled() : undefined;
    this.script = new vm.Script(text, { filename: file, cachedData });
    this.isSaved = cachedData !== undefined && !this.script.cachedDataRejected;
  }

  run(): unknown {
    return this.script.runInThisContext();
  }

  get needsSaving(): boolean {
    return KEEPS_COMPILED_CODE && !this.isSaved;
  }

  /** Does nothing unless V8 has the flags that it had for compiling, since the next run would reject the code. */
  saveIfFlagsMatch(): void {
    if (v8.cachedDataVersionTag() !== this.versionTag) return;
    this.isSaved = true;
    const draft = `${this.compiledFile}.${process.pid}.compiled`;
    try {
      fs.accessSync(__dirname, fs.constants.W_OK);
      const compiled = this.script.createCachedData();
      fs.writeFileSync(draft, Buffer.concat([this.stampOf(compiled), compiled]), { flush: true });
      fs.renameSync(draft, this.compiledFile);
    } catch {
      // A read-only installation is only slower.
    }
  }

  /** V8 checks only the length of the source, and runs damaged code until it crashes. */
  private stampOf(compiled: Buffer): Buffer {
    const { size, mtimeMs } = this.sourceStats;
    return Buffer.from(`${size} ${mtimeMs} ${zlib.crc32(compiled)}`.padEnd(STAMP_BYTES));
  }

  private readCompiled(): Buffer | undefined {
    try {
      const bytes = fs.readFileSync(this.compiledFile);
      const compiled = bytes.subarray(STAMP_BYTES);
      return this.stampOf(compiled).equals(bytes.subarray(0, STAMP_BYTES)) ? compiled : undefined;
    } catch {
      return undefined;
    }
  }
}
