// The local names that a statement gives to what it imports, with `import` or with `require()`.
import { dottedName, keyOf, type Node } from '../scan/tree.js';
import { WHOLE_MODULE } from './outline.js';

export interface ImportBindings {
  readonly specifier: string;
  /** Where the specifier's opening quote is. */
  readonly offset: number;
  /** For `import { a as b }`, the name is `a` and the local name is `b`. */
  readonly names: readonly { readonly name: string; readonly local?: string }[];
}

/** The name in `import { name }` or `export { name }`, which may also be written as a string. */
export function spelledName(node: Node): string {
  return node.type === 'Literal' ? String(node.value) : dottedName(node);
}

function withSource(source: Node | undefined, names: ImportBindings['names']): ImportBindings | undefined {
  if (source?.type !== 'Literal' || typeof source.value !== 'string') return undefined;
  return { specifier: source.value, offset: source.start, names };
}

/** The argument of `require(…)` or `await import(…)`. */
function loadedBy(node: Node): Node | undefined {
  if (node.type === 'AwaitExpression' && node.argument.type === 'ImportExpression')
    return node.argument.source;
  const isRequire = node.type === 'CallExpression' && dottedName(node.callee) === 'require';
  return isRequire ? node.arguments[0] : undefined;
}

/** Reads `require('./x')`, `require('./x').a`, and the same with `await import()`. */
export function loadedValue(node: Node, local?: string): ImportBindings | undefined {
  if (node.type === 'MemberExpression' && !node.computed)
    return withSource(loadedBy(node.object), [{ name: node.property.name, local }]);
  return withSource(loadedBy(node), [{ name: WHOLE_MODULE, local }]);
}

/** For the part after `const` in `const x = require('./x')` or `const { a } = await import('./x')`. */
export function loadedVariable(declarator: Node): ImportBindings | undefined {
  if (declarator.type !== 'VariableDeclarator' || !declarator.init) return undefined;
  const { id, init } = declarator;
  if (id.type === 'Identifier') return loadedValue(init, id.name);
  if (id.type !== 'ObjectPattern') return undefined;
  const names = id.properties.map((property) => ({
    name: keyOf(property) ?? WHOLE_MODULE,
    local: dottedName(property.type === 'Property' ? property.value : property.argument) || undefined,
  }));
  return withSource(loadedBy(init), names);
}

/** Empty unless importing is all that the statement does. */
export function importsOfStatement(statement: Node): ImportBindings[] {
  const all = possibleImportsOf(statement);
  return all.every((one) => one !== undefined) ? all : [];
}

function possibleImportsOf(statement: Node): (ImportBindings | undefined)[] {
  switch (statement.type) {
    case 'ImportDeclaration': {
      const names = statement.specifiers.map((one) => {
        const unnamed = one.type === 'ImportDefaultSpecifier' ? 'default' : WHOLE_MODULE;
        const name = one.type === 'ImportSpecifier' ? spelledName(one.imported) : unnamed;
        return { name, local: one.local.name };
      });
      return [withSource(statement.source, names.length > 0 ? names : [{ name: WHOLE_MODULE }])];
    }
    case 'TSImportEqualsDeclaration': {
      const { moduleReference, id } = statement;
      const source =
        moduleReference.type === 'TSExternalModuleReference' ? moduleReference.expression : undefined;
      return [withSource(source, [{ name: WHOLE_MODULE, local: id.name }])];
    }
    case 'VariableDeclaration':
      return statement.declarations.map(loadedVariable);
    case 'ExpressionStatement':
      return [loadedValue(statement.expression)];
    default:
      return [];
  }
}
