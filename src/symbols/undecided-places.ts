// Collects the places where a rule could not be decided, because a type is missing or the compiler failed. They
// become warnings.
import type { ts } from 'ts-morph';
import type { Warning } from '../core/graph.js';
import { CompilerFailure, type Program } from './program.js';
import { positionOf } from './syntax.js';

type SourcePlace = Pick<Warning, 'file' | 'line'>;

export class UndecidedPlaces {
  private readonly warnings: Warning[] = [];

  constructor(private readonly program: Program) {}

  at(where: ts.Node | SourcePlace, message: string): void {
    const { file, line } =
      'getSourceFile' in where ? { file: this.program.fileOf(where), ...positionOf(where) } : where;
    this.warnings.push({ code: 'undecided', file, line, message });
  }

  /** Runs `work`. If the compiler fails, the place becomes undecided, so that one symbol cannot end the check. */
  attempt<T>(where: ts.Node | SourcePlace, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof CompilerFailure)) throw error;
      const trace = process.env.ARCHFREEZE_DEBUG ? ` ${(error.cause as Error).stack}` : '';
      this.at(where, `The compiler failed here (${error.message.replace(/\.$/, '')}).${trace}`);
      return undefined;
    }
  }

  take(): Warning[] {
    return this.warnings.splice(0);
  }
}
