// Finds the places in a script that use what it imports.
import { firstIndexFrom } from '../../core/collections.js';
import { declarationsOf, holdsUses } from '../scan/scopes.js';
import { childrenAt, namesDeclaredBy, type Node } from '../scan/tree.js';
import { startOf } from './blocks.js';
import { type ImportBindings, loadedValue, loadedVariable } from './import-bindings.js';
import { type ImportedName, WHOLE_MODULE } from './outline.js';

export interface UseListener {
  /** A local name of an import is used. */
  onUse(offset: number, used: ImportedName): void;
  /** A module is loaded in the middle of other code, as in `const { a } = await import('./x')`. */
  onLoad(loaded: ImportBindings): void;
}

/** The `a` of `all.a`, in an expression, a type or a JSX tag. */
function memberNameAfter(node: Node, parent: Node): string | undefined {
  if (parent.type === 'TSQualifiedName') return parent.right.name;
  if (parent.type === 'JSXMemberExpression') return parent.property.name;
  const isPlain = parent.type === 'MemberExpression' && parent.object === node && !parent.computed;
  return isPlain ? parent.property.name : undefined;
}

function mayBeUse(node: Node, key: string): boolean {
  if (node.type === 'JSXClosingElement' || (node.type === 'JSXAttribute' && key === 'name')) return false;
  return node.type === 'JSXMemberExpression' ? key === 'object' : holdsUses(node, key);
}

/** Whether one of some sorted numbers lies in a range. */
function hasOneBetween(sorted: readonly number[], start: number, end: number): boolean {
  const first = sorted[firstIndexFrom(sorted, start)];
  return first !== undefined && first < end;
}

/** `locals` has what each local name imports. A parameter or an inner variable of the same name is no use. */
export function findImportUses(
  script: string,
  statements: readonly Node[],
  locals: ReadonlyMap<string, ImportedName>,
  listener: UseListener,
): void {
  // Most of a tree has none of these words, and is not entered.
  const mentions: number[] = [];
  for (const word of ['require', 'import', ...locals.keys()])
    for (let at = script.indexOf(word); at >= 0; at = script.indexOf(word, at + 1)) mentions.push(at);
  mentions.sort((a, b) => a - b);

  const visit = (node: Node, parent: Node, hidden: readonly string[]): void => {
    if (!hasOneBetween(mentions, startOf(node), node.end)) return;
    const loaded = loadedVariable(node) ?? loadedValue(node);
    if (loaded) return listener.onLoad(loaded);
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
      const imported = hidden.includes(node.name) ? undefined : locals.get(node.name);
      const member = imported?.name === WHOLE_MODULE ? memberNameAfter(node, parent) : undefined;
      if (imported) listener.onUse(node.start, { ...imported, name: member ?? imported.name });
    }
    const own = declarationsOf(node)
      .flatMap(namesDeclaredBy)
      .filter((name) => locals.has(name));
    const hiddenInside = own.length > 0 ? [...hidden, ...own] : hidden;
    for (const key in node) {
      if (typeof node[key as keyof Node] !== 'object' || !mayBeUse(node, key)) continue;
      for (const child of childrenAt(node, key)) visit(child, node, hiddenInside);
    }
  };
  for (const statement of statements) visit(statement, statement, []);
}
