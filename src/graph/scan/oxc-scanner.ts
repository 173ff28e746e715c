import type * as Oxc from 'oxc-parser';
import { loadModule } from '../../system/on-demand.js';
import { commentReferences } from './comments.js';
import {
  augmentation,
  type Dialect,
  namedImport,
  type Reference,
  urlReference,
  wholeModule,
} from './reference.js';

type Node = Oxc.Node;

// The build names a copy that loads faster.
declare const __PARSER__: string | undefined;
const PARSER = typeof __PARSER__ === 'string' ? __PARSER__ : 'oxc-parser';

function withLiteral(
  node: Node | null | undefined,
  make: (text: string, offset: number) => Reference | Reference[],
): Reference[] {
  if (node?.type === 'Literal' && typeof node.value === 'string')
    return [make(node.value, node.start)].flat();
  if (node?.type !== 'TemplateLiteral' || node.expressions.length > 0) return [];
  return [make(node.quasis[0]?.value.cooked ?? '', node.start)].flat();
}

function isNamed(node: Node, name: string): boolean {
  return node.type === 'Identifier' && node.name === name;
}

function ownerOfMember(node: Node | undefined, member: string): Node | undefined {
  const isMember = node?.type === 'MemberExpression' && !node.computed && isNamed(node.property, member);
  return isMember ? node.object : undefined;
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
      return withLiteral(node.source, wholeModule);
    case 'TSImportType':
      return withLiteral(node.source, (text, at) => wholeModule(text, at, true));
    case 'TSImportEqualsDeclaration': {
      const { moduleReference } = node;
      const source = moduleReference.type === 'TSExternalModuleReference' ? moduleReference.expression : null;
      return withLiteral(source, (text, at) => wholeModule(text, at, node.importKind === 'type'));
    }
    case 'TSModuleDeclaration':
      return node.declare ? withLiteral(node.id, augmentation) : [];
    case 'CallExpression': {
      const isRequire = isNamed(ownerOfMember(node.callee, 'resolve') ?? node.callee, 'require');
      return isRequire ? withLiteral(node.arguments[0], wholeModule) : undefined;
    }
    case 'NewExpression': {
      const isOwnUrl = ownerOfMember(node.arguments[1], 'url')?.type === 'MetaProperty';
      return isOwnUrl && isNamed(node.callee, 'URL')
        ? withLiteral(node.arguments[0], urlReference)
        : undefined;
    }
    default:
      return undefined;
  }
}

/** Undefined if the text has a syntax error. Its tree is built only when it is asked for. */
export function parseWithOxc(text: string, dialect: Dialect): Oxc.ParseResult | undefined {
  const { parseSync } = loadModule<Pick<typeof Oxc, 'parseSync'>>(PARSER);
  const lang = dialect.typescript ? (dialect.jsx ? 'tsx' : 'ts') : 'jsx';
  const parsed = parseSync(`source.${lang}`, text, {
    lang,
    sourceType: 'unambiguous',
    preserveParens: false,
  });
  return parsed.errors.length > 0 ? undefined : parsed;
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
    if (found) references.push(...found);
    for (const child of Object.values(item) as unknown[]) {
      if (typeof child === 'object' && child !== null) pending.push(child);
    }
  }
  return references;
}
