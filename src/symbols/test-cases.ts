// Finds the tests in a file, as vitest, jest, mocha and node:test write them, for `everyTestAsserts()`.
import { ts } from 'ts-morph';
import type { TestCase } from '../core/code.js';
import { memoize } from '../core/collections.js';
import { SourceDeclaration } from './declaration.js';
import type { UndecidedPlaces } from './undecided-places.js';
import type { Symbols } from './symbols.js';
import { isWrapper, positionOf, signatureOf, unwrapped, valueOf, walk } from './syntax.js';

const MODIFIERS = '(?:\\.(?:only|concurrent|sequential|each|for|fails|failing|skipIf|runIf))*$';
const TEST = new RegExp(`^(?:it|test|fit|specify|t\\.test|test\\.it)${MODIFIERS}`);
const SUITE = new RegExp(`^(?:describe|suite|context|fdescribe|test\\.describe)${MODIFIERS}`);
const SKIPPED = /^(?:x(?:describe|it|test)|(?:describe|suite|it|test|test\.describe)\.(?:skip|todo))\b/;

/** What stands before the last link of a chain such as `expect(x).not.toBe(1)`. */
function headOf(node: ts.Node): ts.Node | undefined {
  if (ts.isTaggedTemplateExpression(node)) return node.tag;
  const isLink =
    ts.isCallExpression(node) ||
    ts.isPropertyAccessExpression(node) ||
    ts.isAwaitExpression(node) ||
    isWrapper(node);
  return isLink ? node.expression : undefined;
}

function firstOf(chain: ts.Node): ts.Node {
  const head = headOf(chain);
  return head ? firstOf(head) : chain;
}

function titleOf({ arguments: [title] }: ts.CallExpression): string {
  if (!title || ts.isFunctionLike(title)) return '(untitled)';
  return (ts.isStringLiteralLike(title) ? title.text : title.getText()).replace(/\s+/g, ' ').trim();
}

export class TestFinder {
  constructor(
    private readonly symbols: Symbols,
    private readonly undecidedPlaces: UndecidedPlaces,
  ) {}

  testsIn(file: string): TestCase[] {
    const tests: TestCase[] = [];
    const titles = new Map<string, number>();
    const visit = (root: ts.Node, suites: readonly string[]): void =>
      walk(root, (node) => {
        if (!ts.isCallExpression(node) || node.arguments.length === 0) return true;
        const name = this.undecidedPlaces.attempt(node, () => this.testName(node.expression)) ?? '';
        if (SKIPPED.test(name)) return false;
        // `it.each(rows)` is only the first half of a test.
        const isWhole = headOf(node.parent) !== node && (TEST.test(name) || SUITE.test(name));
        const body = isWhole ? this.undecidedPlaces.attempt(node, () => this.bodyOf(node)) : undefined;
        if (!body) return true;
        const path = [...suites, titleOf(node)];
        if (TEST.test(name)) {
          // Two tests of one title must not share an entry.
          const title = path.join(' > ');
          const number = titles.set(title, (titles.get(title) ?? 0) + 1).get(title)!;
          const calls = (isWanted: (name: string) => boolean): boolean => this.calls(body, isWanted);
          tests.push({ name: number > 1 ? `${title} (${number})` : title, file, ...positionOf(node), calls });
        }
        visit(body, path);
        return false;
      });
    visit(this.symbols.program.sourceOf(file)!, []);
    return tests;
  }

  /** Written in place, given by its name, or wrapped, as in `fakeAsync(() => …)`. */
  private bodyOf({ expression, arguments: given }: ts.CallExpression): ts.Node | undefined {
    const isFunction = (value: ts.Node): boolean => {
      if (ts.isCallExpression(value)) return true;
      const nodes =
        ts.isIdentifier(value) || ts.isPropertyAccessExpression(value)
          ? this.symbols.nodesNamedBy(value)
          : [];
      return nodes.some(
        (node) => signatureOf(node) ?? (valueOf(node) && ts.isCallExpression(valueOf(node)!)),
      );
    };
    // A file's own function may be called "test" too.
    const isOwnHelper = (): boolean =>
      this.symbols
        .nodesNamedBy(firstOf(expression))
        .some(
          (node) =>
            this.symbols.program.isOwn(node) && !node.getSourceFile().isDeclarationFile && signatureOf(node),
        );
    const values = given.map(unwrapped);
    return (
      values.findLast(ts.isFunctionLike) ?? (isOwnHelper() ? undefined : values.slice(1).find(isFunction))
    );
  }

  /** The name of the test function that a callee stands for. The result of `test.extend(…)` counts as "test". */
  private testName(callee: ts.Node, seen = new Set<ts.Node>()): string {
    const name = this.dottedName(callee).replace(/^(?:it|test)(?:\.extend)+(?=\.|$)/, 'test');
    const first = firstOf(callee);
    const [declared] = ts.isIdentifier(first) ? this.symbols.nodesNamedBy(first) : [];
    const value = declared && !seen.has(declared) ? valueOf(declared) : undefined;
    const isExtended =
      value && ts.isCallExpression(value) && /(?:\.extend|^mergeTests)$/.test(value.expression.getText());
    if (!isExtended)
      return ts.isCallExpression(callee.parent) && /\.extend$/.test(callee.getText()) ? '' : name;
    const base =
      value.expression.getText() === 'mergeTests'
        ? 'test'
        : this.testName(headOf(value.expression)!, seen.add(declared!));
    return /^(?:it|test)$/.test(base) ? name.replace(/^[^.]*/, 'test') : name;
  }

  /** The names of a chain. Its first is the exported one, and all from node:assert start with "assert". */
  private dottedName(node: ts.Node): string {
    if (ts.isIdentifier(node)) {
      const [declaration] = this.symbols.declarationsNamedBy(node, 'function');
      if (declaration?.file === 'node:assert') return `assert.${node.text}`;
      return declaration && declaration.name !== 'default' ? declaration.name : node.text;
    }
    const head = headOf(node);
    const start = head ? this.dottedName(head) : '';
    return ts.isPropertyAccessExpression(node) ? `${start}.${node.name.text}` : start;
  }

  private calls(body: ts.Node, isWanted: (name: string) => boolean): boolean {
    const bodies = new Set([body]);
    for (const current of bodies) {
      if (this.chainsIn(current).some(isWanted)) return true;
      for (const helper of this.helpersOf(current)) bodies.add(helper);
    }
    return false;
  }

  private readonly chainsIn = memoize((body: ts.Node): string[] => {
    const names: string[] = [];
    walk(body, (node) => {
      const isWhole = headOf(node) !== undefined && headOf(node.parent) !== node;
      if (isWhole) names.push(this.dottedName(node));
    });
    return names;
  });

  /** The project's functions that a body calls or passes on, local ones too. */
  private readonly helpersOf = memoize((body: ts.Node): ts.Node[] => {
    const { program } = this.symbols;
    const helpers: ts.Node[] = [];
    walk(body, (node) => {
      const isNamedBody = node === body && (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node));
      const names = ts.isCallExpression(node)
        ? [node.expression, ...node.arguments.filter(ts.isIdentifier)]
        : isNamedBody
          ? [node]
          : [];
      for (const name of names) {
        const symbol = program.checker().getSymbolAtLocation(name);
        const declared = this.symbols
          .declarationsOf(symbol, 'function')
          .flatMap((one) => (one instanceof SourceDeclaration ? [one.node] : []));
        const local =
          symbol?.declarations?.filter(
            (one) => ts.isFunctionDeclaration(one) || ts.isVariableDeclaration(one),
          ) ?? [];
        helpers.push(...[...declared, ...local].filter((one) => program.isOwn(one) && !ts.isClassLike(one)));
      }
    });
    return helpers;
  });
}
