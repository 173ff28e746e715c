import { parseIfLight } from '../oxc-scanner.js';
import type { Dialect } from '../reference.js';
import { childrenAt, childrenOf, keyOf, namesDeclaredBy, type Node } from '../tree.js';
import { type NameUses, noUses } from './names.js';

const NEVER_A_USE = ['label', 'imported', 'exported', 'meta', 'qualifier'];
const STATEMENT_LISTS = ['Program', 'BlockStatement', 'StaticBlock', 'TSModuleBlock'];

/** A `var` belongs to the whole function, in whichever block it stands. */
function hoistedIn(node: Node): Node[] {
  if (node.type === 'VariableDeclaration') return node.kind === 'var' ? [node] : [];
  return /Statement$|^Switch|^Catch|^Program$/.test(node.type) ? childrenOf(node).flatMap(hoistedIn) : [];
}

function declarationsOf(node: Node): Node[] {
  if (STATEMENT_LISTS.includes(node.type)) return [...childrenAt(node, 'body'), ...hoistedIn(node)];
  if (node.type === 'SwitchStatement') return node.cases.flatMap(({ consequent }) => consequent);
  if (node.type.startsWith('For'))
    return [...childrenAt(node, 'init'), ...childrenAt(node, 'left')].filter(
      ({ type }) => type === 'VariableDeclaration',
    );
  if (node.type === 'TSTypeParameterInstantiation') return [];
  const own = node.type === 'FunctionExpression' || node.type === 'ClassExpression' ? ['id'] : [];
  return [...own, 'params', 'param', 'parameters', 'typeParameters'].flatMap((key) => childrenAt(node, key));
}

function holdsUses(node: Node, key: string): boolean {
  if (key === 'key' || key === 'property') return 'computed' in node && node.computed;
  if (node.type === 'TSQualifiedName') return key === 'left';
  if (node.type === 'TSEnumMember') return key !== 'id';
  return !NEVER_A_USE.includes(key) && !(node.type === 'ExportNamedDeclaration' && node.source);
}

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
