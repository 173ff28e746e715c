// Divides a file into the parts that other files can depend on, so that the cache can tell whom an edit concerns.
// hidden-code.ts says what a part leaves out. When in doubt, a part has more.
import zlib from 'node:zlib';
import { ts } from 'ts-morph';
import { EVERY_NAME, exportOf, GLOBAL, importOf, type Part } from './cache/facts.js';
import { isGlobalStatement, namedNodesIn } from './file-names.js';
import { isHidden, visiblePartOf } from './hidden-code.js';
import { hasModifier, isRequire, walk } from './syntax.js';

/** The module that `import("x")` or `require("x")` names. */
function moduleLoadedBy(node: ts.Node): string | undefined {
  if (!ts.isStringLiteralLike(node)) return undefined;
  const { parent } = node;
  const isImportCall = ts.isCallExpression(parent) && parent.expression.kind === ts.SyntaxKind.ImportKeyword;
  const isLoad =
    isImportCall ||
    isRequire(parent) ||
    ts.isExternalModuleReference(parent) ||
    ts.isImportTypeNode(parent.parent);
  return isLoad ? node.text : undefined;
}

function namesIn(root: ts.Node): string[] {
  const names: string[] = [];
  walk(root, (node) => {
    if (ts.isIdentifier(node)) names.push(node.text);
  });
  return names;
}

function declaredBy(statement: ts.Statement): string[] | undefined {
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(({ name }) => namesIn(name));
  const isDeclaration = ts.isDeclarationStatement(statement);
  const name = isDeclaration ? ts.getNameOfDeclaration(statement) : undefined;
  return isDeclaration ? (name && !ts.isExportAssignment(statement) ? namesIn(name) : []) : undefined;
}

function partOfStatement(statement: ts.Statement, source: ts.SourceFile, isScript: boolean): Part {
  const needs = new Set<string>();
  let hash = 0;
  let hashedUpTo = statement.pos;
  const hashUpTo = (end: number): void => {
    hash = zlib.crc32(source.text.slice(hashedUpTo, end), hash);
  };
  walk(statement, (node) => {
    if (ts.isIdentifier(node)) {
      needs.add(node.text);
      return;
    }
    const loaded = moduleLoadedBy(node);
    if (loaded !== undefined) needs.add(importOf(loaded, EVERY_NAME));
    if (!isHidden(node)) return true;
    hashUpTo(node.pos);
    if (ts.isBlock(node)) hash = zlib.crc32(visiblePartOf(node), hash);
    hashedUpTo = node.end;
    return false;
  });
  hashUpTo(statement.end);

  const declared = declaredBy(statement);
  // Any other statement may add to what it names, or narrow its type: "save.retries = 3", "assertIsUser(user)".
  const gives = [...(declared ?? needs)];
  if (ts.isExportAssignment(statement))
    gives.push(exportOf(statement.isExportEquals ? EVERY_NAME : 'default'));
  else if (hasModifier(statement, ts.ModifierFlags.Default)) gives.push(exportOf('default'));
  else if (
    declared &&
    ts.canHaveModifiers(statement) &&
    ts.getModifiers(statement)?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)
  )
    gives.push(...declared.map(exportOf));
  // A declaration file may export all that it declares.
  if (source.isDeclarationFile) gives.push(exportOf(EVERY_NAME));
  if (isScript || isGlobalStatement(statement)) gives.push(GLOBAL);
  return { gives, needs: [...needs], hash };
}

function partsOfImport({ importClause, moduleSpecifier }: ts.ImportDeclaration): Part[] {
  const { text: specifier = '' } = moduleSpecifier as ts.StringLiteral;
  const part = (local: ts.Identifier, name: string): Part => {
    const need = importOf(specifier, name);
    return { gives: [local.text], needs: [need], hash: zlib.crc32(need) };
  };
  const { name: defaultName, namedBindings: bindings } = importClause ?? {};
  const parts = defaultName ? [part(defaultName, 'default')] : [];
  if (!bindings) return parts;
  if (ts.isNamespaceImport(bindings)) return [...parts, part(bindings.name, EVERY_NAME)];
  return [
    ...parts,
    ...bindings.elements.map(({ name, propertyName }) => part(name, (propertyName ?? name).text)),
  ];
}

function partsOfExport(statement: ts.ExportDeclaration, source: ts.SourceFile): Part[] {
  const { exportClause: clause, moduleSpecifier } = statement;
  const specifier = (moduleSpecifier as ts.StringLiteral | undefined)?.text;
  // All of its text counts for each name, since a comment in it may deprecate that name.
  const hash = zlib.crc32(source.text.slice(statement.pos, statement.end));
  const part = (exported: string, name: string): Part => ({
    gives: [exportOf(exported)],
    needs: [specifier === undefined ? name : importOf(specifier, name)],
    hash,
  });
  if (!clause) return [part(EVERY_NAME, EVERY_NAME)];
  if (ts.isNamespaceExport(clause)) return [part(clause.name.text, EVERY_NAME)];
  return clause.elements.map(({ name, propertyName }) => part(name.text, (propertyName ?? name).text));
}

/** In JavaScript, comments have types and any statement may export, so the file is one part. */
function wholeFile(source: ts.SourceFile, specifiers: readonly string[], isGlobal: boolean): Part {
  return {
    gives: [exportOf(EVERY_NAME), ...(isGlobal ? [GLOBAL] : [])],
    needs: specifiers.map((specifier) => importOf(specifier, EVERY_NAME)),
    hash: zlib.crc32(source.text),
    holders: [...namedNodesIn(source).holders.keys()],
  };
}

/** `specifiers` are all the modules that the file names. */
export function partsOf(source: ts.SourceFile, specifiers: readonly string[], isScript: boolean): Part[] {
  if (source.flags & ts.NodeFlags.JavaScriptFile) return [wholeFile(source, specifiers, isScript)];
  const holders = [...namedNodesIn(source).holders].flatMap(([name, nodes]) =>
    nodes.map(({ pos }) => ({ name, pos })),
  );
  const parts = source.statements.flatMap((statement): Part[] => {
    if (ts.isImportDeclaration(statement)) return partsOfImport(statement);
    if (ts.isExportDeclaration(statement)) return partsOfExport(statement, source);
    const own = holders.filter(({ pos }) => statement.pos <= pos && pos < statement.end);
    return [{ ...partOfStatement(statement, source, isScript), holders: own.map(({ name }) => name) }];
  });

  // Most names in a statement are those of locals and of members, which no other part gives.
  const atTop = new Set(
    source.statements.flatMap((statement) =>
      ts.isImportDeclaration(statement) ? namesIn(statement) : (declaredBy(statement) ?? []),
    ),
  );
  const matters = (name: string): boolean => atTop.has(name) || /^[<>\0]/.test(name);
  const directives = [...source.libReferenceDirectives, ...source.typeReferenceDirectives].map(
    ({ fileName }) => fileName,
  );
  const loadedInside: string[] = [];
  if (/\b(?:import|require)\s*\(/.test(source.text))
    walk(source, (node) => {
      const loaded = moduleLoadedBy(node);
      if (loaded !== undefined) loadedInside.push(importOf(loaded, EVERY_NAME));
    });
  return [
    ...parts.map((part) => ({
      ...part,
      gives: part.gives.filter(matters),
      needs: part.needs.filter(matters),
    })),
    ...(directives.length > 0 ? [{ gives: [GLOBAL], needs: [], hash: zlib.crc32(directives.join()) }] : []),
    // What a hidden body loads concerns this file, and no other.
    { gives: [], needs: loadedInside, hash: 0 },
  ];
}
