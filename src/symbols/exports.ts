// Tells whether a declaration is exported from its file.
import { ts } from 'ts-morph';
import { commonJsExportOf, hasModifier, nameOf, statementOf, valueOf } from './syntax.js';

const listedExports = new WeakMap<ts.Node, ReadonlySet<string>>();

function namesIn(value: ts.Node | undefined): string[] {
  if (value && ts.isIdentifier(value)) return [value.text];
  if (!value || !ts.isObjectLiteralExpression(value)) return [];
  return value.properties.flatMap((property) =>
    namesIn(ts.isShorthandPropertyAssignment(property) ? property.name : valueOf(property)),
  );
}

/** The local names that a statement exports, other than by declaring them. */
function exportedBy(statement: ts.Statement): string[] {
  if (ts.isExportAssignment(statement)) return namesIn(valueOf(statement));
  if (ts.isExpressionStatement(statement))
    return commonJsExportOf(statement.expression) ? namesIn(valueOf(statement.expression)) : [];
  const clause =
    ts.isExportDeclaration(statement) && !statement.moduleSpecifier ? statement.exportClause : undefined;
  return clause && ts.isNamedExports(clause)
    ? clause.elements.map(({ name, propertyName }) => (propertyName ?? name).text)
    : [];
}

export function isTopLevel(node: ts.Node): boolean {
  const statement = statementOf(node);
  return !ts.isSourceFile(statement) && ts.isSourceFile(statement.parent);
}

export function isExported(node: ts.Node): boolean {
  if (
    ts.isExportAssignment(node) ||
    ts.isBinaryExpression(node) ||
    hasModifier(node, ts.ModifierFlags.Export)
  )
    return true;
  if (!isTopLevel(node)) return false;
  const source = node.getSourceFile();
  if (!listedExports.has(source)) listedExports.set(source, new Set(source.statements.flatMap(exportedBy)));
  return listedExports.get(source)!.has(nameOf(node));
}
