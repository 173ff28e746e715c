// Finds the code that no other file can depend on, so that an edit of it concerns its own file alone.
//
// The body of `function total(): number { … }` is such code. Without the ": number" it is not, because the type
// is then inferred from the body. Nor is a body that may return a function, since rules follow what a factory returns.
import { ts } from 'ts-morph';
import { unwrapped, walk } from './syntax.js';

const PLAIN_DATA = /^(?:Promise<)?(?:void|never|string|number|boolean|[\w.]+\[\]|[\w$]+ is .*)>?$/;

function isJsx(node: ts.Node): boolean {
  return ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node);
}

/** What each `return` of a body gives. It is undefined for a bare `return`. */
function returnedIn(body: ts.Block): (ts.Node | undefined)[] {
  const values: (ts.Node | undefined)[] = [];
  walk(body, (node) => {
    if (ts.isReturnStatement(node)) values.push(node.expression);
    return !ts.isFunctionLike(node) && !ts.isExpression(node);
  });
  return values;
}

function isJsxOrNull(value: ts.Node | undefined): boolean {
  if (value && ts.isParenthesizedExpression(value)) return isJsxOrNull(value.expression);
  return value !== undefined && (isJsx(value) || value.kind === ts.SyntaxKind.NullKeyword);
}

function isSurelyData(value: ts.Node | undefined): boolean {
  const inner = value && unwrapped(value);
  return (
    !inner ||
    isJsxOrNull(inner) ||
    ts.isObjectLiteralExpression(inner) ||
    ts.isArrayLiteralExpression(inner) ||
    ts.isNewExpression(inner)
  );
}

/** The type of such a function is "void" or an element, whatever else its body says. */
function hasObviousType(owner: ts.FunctionLikeDeclaration, body: ts.Block): boolean {
  // A constructor gives fields their types, and a generator's type comes from what it yields.
  if (ts.isConstructorDeclaration(owner) || owner.asteriskToken) return false;
  const values = returnedIn(body);
  const last = body.statements.at(-1);
  if (last && ts.isReturnStatement(last) && values.every(isJsxOrNull)) return true;
  // Other functions that return nothing have the type "never" if they always throw.
  const isAlwaysVoid =
    ts.isFunctionDeclaration(owner) || (ts.isClassLike(owner.parent) && ts.isMethodDeclaration(owner));
  return isAlwaysVoid && values.every((value) => value === undefined);
}

export function isHidden(node: ts.Node): boolean {
  if (isJsx(node)) return true;
  const owner = node.parent as ts.FunctionLikeDeclaration;
  if (owner.body !== node || !ts.isFunctionLike(owner)) return false;
  if (owner.type && PLAIN_DATA.test(owner.type.getText())) return true;
  if (!ts.isBlock(node)) return false;
  return owner.type ? returnedIn(node).every(isSurelyData) : hasObviousType(owner, node);
}

/** The little that other files can see of a hidden body: whether it returns an element, null or nothing. */
export function visiblePartOf(body: ts.Block): string {
  if ((body.parent as ts.FunctionLikeDeclaration).type) return '';
  const kinds = returnedIn(body).flatMap((value) =>
    value ? (isJsx(unwrapped(value)) ? 'element' : 'null') : [],
  );
  return [...new Set(kinds)].sort().join();
}
