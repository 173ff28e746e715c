// Keeps what the rules on declarations found, and judges again only the files that a change may concern.
// While nothing has changed, the compiler is not even loaded.
import { createHash } from 'node:crypto';
import type { CodeModel, CodeResults, FileJob, FileResult } from '../../core/code.js';
import { getOrCreate, lazy, sum } from '../../core/collections.js';
import { foldersAbove } from '../../core/paths.js';
import { readCacheFile, writeCacheFile } from '../../graph/cache/cache-file.js';
import { areUntouched, type FileStamp } from '../../graph/resolve/disk.js';
import { onDisk, statOf } from '../../system/files.js';
import type { Compilation } from '../compilation.js';
import { mostCharactersAtOnce, tooMuchCode } from '../heap.js';
import { type Edit, effectsOf } from './effects.js';
import type { FileFacts } from './facts.js';
import { readImportsOf } from './package-types.js';
import type { ProjectCode } from './project-code.js';

const RESULTS_FILE = 'declarations';
/** The facts are large, and are needed only after a change, so they have a file of their own. */
const FACTS_FILE = 'declaration-facts';
/** The results of rules that were reworded or removed are dropped once there are more than this. */
const MOST_RULES = 100;

interface FileState {
  readonly hash: string;
  /** For each specifier in the file, where it led. */
  readonly targets: ReadonlyMap<string, string>;
}

interface Results {
  /** Ties the results to their facts. */
  id: number;
  /** All that results depend on, apart from the project's files. */
  readonly setting: string;
  files: ReadonlyMap<string, FileState>;
  packages?: { readonly missing: readonly string[]; readonly fileStamps: readonly FileStamp[] };
  /** The results of each rule, by the rule's key. */
  readonly perFile: Map<
    string,
    { readonly words: readonly string[]; readonly results: Map<string, FileResult> }
  >;
  readonly whole: Map<string, unknown>;
}

function hashOf(text: string): string {
  return createHash('sha1').update(text).digest('base64');
}

export class CachedResults implements CodeResults {
  private readonly facts = new Map<string, FileFacts>();
  private hasNewFacts = false;

  constructor(
    private readonly code: ProjectCode,
    private readonly usesDisk: boolean,
  ) {}

  async perFile(jobs: readonly FileJob[]): Promise<ReadonlyMap<string, FileResult>[]> {
    const state = await this.state();
    const jobsByFile = new Map<string, [FileJob, Map<string, FileResult>][]>();
    const all = jobs.map((job) => {
      const { results } = getOrCreate(state.perFile, job.key, () => ({
        words: job.words,
        results: new Map<string, FileResult>(),
      }));
      for (const file of job.files)
        if (!results.has(file)) getOrCreate(jobsByFile, file, () => []).push([job, results]);
      return results;
    });
    if (jobsByFile.size === 0) return all;

    // All rules judge one file before the next, so that what was loaded for it can be dropped when memory runs short.
    const compilation = await this.compilation();
    [...jobsByFile.keys()].sort().forEach((file, at) => {
      this.code.onProgress('Judging', at, jobsByFile.size);
      compilation.makeRoom();
      for (const [job, results] of jobsByFile.get(file)!)
        results.set(file, job.judge(compilation.model, file));
    });
    await this.save(state);
    return all;
  }

  async whole<T>(key: string, judge: (code: CodeModel) => Promise<T>): Promise<T> {
    const state = await this.state();
    if (state.whole.has(key)) return state.whole.get(key) as T;
    this.requireRoomForAll();
    const result = await judge(await this.sharedModel());
    state.whole.set(key, result);
    await this.save(state);
    return result;
  }

  async sharedModel(): Promise<CodeModel> {
    await this.state();
    return (await this.compilation()).model;
  }

  readonly uncachedModel = lazy(async (): Promise<CodeModel> => {
    this.requireRoomForAll();
    await this.state();
    return (await this.compilation()).newModel();
  });

  async missingPackages(): Promise<readonly string[]> {
    if (this.code.packageTypes === 'none') return [];
    return (await this.state()).packages?.missing ?? (await this.compilation()).packages.missing();
  }

  /** So that a project which is too large is refused at once, and not after minutes. */
  private readonly requireRoomForAll = lazy(() => {
    const { root, files } = this.code;
    const bytes = sum([...files].map((file) => statOf(onDisk(root, file))?.size ?? 0));
    if (bytes > mostCharactersAtOnce()) throw tooMuchCode('A rule that looks at the whole project');
  });

  private readonly compilation = lazy(async (): Promise<Compilation> => {
    const { Compilation } = await import('../compilation.js');
    const compilation = new Compilation(this.code, this.facts);
    if (!this.usesDisk) return compilation;
    const changed = new Set(this.changedFiles());
    for (const [file, facts] of this.storedFacts() ?? []) if (!changed.has(file)) this.facts.set(file, facts);
    const known = this.facts.size;
    compilation.learn([...this.code.files], { withParts: true });
    this.hasNewFacts = this.facts.size > known || changed.size > 0;
    return compilation;
  });

  private readonly stored = lazy(() => readCacheFile(this.code.root, RESULTS_FILE) as Results | undefined);

  private readonly storedFacts = lazy(() => {
    const content = readCacheFile(this.code.root, FACTS_FILE) as
      { id: number; facts: Map<string, FileFacts> } | undefined;
    return content && content.id === this.stored()?.id ? content.facts : undefined;
  });

  /** Files are compared by their text and not by their times, so that the cache also serves a fresh checkout. */
  private readonly filesToday = lazy(() => {
    const { files, textOf, importsOf } = this.code;
    const stateOf = (file: string): FileState => ({
      hash: hashOf(textOf(file)),
      targets: new Map(
        importsOf(file)
          .toReversed()
          .map(({ specifier, to }) => [specifier, to]),
      ),
    });
    return new Map([...files].map((file) => [file, stateOf(file)]));
  });

  private redirectedIn(file: string): string[] {
    const [before, after] = [this.stored()?.files.get(file), this.filesToday().get(file)];
    if (!before || !after) return [];
    const specifiers = [...before.targets.keys(), ...after.targets.keys()];
    return [
      ...new Set(
        specifiers.filter((specifier) => before.targets.get(specifier) !== after.targets.get(specifier)),
      ),
    ];
  }

  private readonly changedFiles = lazy((): string[] => {
    const [before, after] = [this.stored()?.files ?? new Map<string, FileState>(), this.filesToday()];
    const isChanged = (file: string): boolean =>
      before.get(file)?.hash !== after.get(file)?.hash || this.redirectedIn(file).length > 0;
    return [...new Set([...before.keys(), ...after.keys()])].filter(isChanged);
  });

  /** A package may declare globals, so it matters to every file which packages are read. */
  private setting(): string {
    const { root, graph, packageTypes } = this.code;
    const packageAround = (file: string): string | undefined =>
      foldersAbove(file).find((folder) => graph.present.has(`${folder}/package.json`));
    const imports = readImportsOf(graph.dependencies, packageTypes).map(
      ({ from, specifier }) => `${specifier} ${packageAround(from)}`,
    );
    return hashOf(JSON.stringify([root, packageTypes, [...new Set(imports)].sort()]));
  }

  /** The results that still hold. */
  private readonly state = lazy(async (): Promise<Results> => {
    const fresh: Results = { id: 0, setting: '', files: new Map(), perFile: new Map(), whole: new Map() };
    if (!this.usesDisk) return fresh;
    const today = { setting: this.setting(), files: this.filesToday() };
    const stored = this.stored();
    if (stored?.setting !== today.setting || !areUntouched(stored.packages?.fileStamps ?? []))
      return { ...fresh, ...today, id: stored?.id ?? 0 };
    if (this.changedFiles().length === 0) return stored;

    const before = this.storedFacts();
    if (!before) return { ...fresh, ...today };
    await this.compilation();
    const edits = this.changedFiles().map((file): Edit => ({
      file,
      before: before.get(file),
      after: this.facts.get(file),
      redirected: this.redirectedIn(file),
    }));
    const { files, names } = effectsOf(edits, this.code, (file) => this.facts.get(file));
    const perFile: Results['perFile'] = new Map();
    for (const [key, { words, results }] of files ? stored.perFile : []) {
      // Whether a name that the rule mentions is declared anywhere matters to all its files.
      if (words.some((word) => names.has(word))) continue;
      const holds = ([file, { alsoSearched = [] }]: [string, FileResult]): boolean =>
        ![file, ...alsoSearched].some((one) => files!.has(one));
      perFile.set(key, { words, results: new Map([...results].filter(holds)) });
    }
    return { ...stored, ...today, perFile, whole: new Map() };
  });

  private async save(state: Results): Promise<void> {
    if (!this.usesDisk) return;
    const { root, packageTypes } = this.code;
    const { packages } = await this.compilation();
    if (this.hasNewFacts) {
      state.id = Math.random();
      writeCacheFile(root, FACTS_FILE, { id: state.id, facts: this.facts });
      this.hasNewFacts = false;
    }
    if (packageTypes !== 'none') {
      const missing = packages.missing();
      state.packages = {
        missing,
        fileStamps: [...new Map([...(state.packages?.fileStamps ?? []), ...packages.disk.seen.fileStamps])],
      };
    }
    for (const rules of [state.perFile, state.whole])
      for (const key of [...rules.keys()].slice(0, -MOST_RULES)) rules.delete(key);
    writeCacheFile(root, RESULTS_FILE, state);
  }
}
