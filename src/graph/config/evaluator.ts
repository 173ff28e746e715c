// Works out the expressions of a config as far as they are plain. Nothing of the config is run.
import { lazy } from '../../core/collections.js';
import { escapeRegExp, lineAt } from '../../core/text.js';
import { childrenAt, childrenOf, dottedName, keyOf, namesDeclaredBy, type Node } from '../scan/tree.js';
import { type Environment, partOfUrl } from './environment.js';
import { type Callable, fieldOf, Fields, merged, Unknown, type Value } from './value.js';

export type Constants = ReadonlyMap<string, () => Value>;
type Of<T extends Node['type']> = Extract<Node, { type: T }>;

export interface Script {
  readonly file: string;
  readonly text: string;
  readonly environment: Environment;
  /** The exports of a module that it imports, if they can be known. */
  load(specifier: string): Value;
}

/** Helpers may call each other without end. */
const MOST_STEPS = 200_000;
/** Functions with such a name, like `defineConfig`, are taken to return the config that they get. */
const PASSES_CONFIG_ON = /(?:^|\.)(?:define\w*Config|with[A-Z]\w*|merge\w*|assign|freeze)$/;

function isFunction(node: Node): boolean {
  return /^(?:Arrow)?Function(?:Expression|Declaration)$/.test(node.type);
}

function returnsIn(node: Node): Node[] {
  return node.type === 'ReturnStatement'
    ? [node]
    : childrenOf(node).flatMap((child) => (isFunction(child) ? [] : returnsIn(child)));
}

export class Evaluator {
  private steps = 0;

  constructor(private readonly script: Script) {}

  unknown({ start }: Node): Unknown {
    return new Unknown(() => ({ file: this.script.file, line: lineAt(this.script.text, start) }));
  }

  /** The scope inside a block or function. `args` are those of a call, where there is one. */
  scopeIn(node: Node, outer: Constants, args?: readonly Value[]): Constants {
    const statements =
      node.type === 'Program' || node.type === 'BlockStatement' ? childrenAt(node, 'body') : [];
    const parameters = isFunction(node) ? childrenAt(node, 'params') : [];
    if (statements.length + parameters.length === 0) return outer;
    const scope = new Map(outer);
    for (const statement of statements) this.declare(statement, scope);
    parameters.forEach((parameter, at) => {
      const given = parameter.type === 'RestElement' ? args?.slice(at) : args?.[at];
      this.bind(parameter, () => (args ? given : this.unknown(parameter)), scope);
    });
    return scope;
  }

  evaluate(node: Node, scope: Constants): Value {
    if (++this.steps > MOST_STEPS) return this.unknown(node);
    try {
      return this.valueOf(node, scope);
    } catch {
      return this.unknown(node);
    }
  }

  private declare(statement: Node, scope: Map<string, () => Value>): void {
    if (statement.type === 'ExportNamedDeclaration' && statement.declaration)
      return this.declare(statement.declaration, scope);
    for (const name of namesDeclaredBy(statement)) scope.set(name, () => this.unknown(statement));
    if (statement.type === 'FunctionDeclaration' && statement.id)
      scope.set(statement.id.name, () => this.closure(statement, scope));
    for (const { id, init } of statement.type === 'VariableDeclaration' ? statement.declarations : [])
      if (init)
        this.bind(
          id,
          lazy(() => this.allowingChanges(id, this.evaluate(init, scope))),
          scope,
        );
    if (statement.type !== 'ImportDeclaration') return;
    const module = lazy(() => this.script.load(statement.source.value) ?? this.unknown(statement));
    for (const one of statement.specifiers) {
      const name =
        one.type === 'ImportSpecifier'
          ? dottedName(one.imported)
          : one.type === 'ImportDefaultSpecifier'
            ? 'default'
            : undefined;
      scope.set(one.local.name, () =>
        name === undefined ? module() : (fieldOf(module(), name) ?? this.unknown(one)),
      );
    }
  }

  private bind(pattern: Node, value: () => Value, scope: Map<string, () => Value>): void {
    for (const name of namesDeclaredBy(pattern)) scope.set(name, () => this.unknown(pattern));
    if (pattern.type === 'Identifier') scope.set(pattern.name, value);
    if (pattern.type === 'RestElement') this.bind(pattern.argument, value, scope);
    if (pattern.type === 'AssignmentPattern')
      this.bind(pattern.left, () => value() ?? this.evaluate(pattern.right, scope), scope);
    for (const property of pattern.type === 'ObjectPattern' ? pattern.properties : [])
      if (property.type === 'Property')
        this.bind(
          property.value,
          () => fieldOf(value(), keyOf(property) ?? '') ?? this.unknown(property),
          scope,
        );
  }

  /** A variable that is assigned to, or added to, later is not all that it starts as. */
  private allowingChanges(id: Node, value: Value): Value {
    if (id.type !== 'Identifier') return value;
    const name = String.raw`(?<![\w$.]|(?:const|let|var)\s+)${escapeRegExp(id.name)}`;
    const has = (change: string): boolean => new RegExp(change).test(this.script.text);
    if (has(String.raw`(?:^|[\n;{)])\s*${name}\s*=[^=>]`)) return this.unknown(id);
    if (Array.isArray(value))
      return has(String.raw`${name}\.(?:push|unshift)\(`) ? [...value, this.unknown(id)] : value;
    const isAddedTo = has(String.raw`${name}(?:\.[\w$]+|\[.*\])\s*=[^=]|assign\(\s*${name}\s*,`);
    return value instanceof Fields && isAddedTo ? merged([value, this.unknown(id)]) : value;
  }

  private valueOf(node: Node, scope: Constants): Value {
    const inner = (part: Node): Value => this.evaluate(part, scope);
    switch (node.type) {
      case 'Literal':
        return typeof node.value === 'bigint' ? this.unknown(node) : node.value;
      case 'TemplateLiteral':
        return this.joined(
          node,
          node.quasis.flatMap(({ value }, at) => [
            value.cooked,
            node.expressions[at] ? inner(node.expressions[at]) : '',
          ]),
        );
      case 'BinaryExpression':
        return node.operator === '+'
          ? this.joined(node, [inner(node.left), inner(node.right)])
          : this.unknown(node);
      case 'ArrayExpression':
        return this.items(childrenAt(node, 'elements'), scope);
      case 'ObjectExpression':
        return merged(node.properties.map((property) => this.fieldsOf(property, scope)));
      case 'Identifier':
        return scope.has(node.name)
          ? scope.get(node.name)!()
          : node.name === 'undefined'
            ? undefined
            : this.global(node);
      case 'MemberExpression':
        return this.member(node, scope);
      case 'CallExpression':
      case 'NewExpression':
        return this.call(node, scope);
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
        return this.closure(node, scope);
      case 'ConditionalExpression':
        return this.either(node, inner(node.consequent), inner(node.alternate));
      case 'LogicalExpression': {
        // What an environment variable or a mode may switch on counts, and so does a default.
        const left = node.operator === '&&' ? undefined : inner(node.left);
        return left && !(left instanceof Unknown) ? left : inner(node.right);
      }
      case 'AwaitExpression':
        return inner(node.argument);
      default:
        // "as", "satisfies", "!" and "?." change no value.
        return 'expression' in node && typeof node.expression === 'object'
          ? inner(node.expression)
          : this.unknown(node);
    }
  }

  private global(node: Node): Value {
    return this.script.environment.global(dottedName(node)) ?? this.unknown(node);
  }

  private joined(node: Node, parts: readonly Value[]): Value {
    return parts.every((part) => typeof part === 'string') ? parts.join('') : this.unknown(node);
  }

  /** The value of a condition that cannot be decided. Both branches count, since some build may take each. */
  private either(node: Node, first: Value, second: Value): Value {
    if (!first || !second || first === second) return first || second;
    if (first instanceof Fields || second instanceof Fields) return merged([second, first]);
    return first instanceof Unknown && second instanceof Unknown
      ? this.unknown(node)
      : [first, second].flat();
  }

  private items(nodes: readonly Node[], scope: Constants): Value[] {
    return nodes.flatMap((item) =>
      item.type === 'SpreadElement' ? this.evaluate(item.argument, scope) : [this.evaluate(item, scope)],
    );
  }

  private fieldsOf(property: Of<'ObjectExpression'>['properties'][number], scope: Constants): Value {
    if (property.type === 'SpreadElement') {
      const spread = this.evaluate(property.argument, scope);
      // "...config.resolve.alias" hands on what the tool has by itself.
      const source =
        property.argument.type === 'ChainExpression' ? property.argument.expression : property.argument;
      return spread instanceof Unknown && /\.resolve(?:\.alias)?$/.test(dottedName(source))
        ? undefined
        : spread;
    }
    const key = keyOf(property) ?? this.evaluate(property.key, scope);
    return typeof key === 'string'
      ? new Fields([[key, this.evaluate(property.value, scope)]])
      : this.unknown(property);
  }

  private member(node: Of<'MemberExpression'>, scope: Constants): Value {
    const key = node.computed ? this.evaluate(node.property, scope) : node.property.name;
    const owner = this.evaluate(node.object, scope);
    if (owner instanceof Unknown) return this.global(node);
    if (Array.isArray(owner) && key === 'filter') return () => owner;
    const value =
      typeof key !== 'string'
        ? undefined
        : typeof owner === 'string'
          ? partOfUrl(owner, key)
          : fieldOf(owner, key);
    return value ?? this.unknown(node);
  }

  private call(node: Of<'CallExpression' | 'NewExpression'>, scope: Constants): Value {
    const name = dottedName(node.callee);
    const args = this.items(node.arguments, scope);
    if (name === 'require' && typeof args[0] === 'string')
      return this.script.load(args[0]) ?? this.unknown(node);
    const callee = this.evaluate(node.callee, scope);
    if (typeof callee === 'function') return callee(args);
    if (!PASSES_CONFIG_ON.test(name)) return this.unknown(node);
    return args.length === 1 ? args[0] : merged(args);
  }

  private closure(node: Node, outer: Constants): Callable {
    return (args) => {
      const [body] = childrenAt(node, 'body') as [Node];
      const scope = this.scopeIn(body, this.scopeIn(node, outer, args));
      if (body.type !== 'BlockStatement') return this.evaluate(body, scope);
      const results = returnsIn(body).flatMap((statement) => childrenAt(statement, 'argument'));
      return results
        .map((result) => this.evaluate(result, scope))
        .reduce((a, b) => this.either(node, a, b), undefined);
    };
  }
}
