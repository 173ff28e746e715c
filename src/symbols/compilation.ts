// The compiler's view of a project. It holds only as much of it at a time as the heap has room for.
import type { CodeModel } from '../core/code.js';
import { lazy } from '../core/collections.js';
import type { FileFacts, FileNames } from './cache/facts.js';
import type { ProjectCode } from './cache/project-code.js';
import { isScript } from './compiler-internals.js';
import { namesOf } from './file-names.js';
import { partsOf } from './file-parts.js';
import { mostCharactersAtOnce } from './heap.js';
import { createModel } from './model.js';
import { FilesByName } from './name-index.js';
import { Packages } from './packages.js';
import { createProgram } from './program.js';
import { Reach } from './reach.js';
import { SourceFiles } from './source-files.js';

/** The rest of the room is for the files that the next file leads the checker to. */
const SHARE_OF_THE_ROOM = 0.6;

const SHARE_FOR_UNUSED_TREES = 0.9;

export class Compilation {
  readonly packages: Packages;
  private sources: SourceFiles;
  private shared?: CodeModel;
  private readonly filesByName = new FilesByName(
    () => this.allNames(),
    lazy(() => new Reach(this.code, this.globalFiles())),
  );
  /** What the shared model has found out about aliases. It still holds after that model was dropped. */
  private readonly knownMeanings = new Map<string, readonly string[]>();
  private readonly roomToStartAFile = mostCharactersAtOnce() * SHARE_OF_THE_ROOM;

  /** `facts` has those that are known already, and gets the others. */
  constructor(
    private readonly code: ProjectCode,
    private readonly facts: Map<string, FileFacts>,
  ) {
    this.packages = new Packages(code.root, code.graph.dependencies, code.packageTypes);
    this.sources = this.noSources();
  }

  /** The model that all rules share. It is replaced when `makeRoom` has had to drop it. */
  get model(): CodeModel {
    return (this.shared ??= this.newModel(this.knownMeanings));
  }

  /** With a checker of its own. How a checker prints a union depends on what it has seen before. */
  newModel(knownMeanings = new Map<string, readonly string[]>()): CodeModel {
    const { sources, packages, globalFiles } = this;
    return createModel(
      createProgram({ sources, packages, importsOf: this.code.importsOf, globalFiles }),
      this.filesByName,
      knownMeanings,
    );
  }

  /** Between two files, drops all that was loaded if that has become much. */
  makeRoom(): void {
    if (this.sources.characters <= this.roomToStartAFile) return;
    this.sources = this.noSources();
    this.shared = undefined;
  }

  /** Parses the files whose facts are not known. */
  learn(files: readonly string[], { withParts }: { withParts: boolean }): void {
    const unknown = files.filter((file) => !this.facts.has(file));
    unknown.forEach((file, at) => {
      this.code.onProgress('Parsing', at, unknown.length);
      // A tree is kept for the rules while there is room for it.
      const sources =
        this.sources.characters < this.roomToStartAFile * SHARE_FOR_UNUSED_TREES
          ? this.sources
          : this.noSources();
      const source = sources.get(file)!;
      const script = isScript(source);
      const specifiers = this.code.importsOf(file).map(({ specifier }) => specifier);
      this.facts.set(file, {
        names: namesOf(source, script),
        parts: withParts ? JSON.stringify(partsOf(source, specifiers, script)) : undefined,
      });
    });
  }

  private readonly allNames = lazy((): ReadonlyMap<string, FileNames> => {
    const files = [...this.code.files];
    this.learn(files, { withParts: false });
    return new Map(files.map((file) => [file, this.facts.get(file)!.names]));
  });

  private readonly globalFiles = lazy((): string[] =>
    [...this.allNames()].flatMap(([file, { isGlobal }]) => (isGlobal ? file : [])),
  );

  private noSources(): SourceFiles {
    return new SourceFiles(this.code.root, this.code.files, this.code.textOf);
  }
}
