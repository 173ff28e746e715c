// Holds the code of an earlier commit beside today's code, so that the two can be compared.
import { groupBy, lazy, memoize } from '../../core/collections.js';
import type { UnresolvedImport } from '../../core/graph.js';
import { type CodeSource, CodeTable, type ResolvedImport } from '../../graph/outline/code-table.js';
import type { CodeBlock } from '../../graph/outline/outline.js';
import { isComponentFile } from '../../graph/scan/script-blocks.js';
import { codeOnDisk } from '../../project/code-table.js';
import type { PastCode } from '../../project/past.js';
import type { Project } from '../../project/project.js';
import { editedParts } from './edited-parts.js';
import { Code } from './likeness.js';

/** Stands in for the target of an import that leads nowhere. A file that moves reaches it by other "../" steps. */
export function unresolvedTarget(specifier: string): string {
  return `\0${specifier.replace(/^(?:\.\.?\/)+/, './')}`;
}

function withStandInTargets(imports: readonly UnresolvedImport[] = []): ResolvedImport[] {
  return imports.map((one) => ({ ...one, to: unresolvedTarget(one.specifier) }));
}

/** One version of the project's code. */
export class Version extends CodeTable {
  private readonly codes = new Map<CodeBlock, Code>();

  constructor(
    source: CodeSource,
    /** Gives the files that import a file. For an earlier version these are not known, so the list is empty. */
    readonly importersOf: (file: string) => string[] = () => [],
  ) {
    super({ ...source, readText: (file) => (file.startsWith('\0') ? undefined : source.readText(file)) });
  }

  codeOf(file: string, block: CodeBlock): Code {
    if (!this.codes.has(block)) this.codes.set(block, new Code(file, block, this.outlineOf(file)!));
    return this.codes.get(block)!;
  }

  readonly allCodeIn = memoize(
    (file: string): Code[] => this.outlineOf(file)?.blocks.map((block) => this.codeOf(file, block)) ?? [],
  );

  /** The code of a declaration. For a function with overloads, it is the overload that has the body. */
  declaration(file: string, name: string): Code | undefined {
    const block = this.declarationsNamed(file, name).at(-1);
    return block && this.codeOf(file, block);
  }
}

export function versionOfToday(project: Project): Version {
  const { graph } = project;
  const onDisk = codeOnDisk(project);
  const unresolved = lazy(() => groupBy(graph.unresolved, ({ from }) => from));
  const importers = lazy(() => groupBy(graph.dependencies, ({ to }) => to));
  const importsOf = (file: string): ResolvedImport[] => [
    ...onDisk.importsOf(file),
    ...withStandInTargets(unresolved().get(file)),
  ];
  return new Version({ ...onDisk, importsOf }, (file) =>
    (importers().get(file) ?? []).map(({ from }) => from),
  );
}

/** The earlier of two versions. `hasChanged` says whether a file differs in the later one. */
export type EarlierCode = Pick<PastCode, 'has' | 'hasChanged' | 'preload' | 'readText' | 'importsOf'>;

export interface CodeChange {
  readonly past: EarlierCode;
  readonly then: Version;
  readonly now: Version;
  /** The same two versions, but of a file that is in both they know only the statements that differ. */
  readonly edits: { readonly then: Version; readonly now: Version };
}

function editsOf(past: EarlierCode, then: Version, now: Version): CodeChange['edits'] {
  const partsOf = memoize((file: string) => {
    const today = past.hasChanged(file) && !isComponentFile(file) ? now.textOf(file) : undefined;
    return today === undefined ? undefined : editedParts(then.textOf(file)!, today);
  });
  const partial = (whole: Version, side: 'before' | 'after'): Version =>
    new Version({
      readText: whole.textOf,
      importsOf: whole.importsOf,
      tableWithSameText: (file) => (partsOf(file) ? undefined : whole),
      partOf: (file) => partsOf(file)![side],
    });
  return { then: partial(then, 'before'), now: partial(now, 'after') };
}

export function changeSince(past: EarlierCode, now: Version): CodeChange {
  const then = new Version({
    readText: (file) => past.readText(file),
    importsOf(file) {
      const node = past.importsOf(file);
      return [...(node?.dependencies ?? []), ...withStandInTargets(node?.unresolved)];
    },
    tableWithSameText: (file) => (past.has(file) && !past.hasChanged(file) ? now : undefined),
  });
  return { past, then, now, edits: editsOf(past, then, now) };
}
