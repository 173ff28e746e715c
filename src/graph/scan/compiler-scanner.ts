// Finds a file's imports with the TypeScript compiler. It is the slowest scanner, but the only one that reads on
// after a syntax error.
import type * as TsMorph from 'ts-morph';
import type { ts as Ts } from 'ts-morph';
import { type Argument, callReferences, urlReferences } from './calls.js';
import { commentReferences } from './comments.js';
import {
  augmentation,
  type Dialect,
  namedImport,
  type Reference,
  RE_EXPORT,
  REQUIRED,
  wholeModule,
  withFlags,
} from './reference.js';

type Compiler = typeof Ts;

function bindingsOf(
  ts: Compiler,
  bindings: Ts.NamedImportBindings | Ts.NamedExportBindings | undefined,
): { name: string; isType: boolean }[] {
  if (!bindings) return [];
  if (ts.isNamespaceImport(bindings) || ts.isNamespaceExport(bindings)) return [{ name: '*', isType: false }];
  return bindings.elements.map((item) => ({
    name: (item.propertyName ?? item.name).text,
    isType: item.isTypeOnly,
  }));
}

function argumentOf(ts: Compiler, node: Ts.Node): Argument {
  const offset = node.getStart();
  if (ts.isStringLiteralLike(node)) return { offset, text: node.text };
  if (ts.isTemplateExpression(node))
    return { offset, template: [node.head.text, ...node.templateSpans.map(({ literal }) => literal.text)] };
  if (ts.isArrayLiteralExpression(node))
    return { offset, items: node.elements.map((item) => argumentOf(ts, item)) };
  if (ts.isObjectLiteralExpression(node)) {
    const plain = node.properties.filter(ts.isPropertyAssignment);
    return {
      offset,
      properties: new Map(
        plain.map(({ name, initializer }) => [name.getText(), argumentOf(ts, initializer)]),
      ),
    };
  }
  if (ts.isRegularExpressionLiteral(node)) {
    const end = node.text.lastIndexOf('/');
    return { offset, regex: [node.text.slice(1, end), node.text.slice(end + 1)] };
  }
  const isFlag = node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword;
  return isFlag ? { offset, flag: node.kind === ts.SyntaxKind.TrueKeyword } : { offset };
}

function referencesOf(ts: Compiler, node: Ts.Node): Reference[] {
  const from = (
    source: Ts.Node | undefined,
    make: (text: string, at: number) => Reference | Reference[],
  ): Reference[] =>
    source && ts.isStringLiteralLike(source) ? [make(source.text, source.getStart())].flat() : [];
  const spelling = (part: Ts.Node | undefined): string =>
    part && part.getWidth() < 80 ? part.getText().replace(/\s+|^\(+|\)+$/g, '') : '';

  if (ts.isImportDeclaration(node)) {
    const clause = node.importClause;
    const defaults = clause?.name ? [{ name: 'default', isType: false }] : [];
    const bindings = [...defaults, ...bindingsOf(ts, clause?.namedBindings)];
    const typeOnly = clause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
    return from(node.moduleSpecifier, (text, at) => namedImport(text, at, typeOnly, bindings));
  }
  if (ts.isExportDeclaration(node)) {
    const bindings = node.exportClause ? bindingsOf(ts, node.exportClause) : [{ name: '*', isType: false }];
    const references = from(node.moduleSpecifier, (text, at) =>
      namedImport(text, at, node.isTypeOnly, bindings),
    );
    return withFlags(references, RE_EXPORT);
  }
  if (ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference)) {
    return withFlags(
      from(node.moduleReference.expression, (text, at) => wholeModule(text, at, node.isTypeOnly)),
      REQUIRED,
    );
  }
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) {
    return from(node.argument.literal, (text, at) => wholeModule(text, at, true));
  }
  if (ts.isModuleDeclaration(node)) return from(node.name, augmentation);
  if (ts.isCallExpression(node))
    return (
      callReferences(spelling(node.expression), () => node.arguments.map((one) => argumentOf(ts, one))) ?? []
    );
  if (ts.isNewExpression(node) && spelling(node.expression) === 'URL') {
    return spelling(node.arguments?.[1]) === 'import.meta.url'
      ? urlReferences(argumentOf(ts, node.arguments![0]!))
      : [];
  }
  return [];
}

/** The compiler's parser takes `import a from b`, and leaves the complaint to its type checker. */
function lacksQuotes(ts: Compiler, node: Ts.Node): boolean {
  const isStatement = ts.isImportDeclaration(node) || ts.isExportDeclaration(node);
  const specifier = isStatement
    ? node.moduleSpecifier
    : ts.isExternalModuleReference(node) && node.expression;
  return specifier ? !ts.isStringLiteralLike(specifier) : false;
}

export interface TolerantScan {
  readonly references: Reference[];
  /** The offset of the first syntax error. */
  readonly errorOffset?: number;
}

export function scanWithCompiler(text: string, dialect: Dialect): TolerantScan {
  const { ts } = require('ts-morph') as typeof TsMorph;
  const name = dialect.jsx ? 'source.tsx' : 'source.ts';
  const source = ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
  const references: Reference[] = [];
  const seenComments = new Set<number>();
  let unquotedAt: number | undefined;
  const pending: Ts.Node[] = [source];
  for (let node = pending.pop(); node; node = pending.pop()) {
    references.push(...referencesOf(ts, node));
    if (lacksQuotes(ts, node)) unquotedAt = node.getStart();
    const comments = ts.isJsxText(node) ? [] : (ts.getLeadingCommentRanges(text, node.pos) ?? []);
    for (const { pos, end } of comments) {
      if (!seenComments.has(pos)) references.push(...commentReferences(text.slice(pos, end), pos, dialect));
      seenComments.add(pos);
    }
    ts.forEachChild(node, (child) => void pending.push(child));
  }
  // The public way to these needs a whole program.
  const { parseDiagnostics } = source as unknown as { parseDiagnostics: readonly Ts.Diagnostic[] };
  return { references, errorOffset: parseDiagnostics[0]?.start ?? unquotedAt };
}
