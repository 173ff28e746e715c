// Finds a file's imports by parsing it with oxc. It is used where the fast scanner is not sure.
import type * as Oxc from 'oxc-parser';
import { weigh } from './script-size.js';
import { type Argument, callReferences, urlReferences } from './calls.js';
import { commentReferences } from './comments.js';
import { mayRenameRequire, renamedRequireCalls } from './create-require.js';
import {
  augmentation,
  type Dialect,
  namedImport,
  type Reference,
  RE_EXPORT,
  REQUIRED,
  wholeModule,
  withFlags,
} from './reference.js';
import { dottedName, keyOf, type Node } from './tree.js';

function withLiteral(
  node: Node | null | undefined,
  make: (text: string, offset: number) => Reference | Reference[],
): Reference[] {
  if (node?.type === 'Literal' && typeof node.value === 'string')
    return [make(node.value, node.start)].flat();
  if (node?.type !== 'TemplateLiteral' || node.expressions.length > 0) return [];
  return [make(node.quasis[0]?.value.cooked ?? '', node.start)].flat();
}

function argumentOf(node: Node): Argument {
  const offset = node.start;
  if (node.type === 'ArrayExpression')
    return { offset, items: node.elements.flatMap((item) => (item ? argumentOf(item) : [])) };
  if (node.type === 'ObjectExpression') {
    const plain = node.properties.filter((property) => property.type === 'Property');
    return {
      offset,
      properties: new Map(plain.map((property) => [keyOf(property) ?? '', argumentOf(property.value)])),
    };
  }
  if (node.type === 'TemplateLiteral') {
    const template = node.quasis.map(({ value }) => value.cooked ?? '');
    return template.length === 1 ? { offset, text: template[0] } : { offset, template };
  }
  if (node.type !== 'Literal') return { offset };
  if ('regex' in node) return { offset, regex: [node.regex.pattern, node.regex.flags] };
  if (typeof node.value === 'boolean') return { offset, flag: node.value };
  return typeof node.value === 'string' ? { offset, text: node.value } : { offset };
}

function bindingOf(node: Oxc.ImportDeclarationSpecifier | Oxc.ExportSpecifier): {
  name: string;
  isType: boolean;
} {
  if (node.type === 'ImportDefaultSpecifier') return { name: 'default', isType: false };
  if (node.type === 'ImportNamespaceSpecifier') return { name: '*', isType: false };
  const [name, kind] =
    node.type === 'ImportSpecifier' ? [node.imported, node.importKind] : [node.local, node.exportKind];
  return { name: name.type === 'Literal' ? name.value : name.name, isType: kind === 'type' };
}

function referencesOf(node: Node): Reference[] | undefined {
  switch (node.type) {
    case 'ImportDeclaration':
    case 'ExportNamedDeclaration': {
      const typeOnly = (node.type === 'ImportDeclaration' ? node.importKind : node.exportKind) === 'type';
      return withLiteral(node.source, (text, at) =>
        namedImport(text, at, typeOnly, node.specifiers.map(bindingOf)),
      );
    }
    case 'ExportAllDeclaration':
      return withLiteral(node.source, (text, at) => wholeModule(text, at, node.exportKind === 'type'));
    case 'ImportExpression':
      return callReferences('import', () => [argumentOf(node.source)]);
    case 'TSImportType':
      return withLiteral(node.source, (text, at) => wholeModule(text, at, true));
    case 'TSImportEqualsDeclaration': {
      const { moduleReference } = node;
      const source = moduleReference.type === 'TSExternalModuleReference' ? moduleReference.expression : null;
      return withFlags(
        withLiteral(source, (text, at) => wholeModule(text, at, node.importKind === 'type')),
        REQUIRED,
      );
    }
    case 'TSModuleDeclaration':
      return node.declare ? withLiteral(node.id, augmentation) : [];
    case 'CallExpression':
      return callReferences(dottedName(node.callee), () => node.arguments.map(argumentOf));
    case 'NewExpression': {
      const [location, base] = node.arguments;
      const isOwnUrl = base && dottedName(node.callee) === 'URL' && dottedName(base) === 'import.meta.url';
      return isOwnUrl ? urlReferences(argumentOf(location!)) : undefined;
    }
    default:
      return undefined;
  }
}

/** Undefined if the text has a syntax error. Its tree is built only when it is asked for. */
export function parseWithOxc(text: string, dialect: Dialect): Oxc.ParseResult | undefined {
  const { parseSync } = require('oxc-parser') as Pick<typeof Oxc, 'parseSync'>;
  const lang = dialect.typescript ? (dialect.jsx ? 'tsx' : 'ts') : 'jsx';
  const parsed = parseSync(`source.${lang}`, text, {
    lang,
    sourceType: 'unambiguous',
    preserveParens: false,
  });
  return parsed.errors.length > 0 ? undefined : parsed;
}

/** Also undefined if the text is too deep or too large for this parser. */
export function parseIfLight(text: string, dialect: Dialect): Oxc.ParseResult | undefined {
  return weigh(text) === 'light' ? parseWithOxc(text, dialect) : undefined;
}

/** Undefined if the text has a syntax error. */
export function scanWithOxc(text: string, dialect: Dialect): Reference[] | undefined {
  const parsed = parseWithOxc(text, dialect);
  if (!parsed) return undefined;
  const references = parsed.comments.flatMap(({ start, end }) =>
    commentReferences(text.slice(start, end), start, dialect),
  );
  const pending: object[] = [parsed.program];
  for (let item = pending.pop(); item; item = pending.pop()) {
    const found = 'type' in item ? referencesOf(item as Node) : undefined;
    if (found)
      references.push(...((item as Node).type.startsWith('Export') ? withFlags(found, RE_EXPORT) : found));
    for (const child of Object.values(item) as unknown[]) {
      if (typeof child === 'object' && child !== null) pending.push(child);
    }
  }
  for (const [callee, call] of mayRenameRequire(text) ? renamedRequireCalls(parsed.program) : [])
    references.push(...callReferences(callee, () => call.arguments.map(argumentOf))!);
  return references;
}
