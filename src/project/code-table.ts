// The outlines of the project's files as they are on disk. Only a run that needs one loads this.
import { groupBy, lazy } from '../core/collections.js';
import type { Graph } from '../core/graph.js';
import { isSourceFile } from '../core/paths.js';
import type { ExportTable } from '../core/rule.js';
import type { GraphBuilder } from '../graph/graph-builder.js';
import { type CodeSource, CodeTable } from '../graph/outline/code-table.js';
import { type Export, WHOLE_MODULE } from '../graph/outline/outline.js';
import { readSource } from '../graph/source-reader.js';

/** The part of a project that this needs. */
interface Readable {
  readonly root: string;
  readonly graph: Graph;
  readonly builder: GraphBuilder;
  exists(file: string): boolean;
  readText(file: string): string | undefined;
}

export function codeOnDisk(project: Readable): CodeSource {
  const { graph } = project;
  const read = lazy(() => new Set(graph.files));
  const dependencies = lazy(() => groupBy(graph.dependencies, ({ from }) => from));
  return {
    readText(file) {
      // The reader of sources is several times as fast as that of other files.
      const source = read().has(file) ? readSource(project.root, file) : undefined;
      if (typeof source === 'string') return source;
      return project.exists(file) ? project.readText(file) : undefined;
    },
    importsOf(file) {
      if (read().has(file)) return dependencies().get(file) ?? [];
      // A barrel may be excluded from the check, and still lead to the declarations.
      return isSourceFile(file) && project.exists(file) ? project.builder.importsOf(file) : [];
    },
  };
}

export function exportTableOf(project: Readable): ExportTable {
  const table = new CodeTable(codeOnDisk(project));
  return {
    namesTaken: (file, target) => table.namesTaken(file, target).filter((name) => name !== WHOLE_MODULE),
    reExports(file, specifier) {
      const { exports = new Map<string, Export>(), exportsAllOf = [] } = table.outlineOf(file) ?? {};
      const passesOn = (exported: Export): boolean =>
        'specifier' in exported && exported.specifier === specifier;
      return exportsAllOf.includes(specifier) || [...exports.values()].some(passesOn);
    },
    exportedAs(file, wanted) {
      const origin = table.originOf(wanted.file, wanted.name);
      const leadsThere = (name: string): boolean => {
        const other = table.originOf(file, name);
        return other !== undefined && other.file === origin?.file && other.name === origin.name;
      };
      return [wanted.name, ...table.exportedNames(file)].find(leadsThere);
    },
  };
}
