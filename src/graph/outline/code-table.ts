// The outlines of a project's files, joined by their imports. Each file is parsed when it is first asked about.
import { firstResult, groupBy, memoize } from '../../core/collections.js';
import type { Dependency } from '../../core/graph.js';
import { isOutside } from '../../core/paths.js';
import { blockAt, type CodeBlock, type ImportedName, type Outline, WHOLE_MODULE } from './outline.js';
import { readOutline } from './read-outline.js';

export type ResolvedImport = Pick<Dependency, 'to' | 'specifier' | 'line' | 'column'>;

/** Where a table gets its code: from the files on disk, or from a commit. */
export interface CodeSource {
  readText(file: string): string | undefined;
  importsOf(file: string): readonly ResolvedImport[];
  /** Another table that has the same text for this file, so that it is not parsed twice. */
  tableWithSameText?(file: string): CodeTable | undefined;
  /** The text with spaces in the place of the statements that are of no interest. */
  partOf?(file: string): string;
}

/** Where an exported name is declared. For a package, or a file that has no outline, it is the name as imported. */
export interface Origin {
  readonly file: string;
  readonly name: string;
}

/** One place where a file uses a name from a target. */
export interface TargetUse extends ImportedName {
  readonly target: string;
  /** Undefined for an import that no code uses, such as `import './setup'`. */
  readonly block?: CodeBlock;
}

export function offsetAt(text: string, { line, column }: { line: number; column: number }): number {
  let lineStart = 0;
  for (let passed = 1; passed < line; passed++) lineStart = text.indexOf('\n', lineStart) + 1;
  return lineStart + column - 1;
}

export class CodeTable {
  constructor(private readonly source: CodeSource) {}

  readonly textOf = memoize((file: string) => (isOutside(file) ? undefined : this.source.readText(file)));

  readonly importsOf = memoize((file: string) => this.source.importsOf(file));

  readonly outlineOf = memoize((file: string): Outline | undefined => {
    const other = this.source.tableWithSameText?.(file);
    if (other) return other.outlineOf(file);
    const text = this.textOf(file);
    if (text === undefined) return undefined;
    const part = this.source.partOf?.(file) ?? text;
    return readOutline(file, part) ?? (part === text ? undefined : readOutline(file, text));
  });

  /** A function may have overloads, and a type and a value may share a name, so there may be several. */
  declarationsNamed(file: string, name: string): readonly CodeBlock[] {
    return this.declarationsByName(file).get(name) ?? [];
  }

  /** The uses that a file makes of each file or package that it imports. Empty if it has no outline. */
  readonly usesByTarget = memoize((file: string): ReadonlyMap<string, readonly TargetUse[]> => {
    const outline = this.outlineOf(file);
    if (!outline) return new Map();
    const uses: TargetUse[] = [];
    const add = (used: ImportedName, block?: CodeBlock): void => {
      for (const target of this.targetsOf(file, used.specifier)) uses.push({ ...used, target, block });
    };
    for (const block of outline.blocks) for (const used of block.uses) add(used, block);
    const usedSpecifiers = new Set(uses.map(({ specifier }) => specifier));
    for (const imported of outline.imports) if (!usedSpecifiers.has(imported.specifier)) add(imported);

    // A glob, an `import()` or a name that a framework imports by itself is used right where it stands.
    for (const imported of this.importsOf(file)) {
      const { to: target, specifier } = imported;
      const offset = offsetAt(this.textOf(file)!, imported);
      if (outline.specifierOffsets.has(offset)) continue;
      const isAutoImport = outline.code.startsWith(specifier, offset) && /^[\w$]+$/.test(specifier);
      const name = isAutoImport ? specifier : WHOLE_MODULE;
      uses.push({ specifier, name, target, block: blockAt(outline, offset) });
    }
    return groupBy(uses, ({ target }) => target);
  });

  /** The names that a file imports from a target, used or not. For `import * as all` they are the members that it uses. */
  namesTaken(file: string, target: string): string[] {
    const imported = this.outlineOf(file)?.imports.filter(({ specifier }) =>
      this.targetsOf(file, specifier).includes(target),
    );
    const used = this.usesByTarget(file).get(target);
    return [...new Set([...(imported ?? []), ...(used ?? [])].map(({ name }) => name))];
  }

  /** Follows re-exports to the declaration. Undefined if the file does not export the name. */
  originOf(file: string, name: string, visited = new Set<string>()): Origin | undefined {
    const outline = this.outlineOf(file);
    if (!outline || name === WHOLE_MODULE) return { file, name };
    const key = `${file}#${name}`;
    if (visited.has(key)) return undefined;
    visited.add(key);

    const follow = ({ specifier, name: inner }: ImportedName): Origin | undefined =>
      firstResult(this.targetsOf(file, specifier), (target) => this.originOf(target, inner, visited));
    const exported = outline.exports.get(name);
    if (exported) return 'declaration' in exported ? { file, name: exported.declaration } : follow(exported);
    if (name === 'default') return this.originOfDefault(file, outline);

    // A package might export any name, so it is asked only after the files whose exports are known.
    const origins = outline.exportsAllOf.flatMap((specifier) => follow({ specifier, name }) ?? []);
    return origins.find((origin) => this.outlineOf(origin.file)) ?? origins[0];
  }

  /** All that a file exports, also through `export *`. It has `WHOLE_MODULE` if there may be more. */
  exportedNames(file: string): Set<string> {
    const names = new Set<string>();
    const files = new Set([file]);
    for (const next of files) {
      const outline = this.outlineOf(next);
      for (const name of outline?.exports.keys() ?? [WHOLE_MODULE])
        if (next === file || name !== 'default') names.add(name);
      for (const specifier of outline?.exportsAllOf ?? [])
        for (const target of this.targetsOf(next, specifier)) files.add(target);
    }
    return names;
  }

  /** A Vue or Svelte file is its own default export, without saying so. */
  private originOfDefault(file: string, { blocks }: Outline): Origin | undefined {
    return blocks.some(({ kind }) => kind === 'markup') ? { file, name: WHOLE_MODULE } : undefined;
  }

  private targetsOf(file: string, specifier: string): string[] {
    return [
      ...new Set(
        this.importsBySpecifier(file)
          .get(specifier)
          ?.map(({ to }) => to),
      ),
    ];
  }

  private readonly importsBySpecifier = memoize((file: string) =>
    groupBy(this.importsOf(file), ({ specifier }) => specifier),
  );

  private readonly declarationsByName = memoize((file: string) => {
    const declarations = this.outlineOf(file)?.blocks.filter(({ kind }) => kind === 'declaration');
    return groupBy(declarations ?? [], ({ name }) => name);
  });
}
