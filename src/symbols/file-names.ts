// Finds the declarations of one file by their names.
import { ts } from 'ts-morph';
import { getOrCreate } from '../core/collections.js';
import { mayBeAlias } from './aliases.js';
import type { FileNames } from './cache/facts.js';
import { isExported } from './exports.js';
import { importedBy } from './outside.js';
import { isRequire, kindOf, nameOf, ownerOf, valueOf, walk } from './syntax.js';
import { hasTag } from './tags.js';

type NodesByName = Map<string, ts.Node[]>;

export interface NamedNodes {
  readonly declared: NodesByName;
  /** The names of what is exported under this name, which is not its own. */
  readonly aliases: NodesByName;
  /** The variables and fields that may stand for a function of another name. */
  readonly holders: NodesByName;
  /** The declarations that are deprecated. */
  readonly deprecated: NodesByName;
  /** The properties of objects, and the exports, that are deprecated although they declare nothing. */
  readonly deprecatedNames: NodesByName;
  /** The names that an import, a re-export or a `require` binds. */
  readonly imported: NodesByName;
}

/** `export const api = { store: save }` and `module.exports = { store: save }`. */
function isRenaming(node: ts.PropertyAssignment): boolean {
  return ts.isIdentifier(valueOf(node)!) && kindOf(node.parent.parent) === 'variable';
}

/** Whether a node is a deprecated export or property of an object. Neither is a declaration of its own. */
export function isDeprecatedName(node: ts.Node): boolean {
  if (ts.isExportSpecifier(node))
    return hasTag(node, 'deprecated') || hasTag(node.parent.parent, 'deprecated');
  return (
    ts.isObjectLiteralElement(node) && ts.isObjectLiteralExpression(node.parent) && hasTag(node, 'deprecated')
  );
}

const { SyntaxKind } = ts;

function bindsImport(node: ts.Node): boolean {
  switch (node.kind) {
    case SyntaxKind.ImportSpecifier:
    case SyntaxKind.ExportSpecifier:
    case SyntaxKind.ImportClause:
    case SyntaxKind.NamespaceImport:
    case SyntaxKind.ImportEqualsDeclaration:
      return true;
    case SyntaxKind.VariableDeclaration:
      return isRequire(valueOf(node));
    case SyntaxKind.BindingElement:
      return isRequire(valueOf(node.parent.parent));
    default:
      return false;
  }
}

const known = new WeakMap<ts.SourceFile, NamedNodes>();

export function namedNodesIn(source: ts.SourceFile): NamedNodes {
  const found: NamedNodes = known.get(source) ?? {
    declared: new Map(),
    aliases: new Map(),
    holders: new Map(),
    deprecated: new Map(),
    deprecatedNames: new Map(),
    imported: new Map(),
  };
  if (known.has(source)) return found;
  known.set(source, found);
  const add = (kind: keyof NamedNodes, name: string, node: ts.Node): void => {
    getOrCreate(found[kind], name, () => []).push(node);
  };
  const hasDeprecations = source.text.includes('@deprecated');
  walk(source, (node) => {
    const { kind } = node;
    if (kind <= SyntaxKind.LastToken) return false;
    if (hasDeprecations && isDeprecatedName(node)) add('deprecatedNames', nameOf(node), node);
    if (bindsImport(node)) add('imported', nameOf(node), node);
    if (kind === SyntaxKind.ExportSpecifier) {
      const { name, propertyName } = node as ts.ExportSpecifier;
      if (propertyName) add('aliases', name.text, name);
    } else if (kind === SyntaxKind.PropertyAssignment && isRenaming(node as ts.PropertyAssignment)) {
      add('aliases', nameOf(node), valueOf(node)!);
    } else if (node !== source && kindOf(node) !== undefined) {
      const name = nameOf(node);
      add('declared', name, node);
      if (mayBeAlias(node)) add('holders', name, node);
      if (hasDeprecations && hasTag(node, 'deprecated')) add('deprecated', name, node);
    }
    return true;
  });
  return found;
}

/** `declare global`, `declare module "x"` and `export as namespace X`. */
export function isGlobalStatement(node: ts.Node): boolean {
  if (ts.isNamespaceExportDeclaration(node)) return true;
  return ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === 'global');
}

/** `isScript` says that it is no module, so that all of it is global. */
export function namesOf(source: ts.SourceFile, isScript: boolean): FileNames {
  const { declared, aliases, holders, deprecated, deprecatedNames, imported } = namedNodesIn(source);
  const describe = (name: string, node: ts.Node): string => {
    const owner = ownerOf(node);
    return `${name} ${owner ? nameOf(owner) : ''} ${isExported(owner ?? node)}`;
  };
  const hasDirectives = source.libReferenceDirectives.length + source.typeReferenceDirectives.length > 0;
  return {
    isGlobal: isScript || hasDirectives || source.statements.some(isGlobalStatement),
    declared: [...declared].flatMap(([name, nodes]) => nodes.map((node) => describe(name, node))),
    aliases: [...aliases.keys()],
    holders: [...holders.keys()],
    deprecated: [...deprecated.keys(), ...deprecatedNames.keys()],
    hasDeprecatedExport: [...deprecatedNames.values()].flat().some(ts.isExportSpecifier),
    imported: [...imported.values()].flat().flatMap((node) => {
      const { name, specifier } = importedBy(node as ts.Declaration) ?? {};
      return name === undefined ? [] : `${name} ${specifier}`;
    }),
  };
}
