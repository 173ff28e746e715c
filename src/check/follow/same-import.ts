// Decides whether a file of today takes the same code from its target as a file took at an earlier commit.
import { folderOf, joinPath } from '../../core/paths.js';
import type { Origin, TargetUse } from '../../graph/outline/code-table.js';
import { WHOLE_MODULE } from '../../graph/outline/outline.js';
import type { CodeChange } from './code-change.js';
import type { Debt } from './debt.js';
import { isAlike } from './likeness.js';
import { hasLeft } from './moved-declarations.js';

/** A use, with the file that makes it. */
export interface FileUse extends TargetUse {
  readonly file: string;
}

/** Equal for "../db" in a/b.ts and "../../db" in a/c/d.ts. */
function pathAsWritten({ file, specifier }: FileUse): string {
  return specifier.startsWith('.') ? `./${joinPath(folderOf(file), specifier)}` : specifier;
}

export class SameImport {
  constructor(
    private readonly debt: Debt,
    private readonly change: CodeChange,
  ) {}

  hasSameTarget(old: FileUse, use: FileUse): boolean {
    return this.debt.pathToday(old.target) === use.target;
  }

  takesSameName(old: FileUse, use: FileUse): boolean {
    if (old.name === use.name && this.hasSameTarget(old, use)) return true;
    if (!this.debt.isSameComponent(old.target, use.target) && !this.hasSameTarget(old, use)) return false;
    if (old.name === use.name && this.isUnchangedStatement(old, use)) return true;
    const namesThen = old.name === WHOLE_MODULE ? this.change.then.exportedNames(old.target) : [old.name];
    const namesNow = use.name === WHOLE_MODULE ? this.change.now.exportedNames(use.target) : [use.name];
    return this.areAmong(use.target, namesNow, old.target, namesThen);
  }

  /** For the far end of a chain of imports: whether a file has nothing but what the old file exported. */
  isPartOfOldFile(oldFile: string, file: string): boolean {
    if (this.debt.pathToday(oldFile) === file) return true;
    const { then, now } = this.change;
    return (
      this.debt.isSameComponent(oldFile, file) &&
      this.areAmong(file, now.exportedNames(file), oldFile, then.exportedNames(oldFile))
    );
  }

  private isUnchangedStatement(old: FileUse, use: FileUse): boolean {
    if (pathAsWritten(old) !== pathAsWritten(use)) return false;
    // A glob's options are not part of its specifier. If it now matches a file that was there before, they changed.
    const { past, now } = this.change;
    const hasOldTargetToo = now
      .importsOf(use.file)
      .some(({ specifier, to }) => specifier === use.specifier && to === old.target);
    return !(hasOldTargetToo && past.has(use.target));
  }

  private areAmong(
    file: string,
    names: Iterable<string>,
    oldFile: string,
    oldNames: Iterable<string>,
  ): boolean {
    const { then, now } = this.change;
    const taken = [...oldNames].flatMap((name) => then.originOf(oldFile, name) ?? []);
    const origins = [...names].map((name) => now.originOf(file, name));
    return (
      origins.length > 0 && origins.every((origin) => origin && taken.some((old) => this.isSame(old, origin)))
    );
  }

  private isSame(old: Origin, origin: Origin): boolean {
    if (this.debt.pathToday(old.file) === origin.file && old.name === origin.name) return true;
    const { then, now } = this.change;
    const before = then.declaration(old.file, old.name);
    const after = now.declaration(origin.file, origin.name);
    const isNewThere = !then.declaration(origin.file, origin.name);
    return (
      !!before && !!after && isNewThere && hasLeft(this.debt, this.change, old) && isAlike(before, after)
    );
  }
}
