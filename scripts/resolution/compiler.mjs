// What TypeScript's own language server makes of a folder. It shares no code with the product.
import path from 'node:path';
import ts from 'typescript';

const nothing = () => undefined;
const noWatcher = () => ({ close: nothing });

function projectService() {
  const host = {
    ...ts.sys,
    watchFile: noWatcher,
    watchDirectory: noWatcher,
    setTimeout: nothing,
    clearTimeout: nothing,
    setImmediate: nothing,
    clearImmediate: nothing,
    // The standard library takes long to parse, and plays no part in resolution.
    readFile: (file) => (/\/lib\/lib\.[\w.]*d\.ts$/.test(file) ? '' : ts.sys.readFile(file)),
  };
  const service = new ts.server.ProjectService({
    host,
    logger: new Proxy({}, { get: () => nothing }),
    cancellationToken: { isCancellationRequested: () => false },
    useSingleInferredProject: true,
    useInferredProjectPerProjectRoot: false,
  });
  service.setHostConfiguration({ preferences: { includePackageJsonAutoImports: 'off' } });
  return service;
}

/**
 * Each import of these files, as `{ from, specifier, to }`. `to` is a path from the root, and undefined if the compiler
 * finds nothing. A file that no tsconfig owns is left out, since the compiler then only guesses at its settings.
 */
export function importsByCompiler(root, files) {
  const service = projectService();
  const imports = [];
  let previous;
  for (const from of files.filter((file) => /\.[cm]?[jt]sx?$/.test(file))) {
    const absolute = path.join(root, from);
    service.openClientFile(absolute, undefined, undefined, root);
    // One file stays open, so that its project is still loaded for the next.
    if (previous) service.closeClientFile(previous);
    previous = absolute;
    const project = service.getDefaultProjectForFile(ts.server.toNormalizedPath(absolute), false);
    const program =
      project?.projectKind === ts.server.ProjectKind.Configured && project.getLanguageService().getProgram();
    const source = program && program.getSourceFile(absolute);
    for (const literal of source?.imports?.filter(({ pos }) => pos >= 0) ?? []) {
      const mode = program.getModeForUsageLocation(source, literal);
      const found = program.getResolvedModule(source, literal.text, mode)?.resolvedModule?.resolvedFileName;
      imports.push({
        from,
        specifier: literal.text,
        to: found && path.relative(root, found).replaceAll(path.sep, '/'),
      });
    }
  }
  return imports;
}
