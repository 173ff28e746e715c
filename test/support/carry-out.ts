// Carries out a step of `debt` with ts-morph, going only by its message, as a person would.
import path from 'node:path';
import { Node, Project, SyntaxKind } from 'ts-morph';

function specifierOf(from, to) {
  return from.getRelativePathAsModuleSpecifierTo(to);
}

function importsOf(source, target) {
  return source.getImportDeclarations().filter((one) => one.getModuleSpecifierSourceFile() === target);
}

function removeUnusedImports(source) {
  const isUsed = (name) =>
    source
      .getDescendantsOfKind(SyntaxKind.Identifier)
      .some((one) => one.getText() === name && !one.getFirstAncestorByKind(SyntaxKind.ImportDeclaration));
  for (const declaration of source.getImportDeclarations()) {
    if (!declaration.getImportClause()) continue;
    const named = declaration.getNamedImports();
    const unused = named.filter((one) => !isUsed((one.getAliasNode() ?? one.getNameNode()).getText()));
    const whole = [declaration.getDefaultImport(), declaration.getNamespaceImport()];
    if (unused.length === named.length && !whole.some((one) => one && isUsed(one.getText())))
      declaration.remove();
    else for (const one of unused) one.remove();
  }
}

function moveFile(project, source, newPath) {
  const links = project
    .getSourceFiles()
    .flatMap((file) => [...file.getImportDeclarations(), ...file.getExportDeclarations()])
    .filter((one) => one.getModuleSpecifierSourceFile() === source);
  source.move(newPath);
  // ts-morph rewrites only the relative ones.
  for (const link of links) link.setModuleSpecifier(specifierOf(link.getSourceFile(), source));
}

function moveDeclarations(project, source, names, newPath) {
  const target = project.createSourceFile(newPath, '');
  for (const declaration of source.getImportDeclarations().filter((one) => one.getImportClause())) {
    const copy = target.addImportDeclaration(declaration.getStructure());
    const imported = declaration.getModuleSpecifierSourceFile();
    if (imported && declaration.isModuleSpecifierRelative())
      copy.setModuleSpecifier(specifierOf(target, imported));
  }
  const nameOf = (statement) =>
    Node.isVariableStatement(statement) ? statement.getDeclarations()[0].getName() : statement.getName?.();
  for (const statement of source.getStatements().filter((one) => names.includes(nameOf(one)))) {
    statement.setIsExported(true);
    target.addStatements(statement.getText());
    statement.remove();
  }
  for (const importer of project.getSourceFiles()) {
    for (const declaration of importsOf(importer, source)) {
      const moved = declaration.getNamedImports().filter((one) => names.includes(one.getName()));
      if (moved.length === 0) continue;
      importer.addImportDeclaration({
        isTypeOnly: declaration.isTypeOnly(),
        namedImports: moved.map((one) => one.getStructure()),
        moduleSpecifier: specifierOf(importer, target),
      });
      if (moved.length === declaration.getNamedImports().length && !declaration.getDefaultImport())
        declaration.remove();
      else for (const one of moved) one.remove();
    }
  }
  source.addImportDeclaration({ namedImports: names, moduleSpecifier: specifierOf(source, target) });
  removeUnusedImports(source);
  removeUnusedImports(target);
}

export function openCode(root, options = {}) {
  const project = new Project({ skipAddingFilesFromTsConfig: true, ...options });
  project.addSourceFilesAtPaths([`${root}/**/*.{ts,tsx}`, `!${root}/**/node_modules/**`]);
  return project;
}

export function carryOut(project, root, { kind, file, message }) {
  const sourceOf = (name) => project.getSourceFileOrThrow(path.join(root, name));
  const source = sourceOf(file);
  const parts = (pattern) => pattern.exec(message).slice(1);
  if (kind === 'import-type') {
    const isNamed = (one) => message.includes(`"${one.getModuleSpecifierValue()}"`);
    for (const one of source.getImportDeclarations().filter(isNamed)) one.setIsTypeOnly(true);
  } else if (kind === 'change-import') {
    const [provider, old] = parts(/ from (\S+) instead of (\S+): /).map(sourceOf);
    for (const one of importsOf(source, old)) one.setModuleSpecifier(specifierOf(source, provider));
  } else if (kind === 'move-file') {
    moveFile(project, source, path.join(root, parts(/ to (\S+): /)[0], path.basename(file)));
  } else if (kind === 'move-declaration') {
    const [names, newPath] = parts(/^Move (.+) from \S+ to (\S+): /);
    moveDeclarations(project, source, names.split(/, with |,\s*/).filter(Boolean), path.join(root, newPath));
  } else {
    const targets = parts(/import of (.+): /)[0]
      .split(', ')
      .map(sourceOf);
    const links = [...source.getImportDeclarations(), ...source.getExportDeclarations()];
    for (const one of links) if (targets.includes(one.getModuleSpecifierSourceFile())) one.remove();
  }
  project.saveSync();
}
