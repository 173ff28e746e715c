// Makes placeholder declarations for what a package exports, where the package's types are not read.
import { ts } from 'ts-morph';
import type { Declaration, DeclarationKind } from '../core/code.js';
import { isOutside, packageOf } from '../core/paths.js';

const standIns = new WeakSet<Declaration>();

/** `module` is a file, or a package with its subpath. */
export function standIn(
  module: string,
  name: string,
  kind: DeclarationKind,
  owner?: Declaration,
): Declaration {
  const declaration: Declaration = {
    kind,
    writtenKind: kind,
    name,
    qualifiedName: owner ? `${owner.qualifiedName}.${name}` : name,
    file: isOutside(module) ? packageOf(module) : module,
    module,
    line: 1,
    column: 1,
    owner,
    visibility: 'public',
    exported: true,
    topLevel: !owner,
    static: false,
    readonly: false,
    abstract: false,
    async: false,
    members: [],
    annotations: [],
    extends: [],
    implements: [],
    parameters: [],
    type: ['any'],
    calls: [],
    accesses: [],
  };
  standIns.add(declaration);
  return declaration;
}

export function isStandIn(declaration: Declaration): boolean {
  return standIns.has(declaration);
}

export interface ImportedName {
  readonly specifier: string;
  /** The exported name, or the local one of a default or namespace import. */
  readonly name: string;
}

function requiredBy(value: ts.Node | undefined): string | undefined {
  const argument =
    value && ts.isCallExpression(value) && value.expression.getText() === 'require'
      ? value.arguments[0]
      : undefined;
  return argument && ts.isStringLiteralLike(argument) ? argument.text : undefined;
}

function specifierOf(node: ts.Node): string | undefined {
  if (ts.isBindingElement(node))
    return ts.isVariableDeclaration(node.parent.parent) ? specifierOf(node.parent.parent) : undefined;
  if (ts.isVariableDeclaration(node)) return requiredBy(node.initializer);
  if (ts.isImportEqualsDeclaration(node)) {
    return ts.isExternalModuleReference(node.moduleReference)
      ? (node.moduleReference.expression as ts.StringLiteral).text
      : undefined;
  }
  const statement = ts.findAncestor(
    node,
    (ancestor) => ts.isImportDeclaration(ancestor) || ts.isExportDeclaration(ancestor),
  );
  return (statement?.moduleSpecifier as ts.StringLiteral | undefined)?.text;
}

/** What an import, a re-export or a `require` binds. */
export function importedBy(node: ts.Declaration): ImportedName | undefined {
  const specifier = specifierOf(node);
  const local = ts.getNameOfDeclaration(node)?.getText();
  const exported = (node as ts.ImportSpecifier).propertyName?.text;
  const name = exported === 'default' ? local : (exported ?? local);
  return specifier === undefined || name === undefined ? undefined : { specifier, name };
}
