// Finds the uses of auto-imported names in a script by parsing it.
import { parseIfLight } from '../oxc-scanner.js';
import type { Dialect } from '../reference.js';
import { declarationsOf, holdsUses } from '../scopes.js';
import { childrenAt, keyOf, namesDeclaredBy, type Node } from '../tree.js';
import { type NameUses, noUses } from './names.js';

/** Undefined if the script cannot be parsed. */
export function namesParsed(
  script: string,
  dialect: Dialect,
  isWanted: (name: string) => boolean,
): NameUses | undefined {
  const program = parseIfLight(script, dialect)?.program;
  if (!program) return undefined;
  const uses = noUses();
  const pending: [Node, shadowed: readonly string[]][] = [[program, []]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, outer] = next;
    const own =
      node.type === 'Identifier' ? [] : declarationsOf(node).flatMap(namesDeclaredBy).filter(isWanted);
    const shadowed = own.length > 0 ? [...outer, ...own] : outer;
    if (node === program) for (const name of own) uses.declared.add(name);
    if (node.type === 'Identifier' && isWanted(node.name) && !shadowed.includes(node.name))
      uses.free.set(node.name, Math.min(node.start, uses.free.get(node.name) ?? Infinity));
    const key = keyOf(node);
    if (key !== undefined && isWanted(key)) uses.keys.add(key);
    for (const field in node) {
      if (typeof node[field as keyof Node] !== 'object' || !holdsUses(node, field)) continue;
      for (const child of childrenAt(node, field)) pending.push([child, shadowed]);
    }
  }
  return uses;
}
