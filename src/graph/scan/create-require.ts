// Finds the calls of a `require` that goes by another name:
//
//   const load = createRequire(import.meta.url);
//   load('./db.js');
import { declarationsOf } from './scopes.js';
import { childrenOf, dottedName, keyOf, namesDeclaredBy, type Node } from './tree.js';

const FACTORY = 'createRequire';
/** Importing the function, and calling its result "require", hide nothing from the fast scanner. */
const USUAL_USES = /\brequire\s*=\s*(?:[\w$]+\.)?createRequire\b|[{,]\s*createRequire\s*(?=[,}])/g;
/** With another base, a relative specifier starts from a folder that is not known. */
const OWN_LOCATION = /^(?:import\.meta\.(?:url|filename)|__filename)$/;

export function mayRenameRequire(text: string): boolean {
  return text.includes(FACTORY) && text.replace(USUAL_USES, '').includes(FACTORY);
}

type Call = Extract<Node, { type: 'CallExpression' }>;
/** For each name, the node in which the variable is declared. */
type Scope = ReadonlyMap<string, Node>;

function* nodesWithScopes(node: Node, outer: Scope): Generator<[Node, Scope]> {
  const names = declarationsOf(node).flatMap(namesDeclaredBy);
  const scope = names.length > 0 ? new Map([...outer, ...names.map((name) => [name, node] as const)]) : outer;
  yield [node, scope];
  for (const child of childrenOf(node)) yield* nodesWithScopes(child, scope);
}

function mentionsOwnLocation(node: Node): boolean {
  return OWN_LOCATION.test(dottedName(node)) || childrenOf(node).some(mentionsOwnLocation);
}

/** The other name in `import { createRequire as make }` or `const { createRequire: make } = …`. */
function aliasOfFactory(node: Node): string[] {
  if (node.type === 'ImportSpecifier' && dottedName(node.imported) === FACTORY) return [node.local.name];
  return node.type === 'Property' && keyOf(node) === FACTORY ? [dottedName(node.value)] : [];
}

/** Each call, with the name that it would usually have: "require" or "require.resolve". */
export function renamedRequireCalls(program: Node): [usualName: string, call: Call][] {
  const nodes = [...nodesWithScopes(program, new Map())];
  const factories = new Set([FACTORY, ...nodes.flatMap(([node]) => aliasOfFactory(node))]);
  const makesRequire = (node: Node | null): boolean => {
    if (node?.type === 'TSAsExpression') return makesRequire(node.expression);
    if (node?.type === 'LogicalExpression') return makesRequire(node.right);
    if (node?.type === 'ConditionalExpression') return [node.consequent, node.alternate].some(makesRequire);
    if (node?.type !== 'CallExpression') return false;
    const callee = node.callee.type === 'MemberExpression' ? node.callee.property : node.callee;
    return factories.has(dottedName(callee)) && node.arguments.some(mentionsOwnLocation);
  };

  const variables: { name: string; declaredIn: Node | undefined }[] = [];
  for (const [node, scope] of nodes) {
    let name = '';
    if (node.type === 'VariableDeclarator' && makesRequire(node.init)) name = dottedName(node.id);
    if (node.type === 'AssignmentExpression' && makesRequire(node.right)) name = dottedName(node.left);
    if (name !== '' && name !== 'require') variables.push({ name, declaredIn: scope.get(name) });
  }

  return nodes.flatMap(([node, scope]): [string, Call][] => {
    if (node.type !== 'CallExpression') return [];
    const isRequire = (callee: Node): boolean =>
      makesRequire(callee) ||
      variables.some(({ name, declaredIn }) => dottedName(callee) === name && scope.get(name) === declaredIn);
    const { callee } = node;
    if (isRequire(callee)) return [['require', node]];
    const isResolve = callee.type === 'MemberExpression' && dottedName(callee.property) === 'resolve';
    return isResolve && isRequire(callee.object) ? [['require.resolve', node]] : [];
  });
}
