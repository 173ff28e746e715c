// All declarations by name. It tells which member accesses are worth the cost of a type.
import { ts } from 'ts-morph';
import { getOrCreate, lazy } from '../core/collections.js';
import type { Program } from './program.js';
import { kindOf, nameOf, valueOf, walk } from './syntax.js';

export class NameIndex {
  constructor(private readonly program: Program) {}

  nodesNamed(name: string): readonly ts.Node[] {
    return this.contents().nodes.get(name) ?? [];
  }

  /** The names of what is exported under this name, which is not its own. */
  aliasesNamed(name: string): readonly ts.Node[] {
    return this.contents().aliases.get(name) ?? [];
  }

  private readonly contents = lazy(() => {
    const nodes = new Map<string, ts.Node[]>();
    const aliases = new Map<string, ts.Node[]>();
    const addAlias = (name: string, original: ts.Node): void =>
      void getOrCreate(aliases, name, () => []).push(original);
    for (const source of this.program.allSources()) {
      walk(source, (node) => {
        if (ts.isExportSpecifier(node) && node.propertyName) addAlias(node.name.text, node.name);
        else if (ts.isPropertyAssignment(node) && isRenaming(node)) addAlias(nameOf(node), valueOf(node)!);
        else if (node !== source && kindOf(node) !== undefined)
          getOrCreate(nodes, nameOf(node), () => []).push(node);
      });
    }
    return { nodes, aliases };
  });
}

/** `export const api = { store: save }` and `module.exports = { store: save }`. */
function isRenaming(node: ts.PropertyAssignment): boolean {
  return ts.isIdentifier(valueOf(node)!) && kindOf(node.parent.parent) === 'variable';
}
