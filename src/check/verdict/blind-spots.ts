// Knows the files whose imports may be incomplete: those with a syntax error, an unresolved import or an unreadable
// config, and those that are not checked out. No entry of such a file may be called fixed.
import { getOrCreate, groupBy, lazy, memoize } from '../../core/collections.js';
import { awayAround, type UnresolvedImport, type Warning } from '../../core/graph.js';
import { isWithin } from '../../core/paths.js';
import type { UnknownCause } from '../../core/verdict.js';
import { damageWarning } from '../../graph/import-warnings.js';
import { syntaxErrorIn } from '../../graph/scan/scan.js';
import type { Project } from '../../project/project.js';

/** Where the import graph may lack something that the code has. */
export class BlindSpots {
  /** The warnings for syntax errors that the scanner missed, and that `onParsing` found. */
  readonly warnings: Warning[] = [];

  /** For each file, its unresolved imports, except those that are frozen. */
  readonly unresolvedIn = new Map<string, UnresolvedImport[]>();
  readonly undeclaredIn = lazy(() => groupBy(this.project.graph.undeclared, ({ from }) => from));

  constructor(private readonly project: Project) {}

  addUnresolved(imports: readonly UnresolvedImport[]): void {
    for (const one of imports) getOrCreate(this.unresolvedIn, one.from, () => []).push(one);
  }

  away(file: string): UnknownCause | undefined {
    const away = awayAround(this.project.graph, file);
    return away === undefined ? undefined : { reason: 'not-checked-out', file: away || '.' };
  }

  damaged(file: string): UnknownCause | undefined {
    return this.project.graph.damaged.has(file) ? { reason: 'unreadable', file } : undefined;
  }

  in(file: string): UnknownCause | undefined {
    return this.away(file) ?? this.damaged(file) ?? this.inResolution(file);
  }

  /** Whether a file may still use an auto-import of a target that has been emptied. */
  between(file: string, target: string | undefined): UnknownCause | undefined {
    const emptied = this.project.graph.blindFolders.find(
      (blind) => blind.file === target && isWithin(file, blind.folder),
    );
    return emptied && { reason: 'unreadable', file: emptied.file };
  }

  /** The scanner reads no more of a file than it must, which is too little to prove that something is gone. */
  readonly onParsing = memoize((file: string): UnknownCause | undefined => {
    const line = syntaxErrorIn(file, this.project.readText(file) ?? '');
    if (line === undefined) return undefined;
    this.warnings.push(damageWarning(file, { cause: 'has a syntax error', line }));
    return { reason: 'unreadable', file, line };
  });

  private inResolution(file: string): UnknownCause | undefined {
    const [unresolved] = this.unresolvedIn.get(file) ?? [];
    if (unresolved) return { reason: 'unresolved', file, line: unresolved.line };
    const config =
      this.project.graph.blindFolders.find(
        ({ folder, isOnlyOfFile }) => !isOnlyOfFile && isWithin(file, folder),
      )?.file ??
      this.undeclaredIn()
        .get(file)
        ?.find(({ incompleteConfig }) => incompleteConfig)?.incompleteConfig;
    return config === undefined ? undefined : { reason: 'incomplete-config', file: config };
  }
}
