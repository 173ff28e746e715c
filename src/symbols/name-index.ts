// Looks up declarations by name, across the project. If nothing named `save` is deprecated, for example, no `x.save`
// needs the type checker.
import type { ts } from 'ts-morph';
import { getOrCreate, lazy, memoize } from '../core/collections.js';
import { type FileNames, firstWordOf } from './cache/facts.js';
import { type NamedNodes, namedNodesIn } from './file-names.js';
import type { Program } from './program.js';
import type { Reach } from './reach.js';

type NameList = 'declared' | 'aliases' | 'holders' | 'deprecated';

/** Says which of the project's files have a name, without parsing them. */
export class FilesByName {
  constructor(
    private readonly allNames: () => ReadonlyMap<string, FileNames>,
    private readonly reach: () => Reach,
  ) {}

  filesWith(list: NameList, name: string): readonly string[] {
    return this.tableOf(list).get(name) ?? [];
  }

  /** The files that have this name, among those that a type in the file `from` can come from. */
  reachableFilesWith(list: NameList, name: string, from: string): readonly string[] {
    return this.reach().filter(from, this.filesWith(list, name));
  }

  readonly hasDeprecatedExport = lazy(() =>
    [...this.allNames().values()].some((names) => names.hasDeprecatedExport),
  );

  /** The files that import or re-export a name, each with the specifier. */
  importsOf(name: string): [file: string, specifier: string][] {
    return [...this.allNames()].flatMap(([file, { imported }]) =>
      imported
        .filter((one) => one.startsWith(`${name} `))
        .map((one): [string, string] => [file, one.slice(name.length + 1)]),
    );
  }

  private readonly tableOf = memoize((list: NameList) => {
    const table = new Map<string, string[]>();
    for (const [file, names] of this.allNames())
      for (const text of names[list]) {
        const files = getOrCreate(table, list === 'declared' ? firstWordOf(text) : text, () => []);
        if (files.at(-1) !== file) files.push(file);
      }
    return table;
  });
}

export class NameIndex {
  constructor(
    private readonly program: Program,
    readonly own: FilesByName,
  ) {}

  /** The declarations of a name in the project, the compiler's libraries, and the packages whose types are read. */
  readonly nodesNamed = memoize((name: string) => [
    ...this.outside('declared', name),
    ...this.ownNodesNamed(name),
  ]);

  /** The declarations of a name in the project alone. Unlike `nodesNamed`, this loads no library. */
  ownNodesNamed(name: string): ts.Node[] {
    return this.own.filesWith('declared', name).flatMap((file) => this.inFile(file, 'declared', name));
  }

  /** Whether anything is exported, or put into an object, under this name although it has another. */
  readonly isAlias = memoize(
    (name: string) =>
      this.own.filesWith('aliases', name).length > 0 || this.outside('aliases', name).length > 0,
  );

  /** Whether a variable or a field of this name may stand for a function of another name. */
  isHolder(name: string): boolean {
    return this.own.filesWith('holders', name).length > 0;
  }

  /** Whether something of this name is deprecated in the project or a package, or only among the globals. */
  readonly deprecationOf = memoize((name: string): 'in code' | 'global' | undefined => {
    if (this.own.filesWith('deprecated', name).length > 0) return 'in code';
    const nodes = [...this.outside('deprecated', name), ...this.outside('deprecatedNames', name)];
    if (nodes.length === 0) return undefined;
    return nodes.every((node) => this.program.fileOf(node) === 'global') ? 'global' : 'in code';
  });

  inFile(file: string, kind: keyof NamedNodes, name: string): readonly ts.Node[] {
    return namedNodesIn(this.program.sourceOf(file)!)[kind].get(name) ?? [];
  }

  /** The nodes of a name in the compiler's libraries, and in the packages whose types are read. */
  outside(kind: keyof NamedNodes, name: string): readonly ts.Node[] {
    return this.outsideTable(kind).get(name) ?? [];
  }

  readonly outsideTable = memoize((kind: keyof NamedNodes) => {
    const table = new Map<string, ts.Node[]>();
    for (const source of this.program.outsideSources())
      for (const [name, nodes] of namedNodesIn(source)[kind])
        getOrCreate(table, name, () => []).push(...nodes);
    return table;
  });
}
