// Finds the function that a constant stands for, as in `const persist = save`, `save.bind(db)`, or the result of a
// factory.
import { ts } from 'ts-morph';
import type { Declaration } from '../core/code.js';
import type { Symbols } from './symbols.js';
import { isRequire, signatureOf, unwrapped, valueOf, walk } from './syntax.js';

/** Whether a declaration may give another name to a function, by its syntax alone. */
export function mayBeAlias(node: ts.Node): boolean {
  if (ts.isBindingElement(node))
    return (
      ts.isObjectBindingPattern(node.parent) &&
      ts.isVariableDeclaration(node.parent.parent) &&
      ts.isIdentifier(node.name)
    );
  const value = valueOf(node);
  // A field such as `save = action(() => …)` is a method of its own, and its name is too common to look up for nothing.
  if (
    ts.isPropertyDeclaration(node) &&
    value &&
    ts.isCallExpression(value) &&
    value.arguments.some(ts.isFunctionLike)
  )
    return false;
  return value !== undefined && !isRequire(value) && mayNameFunction(value);
}

function mayNameFunction(value: ts.Node): boolean {
  return (
    ts.isIdentifier(value) ||
    ts.isPropertyAccessExpression(value) ||
    ts.isCallExpression(value) ||
    ts.isAwaitExpression(value) ||
    alternativesOf(value) !== undefined
  );
}

function alternativesOf(value: ts.Node): ts.Node[] | undefined {
  if (ts.isConditionalExpression(value)) return [value.whenTrue, value.whenFalse];
  const { QuestionQuestionToken, BarBarToken } = ts.SyntaxKind;
  const isFallback =
    ts.isBinaryExpression(value) && [QuestionQuestionToken, BarBarToken].includes(value.operatorToken.kind);
  return isFallback ? [value.left, value.right] : undefined;
}

function returnedBy(factory: ts.Node): ts.Node[] {
  const { body } = (signatureOf(factory) ?? {}) as { body?: ts.Node };
  if (!body || !ts.isBlock(body)) return body ? [body] : [];
  const values: ts.Node[] = [];
  walk(body, (node) => {
    if (ts.isReturnStatement(node) && node.expression) values.push(node.expression);
    return !ts.isFunctionLike(node) && !ts.isExpression(node);
  });
  return values;
}

export class AliasFinder {
  private readonly known = new Map<ts.Node, readonly Declaration[]>();

  constructor(private readonly symbols: Symbols) {}

  /** The functions that a callee stands for. After `const persist = save`, that is `save` for the callee `persist`. */
  behind(callee: ts.Node): Declaration[] {
    if (ts.isCallExpression(callee)) return this.resultOf(callee);
    return this.symbols.nodesNamedBy(callee).flatMap((node) => this.heldBy(node));
  }

  /** The functions that a variable or a field holds. */
  heldBy(node: ts.Node): readonly Declaration[] {
    if (!mayBeAlias(node) || !this.symbols.program.isOwn(node)) return [];
    if (!this.known.has(node)) {
      // Set first, so that `const a = b, b = a` ends the search.
      this.known.set(node, []);
      this.known.set(node, ts.isBindingElement(node) ? this.pickedBy(node) : this.meaningOf(valueOf(node)!));
    }
    return this.known.get(node)!;
  }

  private meaningOf(written: ts.Node): Declaration[] {
    const value = unwrapped(written);
    if (ts.isAwaitExpression(value)) return this.meaningOf(value.expression);
    if (ts.isCallExpression(value)) return this.resultOf(value);
    if (ts.isIdentifier(value) || ts.isPropertyAccessExpression(value))
      return [...this.symbols.declarationsNamedBy(value, 'function'), ...this.behind(value)];
    return alternativesOf(value)?.flatMap((one) => this.meaningOf(one)) ?? [];
  }

  /** `const { save } = repository` */
  private pickedBy(element: ts.BindingElement): Declaration[] {
    const { symbols } = this;
    const name = (element.propertyName ?? element.name).getText();
    const { initializer } = element.parent.parent;
    const standIn = initializer && symbols.memberOfStandIn(unwrapped(initializer), name, 'function');
    if (standIn) return [standIn];
    const property = symbols.program.checker().getTypeAtLocation(element.parent).getProperty(name);
    const onward = property?.declarations?.flatMap((node) => this.heldBy(node)) ?? [];
    return [...symbols.declarationsOf(property, 'function'), ...onward];
  }

  private resultOf(call: ts.CallExpression): Declaration[] {
    const callee = unwrapped(call.expression);
    if (ts.isPropertyAccessExpression(callee) && callee.name.text === 'bind')
      return this.meaningOf(callee.expression);
    const factories = this.symbols
      .nodesNamedBy(callee)
      .filter((node) => signatureOf(node) && this.symbols.program.isOwn(node));
    return factories.flatMap((factory) => {
      if (!this.known.has(factory)) {
        this.known.set(factory, []);
        this.known.set(
          factory,
          returnedBy(factory).flatMap((value) => this.handedOut(unwrapped(value))),
        );
      }
      return this.known.get(factory)!;
    });
  }

  /** A function that lives inside its factory has a name all the same. */
  private handedOut(value: ts.Node): Declaration[] {
    const meaning = this.meaningOf(value);
    if (meaning.length > 0) return meaning;
    const nodes = ts.isIdentifier(value)
      ? this.symbols.nodesNamedBy(value)
      : ts.isFunctionExpression(value) && value.name
        ? [value]
        : [];
    return nodes.filter(signatureOf).map((node) => this.symbols.innerDeclarationOf(node, 'function'));
  }
}
