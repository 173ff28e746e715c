// Which names a node of oxc's tree declares, and which of its parts can use a name.
import { childrenAt, childrenOf, type Node } from './tree.js';

const NEVER_A_USE = ['label', 'imported', 'exported', 'meta', 'qualifier'];
const STATEMENT_LISTS = ['Program', 'BlockStatement', 'StaticBlock', 'TSModuleBlock'];

/** A `var` belongs to the whole function, in whichever block it stands. */
function hoistedIn(node: Node): Node[] {
  if (node.type === 'VariableDeclaration') return node.kind === 'var' ? [node] : [];
  return /Statement$|^Switch|^Catch|^Program$/.test(node.type) ? childrenOf(node).flatMap(hoistedIn) : [];
}

/** The statements and parameters whose names are visible in this node and nowhere outside it. */
export function declarationsOf(node: Node): Node[] {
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

/** False for the parts where a name is only a label, such as the `b` of `a.b`. */
export function holdsUses(node: Node, key: string): boolean {
  if (key === 'key' || key === 'property') return 'computed' in node && node.computed;
  if (node.type === 'TSQualifiedName') return key === 'left';
  if (node.type === 'TSEnumMember') return key !== 'id';
  return !NEVER_A_USE.includes(key) && !(node.type === 'ExportNamedDeclaration' && node.source);
}
