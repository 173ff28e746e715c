// Words the violation for an import of a file that is not public, and finds the public file to import instead.
import { lazy, memoize } from '../../core/collections.js';
import { formatPlace } from '../../core/error.js';
import type { Dependency } from '../../core/graph.js';
import { joinPath } from '../../core/paths.js';
import type { ExportTable, Finding } from '../../core/rule.js';
import { listSome } from '../../core/text.js';
import { type GuardedFolder, isPublicIn } from './public-files.js';
import type { Wording } from './wording.js';

interface Advice {
  /** The end of the message. */
  readonly sentence: string;
  readonly remedy: string;
}

/** Says which public file to import instead. */
export class PublicAdvisor {
  constructor(
    private readonly files: readonly string[],
    private readonly exports: ExportTable | undefined,
  ) {}

  adviceFor({ from, to }: Dependency, guarded: GuardedFolder): Advice {
    const publicFiles = this.publicFilesOf(guarded);
    const [first = joinPath(guarded.folder, guarded.globs[0]!.text)] = publicFiles;
    const names = this.exports?.namesTaken(from, to) ?? [];
    const offers = names.map((name) => ({ name, offer: this.offerOf(name, to, publicFiles) }));
    const missing = offers.filter(({ offer }) => !offer).map(({ name }) => `"${name}"`);
    const found = offers.flatMap(({ offer }) => offer ?? []);
    const imports = [...new Set(found.map(({ file }) => file))].map((file) => {
      const exported = found.filter((offer) => offer.file === file).map(({ name }) => `"${name}"`);
      return `${listSome(exported)} from ${file}`;
    });
    const sentences = [
      ...(imports.length > 0 ? [`Import ${imports.join(', and ')}`] : []),
      ...(missing.length > 0 ? [`No public file exports ${listSome(missing)}`] : []),
      ...(names.length === 0 && publicFiles.length > 0 ? [`Import ${listSome(publicFiles)} instead`] : []),
      ...(publicFiles.length === 0 ? [`There is no ${first} yet`] : []),
    ];
    const remedy =
      missing.length === 0 && publicFiles.length > 0
        ? 'Import the public file instead.'
        : `Export it from ${first}, and import that file instead.`;
    return { sentence: sentences.join('. '), remedy };
  }

  private offerOf(
    name: string,
    target: string,
    publicFiles: readonly string[],
  ): { file: string; name: string } | undefined {
    for (const file of publicFiles) {
      const exported = this.exports!.exportedAs(file, { file: target, name });
      if (exported !== undefined) return { file, name: exported };
    }
    return undefined;
  }

  private readonly publicFilesOf = memoize((guarded: GuardedFolder) =>
    this.files.filter((file) => isPublicIn(guarded, file)),
  );
}

/** It has getters, since the advice needs files to be parsed, and most findings are frozen and never shown. */
export class PrivateImport implements Finding {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly group?: string;
  readonly strict?: boolean;
  readonly onlyWarns?: boolean;
  private readonly advice: () => Advice;

  constructor(
    readonly entry: string,
    dependency: Dependency,
    private readonly wording: Wording,
    private readonly guarded: GuardedFolder,
    advisor: PublicAdvisor,
  ) {
    ({ from: this.file, line: this.line, column: this.column } = dependency);
    ({ group: this.group, strict: this.strict, onlyWarns: this.onlyWarns } = wording);
    this.advice = lazy(() => advisor.adviceFor(dependency, guarded));
  }

  get message(): string {
    return `${this.wording.message.replace(/\.$/, '')}. ${this.advice().sentence}`;
  }

  get remedy(): string {
    return this.advice().remedy;
  }

  get details(): string[] {
    const { box, globs } = this.guarded;
    const rule = `Public in ${box.name}: ${globs.map(({ text }) => text).join(', ')} (${formatPlace(box.element.place)})`;
    return [...(this.wording.details ?? []), rule];
  }
}
