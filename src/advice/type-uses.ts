// Says whether an import can become `import type` as it stands.
import { parseIfLight } from '../graph/scan/oxc-scanner.js';
import { dialectOfFile } from '../graph/scan/scan.js';
import { childrenOf, type Node } from '../graph/scan/tree.js';

const ONLY_TYPES = new Set([
  'TSTypeAnnotation',
  'TSTypeAliasDeclaration',
  'TSInterfaceDeclaration',
  'TSTypeParameterDeclaration',
  'TSTypeParameterInstantiation',
  'TSTypeReference',
  'TSTypeQuery',
  'TSClassImplements',
]);

function hasDecorator(node: Node): boolean {
  return node.type === 'Decorator' || childrenOf(node).some(hasDecorator);
}

function namesOutsideTypes(node: Node, names: Set<string>): Set<string> {
  if (node.type === 'Identifier' || node.type === 'JSXIdentifier') names.add(node.name);
  if (!ONLY_TYPES.has(node.type) && node.type !== 'ImportDeclaration')
    for (const child of childrenOf(node)) namesOutsideTypes(child, names);
  return names;
}

/** The specifiers of the imports whose names stand only in types. */
export function importsUsedOnlyAsTypes(file: string, text: string): Set<string> {
  const program = /\.[cm]?tsx?$/.test(file) ? parseIfLight(text, dialectOfFile(file))?.program : undefined;
  // With decorators, a type may be needed at run time to inject a dependency.
  if (!program || program.body.some(hasDecorator)) return new Set();
  const values = new Set<string>();
  for (const statement of program.body) namesOutsideTypes(statement, values);
  const [types, others] = [new Set<string>(), new Set<string>()];
  for (const statement of program.body) {
    if (statement.type === 'ImportDeclaration') {
      const { specifiers, source } = statement;
      const isForTypes = specifiers.length > 0 && specifiers.every(({ local }) => !values.has(local.name));
      (isForTypes ? types : others).add(source.value);
    } else if ('source' in statement && statement.source) others.add(statement.source.value);
  }
  return new Set([...types].filter((specifier) => !others.has(specifier)));
}
