// Parses the config of another tool, such as vite.config.ts, and finds settings in it without running it.
import { lazy } from '../../core/collections.js';
import { isSourceFile } from '../../core/paths.js';
import { parseIfLight } from '../scan/oxc-scanner.js';
import { dialectOfFile } from '../scan/scan.js';
import { childrenOf, dottedName, namesDeclaredBy, type Node } from '../scan/tree.js';
import { type Constants, Evaluator, type Script } from './evaluator.js';
import { fieldOf, Fields, merged, type Value } from './value.js';

/** A node, and a way to work out any expression at its place. */
export interface Located {
  readonly node: Node;
  readonly evaluate: (expression: Node) => Value;
}

/** A tool's config in JavaScript, TypeScript or JSON, parsed and never run. */
export class ConfigScript {
  private readonly evaluator: Evaluator;

  private constructor(
    private readonly script: Script,
    private readonly tree: () => Node,
  ) {
    this.evaluator = new Evaluator(script);
  }

  /** Undefined if it has a syntax error. */
  static parse(script: Script): ConfigScript | undefined {
    const isJson = !isSourceFile(script.file);
    const text = isJson ? `module.exports = ${script.text}` : script.text;
    const parsed = parseIfLight(text, dialectOfFile(isJson ? '.js' : script.file));
    return parsed && new ConfigScript({ ...script, text }, () => parsed.program);
  }

  mentions(word: RegExp): boolean {
    return word.test(this.script.text);
  }

  /** The relative modules that it imports. */
  get localImports(): string[] {
    return [...this.script.text.matchAll(/(?:from|require\()\s*["'](\.[^"']*)["']/g)].map(
      ([, specifier]) => specifier!,
    );
  }

  /** The exports of the config, as an import of it would give them. */
  readonly exports = lazy((): Value => {
    const program = this.tree();
    const scope = this.evaluator.scopeIn(program, new Map());
    const parts = childrenOf(program).map((statement) => this.exportedBy(statement, scope));
    const all = merged(parts);
    return all.has('default') ? all : all.set('default', all);
  });

  /** Its default export, or what that returns if it is a function. */
  get settings(): Value {
    const exported = fieldOf(this.exports(), 'default');
    const given = this.evaluator.unknown(this.tree());
    return typeof exported === 'function' ? exported([given, given]) : exported;
  }

  /** All nodes, wherever they stand: in a function, a branch or a list of configs. */
  readonly nodes = lazy((): readonly Located[] => {
    const found: Located[] = [];
    const visit = (node: Node, outer: Constants): void => {
      const scope = this.evaluator.scopeIn(node, outer);
      found.push({ node, evaluate: (expression) => this.evaluator.evaluate(expression, scope) });
      for (const child of childrenOf(node)) visit(child, scope);
    };
    visit(this.tree(), new Map());
    return found;
  });

  /** The first argument of each call of a function. */
  optionsOf(callee: RegExp): Value[] {
    return this.nodes().flatMap(({ node, evaluate }) =>
      node.type === 'CallExpression' && node.arguments[0] && callee.test(dottedName(node.callee))
        ? [evaluate(node.arguments[0])]
        : [],
    );
  }

  private exportedBy(statement: Node, scope: Constants): Value {
    const valueOf = (node: Node): Value => this.evaluator.evaluate(node, scope);
    if (statement.type === 'ExportDefaultDeclaration')
      return new Fields([['default', valueOf(statement.declaration)]]);
    if (statement.type === 'ExportAllDeclaration') return this.script.load(statement.source.value);
    if (statement.type === 'ExportNamedDeclaration') {
      const module = statement.source
        ? (this.script.load(statement.source.value) ?? this.evaluator.unknown(statement))
        : undefined;
      return new Fields([
        ...namesDeclaredBy(statement).map((name) => [name, scope.get(name)!()] as const),
        ...statement.specifiers.map(
          ({ local, exported }) =>
            [dottedName(exported), module ? fieldOf(module, dottedName(local)) : valueOf(local)] as const,
        ),
      ]);
    }
    if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'AssignmentExpression')
      return undefined;
    const [target, value] = [dottedName(statement.expression.left), statement.expression.right];
    if (target === 'module.exports') {
      const whole = valueOf(value);
      return merged([whole]).set('default', whole);
    }
    const name = /^(?:module\.)?exports\.([\w$]+)$/.exec(target)?.[1];
    return name === undefined ? undefined : new Fields([[name, valueOf(value)]]);
  }
}
