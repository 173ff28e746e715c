// For walking oxc's tree without naming each kind of node.
import type * as Oxc from 'oxc-parser';

export type Node = Oxc.Node;

/** The nodes under one key of a node. */
export function childrenAt(node: Node, key: string): Node[] {
  const value = (node as unknown as Record<string, unknown>)[key];
  const isNode = (item: unknown): item is Node => typeof item === 'object' && item !== null && 'type' in item;
  return Array.isArray(value) ? value.filter(isNode) : isNode(value) ? [value] : [];
}

export function childrenOf(node: Node): Node[] {
  return Object.keys(node).flatMap((key) => childrenAt(node, key));
}

/** "import.meta.glob" for that expression, and "" for one that is not names and dots. */
export function dottedName(node: Node): string {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'MetaProperty') return `${node.meta.name}.${node.property.name}`;
  if (node.type !== 'MemberExpression' || node.computed) return '';
  const owner = dottedName(node.object);
  return owner && `${owner}.${node.property.name}`;
}

/** The name of a property, unless it is computed. */
export function keyOf(node: Node): string | undefined {
  if (!('key' in node) || ('computed' in node && node.computed)) return undefined;
  return node.key.type === 'Identifier'
    ? node.key.name
    : node.key.type === 'Literal'
      ? String(node.key.value)
      : undefined;
}

const BINDING_KEYS: Partial<Record<Node['type'], readonly string[]>> = {
  ArrayPattern: ['elements'],
  ObjectPattern: ['properties'],
  Property: ['value'],
  AssignmentPattern: ['left'],
  RestElement: ['argument'],
  TSParameterProperty: ['parameter'],
  TSTypeParameterDeclaration: ['params'],
  TSTypeParameter: ['name'],
  VariableDeclaration: ['declarations'],
  ImportDeclaration: ['specifiers'],
  ImportSpecifier: ['local'],
  ImportDefaultSpecifier: ['local'],
  ImportNamespaceSpecifier: ['local'],
  ExportNamedDeclaration: ['declaration'],
  ExportDefaultDeclaration: ['declaration'],
};

/** The names that a statement, a parameter or a pattern declares. */
export function namesDeclaredBy(node: Node): string[] {
  if (node.type === 'Identifier') return [node.name];
  const keys =
    BINDING_KEYS[node.type] ?? (/Declaration$|Declarator$|^TSDeclareFunction$/.test(node.type) ? ['id'] : []);
  const parts = keys.flatMap((key) => childrenAt(node, key));
  // "export default name" uses a name.
  return node.type === 'ExportDefaultDeclaration' && parts[0]?.type === 'Identifier'
    ? []
    : parts.flatMap(namesDeclaredBy);
}
