// Finds the files that a file's imported names come from. If one of those cannot be read, the file's entries are not
// called fixed.
import { ts } from 'ts-morph';
import { memoize } from '../core/collections.js';
import type { Program } from './program.js';
import { walk } from './syntax.js';

function identifiersIn(node: ts.Node): string[] {
  const names: string[] = [];
  walk(node, (inner) => {
    if (ts.isIdentifier(inner)) names.push(inner.text);
  });
  return names;
}

/** The modules whose declarations a file hands on to its users, by exporting or extending them. */
function handedOn(source: ts.SourceFile): Set<string> {
  const names = new Set<string>();
  walk(source, (node) => {
    if (!ts.isHeritageClause(node) && !ts.isExportDeclaration(node) && !ts.isExportAssignment(node)) return;
    for (const name of identifiersIn(node)) names.add(name);
  });
  const specifiers = source.statements.flatMap((statement) => {
    if (ts.isExportDeclaration(statement)) return statement.moduleSpecifier ?? [];
    const isHandedOn =
      ts.isImportDeclaration(statement) && identifiersIn(statement).some((name) => names.has(name));
    return isHandedOn ? statement.moduleSpecifier : [];
  });
  return new Set(specifiers.filter(ts.isStringLiteral).map(({ text }) => text));
}

/** For each file, the files that its imported names come from or pass through. */
export function nameSourcesIn(program: Program): (file: string) => Set<string> {
  const onward = memoize((file: string) => {
    const source = program.sourceOf(file);
    // CommonJS has no form of its own for handing on, so all that it requires may be.
    const specifiers = source && ts.isExternalModule(source) ? handedOn(source) : undefined;
    return program.importsOf(file).filter(({ specifier }) => specifiers?.has(specifier) ?? true);
  });
  return (file) => {
    const reached = new Set(program.importsOf(file).map(({ to }) => to));
    for (const other of reached) for (const { to } of onward(other)) reached.add(to);
    return reached;
  };
}
