// Cuts a statement into the blocks of an outline, and names them as entries in the store do.
import { childrenAt, dottedName, keyOf, namesDeclaredBy, type Node } from '../scan/tree.js';

export interface BlockNode {
  /** Empty for a statement that declares nothing. */
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly bodyStart: number;
}

/** Decorators may stand before the place where the parser lets a node start. */
export function startOf(node: Node): number {
  const decorated = 'declaration' in node && node.declaration ? node.declaration : node;
  const first = 'decorators' in decorated ? decorated.decorators?.[0] : undefined;
  return first ? Math.min(first.start, node.start) : node.start;
}

/** "save" for `exports.save = …`, and "default" for `module.exports = …`. */
export function commonJsExportOf(statement: Node): { name: string; value: Node } | undefined {
  if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'AssignmentExpression')
    return undefined;
  const { left, right: value } = statement.expression;
  const assigned = dottedName(left);
  const name =
    assigned === 'module.exports' ? 'default' : /^(?:module\.)?exports\.([^.]+)$/.exec(assigned)?.[1];
  return name === undefined ? undefined : { name, value };
}

function isFunction({ type }: Node): boolean {
  return type.includes('Function');
}

function withoutTypeAssertion(node: Node): Node {
  const isAssertion = node.type === 'TSAsExpression' || node.type === 'TSSatisfiesExpression';
  return isAssertion ? withoutTypeAssertion(node.expression) : node;
}

/** What a declaration holds: the function of `const f = () => …` or of a method. Otherwise the node itself. */
function valueOf(node: Node): Node {
  const [value = node] = childrenAt(node, node.type === 'VariableDeclarator' ? 'init' : 'value');
  return withoutTypeAssertion(value);
}

function membersOf(value: Node): readonly Node[] {
  if (value.type === 'ObjectExpression')
    return value.properties.some((property) => isFunction(valueOf(property))) ? value.properties : [];
  const hasMembers = value.type.startsWith('Class') || value.type === 'TSInterfaceDeclaration';
  return hasMembers ? childrenAt(value, 'body').flatMap((body) => childrenAt(body, 'body')) : [];
}

function memberNameOf(member: Node): string | undefined {
  return 'key' in member && member.key.type === 'PrivateIdentifier' ? `#${member.key.name}` : keyOf(member);
}

function blockWithMembers(name: string, extent: Node, value: Node): BlockNode[] {
  const start = startOf(extent);
  const body = isFunction(value) ? childrenAt(value, 'body')[0] : undefined;
  const members = membersOf(value).flatMap((member) => {
    const own = memberNameOf(member);
    return own === undefined ? [] : blockWithMembers(`${name}.${own}`, member, valueOf(member));
  });
  return [{ name, start, end: extent.end, bodyStart: body?.start ?? start }, ...members];
}

/** The blocks of one statement. A class or an object comes before its members. */
export function blocksOfStatement(statement: Node, namespace = ''): BlockNode[] {
  const assigned = commonJsExportOf(statement);
  if (assigned) return blockWithMembers(assigned.name, statement, withoutTypeAssertion(assigned.value));

  const [declared = statement] = childrenAt(statement, 'declaration');
  if (declared.type === 'VariableDeclaration') {
    const isAlone = declared.declarations.length === 1;
    return declared.declarations.flatMap((variable) =>
      namesDeclaredBy(variable).flatMap((name) =>
        blockWithMembers(namespace + name, isAlone ? statement : variable, valueOf(variable)),
      ),
    );
  }
  const isDefault = statement.type === 'ExportDefaultDeclaration';
  const [name = isDefault ? 'default' : ''] = namesDeclaredBy(statement);
  const own = blockWithMembers(name && namespace + name, statement, withoutTypeAssertion(declared));
  if (declared.type !== 'TSModuleDeclaration') return own;
  const inside = childrenAt(declared, 'body').flatMap((body) => childrenAt(body, 'body'));
  const prefix = name === '' || name === 'global' ? '' : `${name}.`;
  return [...own, ...inside.flatMap((inner) => blocksOfStatement(inner, prefix))];
}
