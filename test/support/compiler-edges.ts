import path from 'node:path';
import { ts } from 'ts-morph';

function optionsFor(file, root, known) {
  const config = ts.findConfigFile(path.dirname(file), ts.sys.fileExists);
  const own = config?.startsWith(root) ? config : undefined;
  if (!known.has(own)) {
    const parsed =
      own &&
      ts.getParsedCommandLineOfConfigFile(own, {}, { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} });
    known.set(own, {
      ...parsed?.options,
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      allowJs: true,
    });
  }
  return known.get(own);
}

/** The edges between `files` as the compiler finds and resolves them. It shares no code with the product. */
export function compilerEdges(root, files) {
  const known = new Map();
  const listed = new Set(files);
  return files.flatMap((file) => {
    const absolute = path.join(root, file);
    const options = optionsFor(absolute, root, known);
    const host = { ...ts.createCompilerHost(options), readFile: ts.sys.readFile };
    const source = ts
      .createProgram([absolute], { ...options, noResolve: true, noLib: true, types: [] }, host)
      .getSourceFile(absolute);
    return (source?.imports ?? []).flatMap((literal) => {
      const mode = ts.isExternalModuleReference(literal.parent)
        ? ts.ModuleKind.CommonJS
        : ts.ModuleKind.ESNext;
      const { resolvedModule } = ts.resolveModuleName(
        literal.text,
        absolute,
        options,
        ts.sys,
        undefined,
        undefined,
        mode,
      );
      const resolved = resolvedModule?.resolvedFileName;
      const target = resolved && path.relative(root, resolved).replaceAll(path.sep, '/');
      return listed.has(target) ? [`${file} -> ${target}`] : [];
    });
  });
}
