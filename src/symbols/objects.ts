// What is known of the object before a dot where the checker knows nothing, since it comes from a package that is not read.
//
// In `private http = inject(HttpClient)`, the checker takes `http` for anything. The code still says what its class is.
import { ts } from 'ts-morph';
import type { Declaration, ObjectNames } from '../core/code.js';
import { firstResult } from '../core/collections.js';
import { SourceDeclaration } from './declaration.js';
import { isStandIn } from './outside.js';
import type { Symbols } from './symbols.js';
import { signatureOf, unwrapped, valueOf } from './syntax.js';

/** `const a = b, b = a` must end. */
const MOST_STEPS = 8;
/** Such a type stands for its first argument. */
const WRAPPING_TYPE = /^(?:Promise|Readonly|NonNullable|Awaited)$/;

function isClass({ writtenKind }: Declaration): boolean {
  return writtenKind === 'class' || writtenKind === 'interface' || writtenKind === 'type';
}

export class Objects {
  constructor(private readonly symbols: Symbols) {}

  namesOf(object: ts.Node): ObjectNames {
    const isName = ts.isIdentifier(object) || ts.isPropertyAccessExpression(object);
    const named = isName ? this.symbols.declarationsNamedBy(object, 'variable') : [];
    const classes = this.classesOf(object).flatMap((one) => [one, ...one.extends, ...one.implements]);
    return {
      variables: isName ? [object.getText().replace(/[\s?!#]/g, ''), ...named.map(({ name }) => name)] : [],
      classes: classes.flatMap(({ name, qualifiedName }) => [name, qualifiedName]),
    };
  }

  /** By its type, or else by what the code says. For `Order.findAll`, it is the class itself. */
  classesOf(object: ts.Node): Declaration[] {
    const checker = this.symbols.program.checker();
    const type = checker.getNonNullableType(checker.getTypeAtLocation(object));
    if (type.flags & ts.TypeFlags.Any) return [this.writtenClassOf(object) ?? []].flat();
    const apparent = checker.getApparentType(type);
    const parts = apparent.isUnionOrIntersection() ? apparent.types : [apparent];
    const byType = [type.aliasSymbol, ...parts.map((part) => part.getSymbol())].flatMap((symbol) =>
      this.symbols.declarationsOf(symbol, 'class'),
    );
    // A package may call its class otherwise than it exports it.
    return [...byType, this.writtenClassOf(object) ?? []].flat().filter(isClass);
  }

  /** The class that an annotation, `new X`, `inject(X)` or the return type of a function gives an expression. */
  writtenClassOf(expression: ts.Node, steps = 0): Declaration | undefined {
    if (steps > MOST_STEPS) return undefined;
    const onward = (node: ts.Node | undefined): Declaration | undefined =>
      node && this.writtenClassOf(node, steps + 1);
    if (ts.isAssertionExpression(expression))
      return this.classIn(expression.type) ?? onward(expression.expression);
    if (
      ts.isParenthesizedExpression(expression) ||
      ts.isNonNullExpression(expression) ||
      ts.isAwaitExpression(expression)
    )
      return onward(expression.expression);
    if (ts.isNewExpression(expression)) return this.classNamed(expression.expression);
    if (ts.isConditionalExpression(expression))
      return onward(expression.whenTrue) ?? onward(expression.whenFalse);
    if (ts.isBinaryExpression(expression)) return onward(expression.right) ?? onward(expression.left);
    if (ts.isCallExpression(expression)) return this.classReturnedBy(expression, steps);
    if (!ts.isIdentifier(expression) && !ts.isPropertyAccessExpression(expression)) return undefined;
    return firstResult(this.nodesNamedBy(expression, steps), (node) => {
      const { type, initializer } = node as ts.VariableDeclaration;
      // In JavaScript, "this.db = new Pool()" declares a field.
      const assigned = ts.isPropertyAccessExpression(node) ? valueOf(node.parent) : valueOf(node);
      return this.classIn(type) ?? (ts.isBindingElement(node) ? undefined : onward(assigned ?? initializer));
    });
  }

  /** The member of a class whose types are known. */
  propertyOf(owner: Declaration, name: string): ts.Symbol | undefined {
    if (!(owner instanceof SourceDeclaration)) return undefined;
    return this.symbols.program.checker().getTypeAtLocation(owner.node).getProperty(name);
  }

  /** The class of a package from which a member that nobody declares must come. */
  packageClassOf(object: ts.Node): Declaration | undefined {
    return this.classesOf(object)
      .flatMap((one) => [one, ...one.extends])
      .find(isStandIn);
  }

  private nodesNamedBy(name: ts.Identifier | ts.PropertyAccessExpression, steps: number): readonly ts.Node[] {
    const nodes = this.symbols.nodesNamedBy(name);
    if (nodes.length > 0 || ts.isIdentifier(name)) return nodes;
    const owner = this.writtenClassOf(name.expression, steps + 1);
    return (owner && this.propertyOf(owner, name.name.text)?.declarations) ?? [];
  }

  private classReturnedBy(call: ts.CallExpression, steps: number): Declaration | undefined {
    const callee = unwrapped(call.expression);
    if (!ts.isIdentifier(callee) && !ts.isPropertyAccessExpression(callee)) return undefined;
    const [first] = call.arguments;
    if (first && ts.isIdentifier(callee) && callee.text === 'inject')
      return this.classIn(call.typeArguments?.[0]) ?? this.classNamed(first);
    return firstResult(this.nodesNamedBy(callee, steps), (node) => this.classIn(signatureOf(node)?.type));
  }

  private classIn(type: ts.TypeNode | undefined): Declaration | undefined {
    if (!type) return undefined;
    if (ts.isUnionTypeNode(type) || ts.isIntersectionTypeNode(type))
      return firstResult(type.types, (part) => this.classIn(part));
    if (ts.isTypeQueryNode(type)) return this.classNamed(type.exprName);
    if (!ts.isTypeReferenceNode(type)) return undefined;
    if (WRAPPING_TYPE.test(type.typeName.getText())) return this.classIn(type.typeArguments?.[0]);
    const named = this.classNamed(type.typeName);
    // "type Db = Knex" is another name for that class.
    const aliased =
      named instanceof SourceDeclaration && ts.isTypeAliasDeclaration(named.node)
        ? named.node.type
        : undefined;
    return (
      (aliased && ts.isTypeReferenceNode(aliased) ? this.classNamed(aliased.typeName) : undefined) ?? named
    );
  }

  private classNamed(name: ts.Node): Declaration | undefined {
    return this.symbols.declarationsNamedBy(name, 'class').find(isClass);
  }
}
