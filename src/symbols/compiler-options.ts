// The options with which the TypeScript compiler reads every project.
import { ts } from 'ts-morph';

/** The same for every project. Its own tsconfigs count only through the graph, which says where imports lead. */
export const COMPILER_OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ['lib.esnext.d.ts', 'lib.dom.d.ts'],
  jsx: ts.JsxEmit.Preserve,
  strict: true,
  allowJs: true,
  noEmit: true,
  experimentalDecorators: true,
};
