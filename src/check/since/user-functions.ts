// Tells whether a function in a config is the same in two versions of that config. A function's own text is not
// enough: in `test: (file) => !BANNED.includes(file.name)`, a change to BANNED changes what it does.
import { getOrCreate, lazy, memoize } from '../../core/collections.js';
import { parseIfLight } from '../../graph/scan/oxc-scanner.js';
import {
  childrenAt,
  childrenOf,
  dottedName,
  keyOf,
  namesDeclaredBy,
  type Node,
} from '../../graph/scan/tree.js';
import { holdsUses } from '../../graph/scan/scopes.js';
import type { CompiledModule } from '../../config/modules.js';

const LAYOUT_FIELDS = ['start', 'end', 'raw'];

/** Equal for code that differs only in layout, quotes and comments. */
function meaningOf(node: Node): string {
  return JSON.stringify(node, (key, value: unknown) => {
    if (LAYOUT_FIELDS.includes(key)) return undefined;
    return typeof value === 'bigint' ? `${value}n` : value;
  });
}

function descendantsOf(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) nodes.push(...childrenOf(node));
  return nodes;
}

function namesUsedIn(node: Node): string[] {
  if (node.type === 'Identifier') return [node.name];
  const parts = Object.keys(node).filter((key) => holdsUses(node, key));
  return parts.flatMap((key) => childrenAt(node, key)).flatMap(namesUsedIn);
}

/** The name by which other code calls a function or constructs a class. */
function callableNameOf(node: Node): string | undefined {
  const [value = node] = childrenAt(node, node.type === 'Property' ? 'value' : 'init');
  if (!/Function|^Class(?:Declaration|Expression)$/.test(value.type)) return undefined;
  return node.type === 'Property' ? keyOf(node) : namesDeclaredBy(node)[0];
}

/** One module of a config, as it was run. */
class ModuleCode {
  readonly nodes: readonly Node[];
  /** By name, the statements that declare a variable or change it, as `names.push(…)` does. */
  private readonly definitions = new Map<string, Node[]>();

  constructor(readonly module: CompiledModule) {
    const isJson = module.file.endsWith('.json');
    const program = parseIfLight(isJson ? `(${module.code})` : module.code, {
      typescript: false,
      jsx: false,
    })?.program;
    this.nodes = program ? descendantsOf(program) : [];
    const define = (name: string, node: Node): void => {
      getOrCreate(this.definitions, name, () => []).push(node);
    };
    for (const node of this.nodes) {
      if (/^(?:VariableDeclarator|FunctionDeclaration|ClassDeclaration)$/.test(node.type))
        for (const name of namesDeclaredBy(node)) define(name, node);
    }
    for (const statement of program?.body ?? []) {
      const [changed] = statement.type === 'ExpressionStatement' ? namesUsedIn(statement) : [];
      if (changed !== undefined && this.definitions.has(changed)) define(changed, statement);
    }
  }

  /** A text that changes only if the module's code does. If the module could not be parsed, it is the source itself. */
  get meaning(): string {
    return this.nodes[0] ? meaningOf(this.nodes[0]) : this.module.code;
  }

  /** The definitions of a name that are in scope at the node `user`. */
  definitionsOf(name: string, user: Node): Node[] {
    const isVisible = (definition: Node): boolean =>
      this.around(definition).every((outer) => !outer.type.includes('Function') || contains(outer, user));
    return (this.definitions.get(name) ?? []).filter(isVisible);
  }

  around(inner: Node): Node[] {
    return this.nodes.filter((node) => node !== inner && contains(node, inner));
  }
}

function contains(outer: { start: number; end: number }, inner: { start: number; end: number }): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The functions of one version of a config. */
export class UserFunctions {
  constructor(private readonly compiled: readonly CompiledModule[]) {}

  /**
   * The meaning of all code that decides what a function does: the function, the variables that it uses, the
   * project's modules that those import, and the calls of the function that made it.
   * A function from a package is known only by its text.
   */
  readonly partsOf = memoize((own: (...args: never[]) => unknown): Set<string> => {
    const text = String(own);
    const parts = new Set<string>();
    const seen = new Set<Node | ModuleCode>();
    for (const module of this.modules()) {
      const { code } = module.module;
      for (let start = code.indexOf(text); start >= 0; start = code.indexOf(text, start + 1)) {
        const node = module.nodes.findLast((one) => contains(one, { start, end: start + text.length }));
        if (node) this.collect(module, node, parts, seen);
      }
    }
    return parts.size > 0 ? parts : new Set([text]);
  });

  private readonly modules = lazy(() => this.compiled.map((module) => new ModuleCode(module)));

  private collect(module: ModuleCode, node: Node, parts: Set<string>, seen: Set<Node | ModuleCode>): void {
    if (seen.has(node)) return;
    seen.add(node);
    parts.add(meaningOf(node));
    const names = new Set(namesUsedIn(node));
    for (const name of names)
      for (const definition of module.definitionsOf(name, node))
        this.collect(module, definition, parts, seen);
    for (const inner of descendantsOf(node)) {
      const imported = inner.type === 'Literal' ? module.module.imports.get(String(inner.value)) : undefined;
      if (imported !== undefined) this.collectModule(imported, parts, seen);
    }

    // In `const maxLines = (most) => ({ test: … })`, the calls of maxLines say what `most` is.
    for (const outer of module.around(node)) {
      const name = callableNameOf(outer);
      const isMaker = name !== undefined && !contains(node, childrenAt(outer, 'value')[0] ?? outer);
      if (isMaker) this.collectCalls(name, parts, seen);
    }
  }

  private collectCalls(name: string, parts: Set<string>, seen: Set<Node | ModuleCode>): void {
    const isName = (node: Node): boolean => dottedName(node).split('.').at(-1) === name;
    for (const module of this.modules()) {
      for (const call of module.nodes) {
        if (call.type !== 'CallExpression' && call.type !== 'NewExpression') continue;
        // An imported function is compiled to `(0, _module.name)(…)`.
        const callee =
          call.callee.type === 'SequenceExpression' ? call.callee.expressions.at(-1)! : call.callee;
        if (!isName(callee)) continue;
        parts.add(`${name}(${call.arguments.map(meaningOf).join()})`);
        for (const argument of call.arguments) this.collect(module, argument, parts, seen);
      }
    }
  }

  private collectModule(file: string, parts: Set<string>, seen: Set<Node | ModuleCode>): void {
    const module = this.modules().find((one) => one.module.file === file);
    if (!module || seen.has(module)) return;
    seen.add(module);
    parts.add(module.meaning);
    for (const imported of module.module.imports.values()) this.collectModule(imported, parts, seen);
  }
}
