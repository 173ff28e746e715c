// The files and imports of a project, in the form in which rules on declarations need them.
import { groupBy } from '../../core/collections.js';
import type { Dependency, Graph } from '../../core/graph.js';
import { isOutside, isSourceFile } from '../../core/paths.js';
import { count, formatNumber } from '../../core/text.js';
import { readSource } from '../../graph/source-reader.js';
import { readText } from '../../system/files.js';
import type { PackageTypes } from './package-types.js';

const FILES_BETWEEN_REPORTS = 25;

/** The code that rules on declarations read. */
export class ProjectCode {
  /** Excluded files are not judged, but what they declare is still what others use. */
  readonly files: ReadonlySet<string>;
  private readonly imports: ReadonlyMap<string, readonly Dependency[]>;

  constructor(
    readonly root: string,
    readonly graph: Graph,
    readonly packageTypes: PackageTypes,
    private readonly onStep?: (step: string) => void,
  ) {
    const imported = new Set(graph.dependencies.map(({ to }) => to));
    this.files = new Set([
      ...graph.files,
      ...[...imported].filter((to) => !isOutside(to) && isSourceFile(to)),
    ]);
    this.imports = groupBy(graph.dependencies, ({ from }) => from);
  }

  readonly importsOf = (file: string): readonly Dependency[] => this.imports.get(file) ?? [];

  readonly textOf = (file: string): string => {
    // The reader of sources is several times as fast as that of other files.
    const source = readSource(this.root, file);
    return typeof source === 'string' ? source : (readText(this.root, file) ?? '');
  };

  onProgress(verb: string, done: number, total: number): void {
    if (done % FILES_BETWEEN_REPORTS === 0)
      this.onStep?.(`${verb} ${formatNumber(done)} of ${count(total, 'file')}`);
  }
}
