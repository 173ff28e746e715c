// Finds which overload or accessor of a declaration a particular use goes to.
import { ts } from 'ts-morph';
import type { Program } from './program.js';
import { isCallee } from './sites.js';
import { wrapped } from './syntax.js';

function accessOf(node: ts.Node): { reads: boolean; writes: boolean } {
  const outer = wrapped(node);
  const { parent } = outer;
  const { SyntaxKind } = ts;
  if (ts.isBinaryExpression(parent) && parent.left === outer) {
    const { kind } = parent.operatorToken;
    const writes = kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment;
    return { reads: kind !== SyntaxKind.EqualsToken, writes };
  }
  const isStep =
    (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) &&
    (parent.operator === SyntaxKind.PlusPlusToken || parent.operator === SyntaxKind.MinusMinusToken);
  const isUnpackedInto = isAssignedPattern(parent);
  return { reads: !isUnpackedInto, writes: isStep || isUnpackedInto };
}

/** `[order.id] = …` and `({ id: order.id } = …)` */
function isAssignedPattern(node: ts.Node): boolean {
  if (
    !ts.isArrayLiteralExpression(node) &&
    !ts.isObjectLiteralExpression(node) &&
    !ts.isPropertyAssignment(node)
  )
    return false;
  const { parent } = node;
  return (
    (ts.isBinaryExpression(parent) &&
      parent.left === node &&
      parent.operatorToken.kind === ts.SyntaxKind.EqualsToken) ||
    isAssignedPattern(parent)
  );
}

/** Whether a use goes to one of a declaration's overloads or accessors that is marked. The one with a body comes first. */
export function reachesMarked(
  twins: readonly ts.Node[],
  use: ts.Node,
  program: Program,
  isMarked: (twin: ts.Node) => boolean,
): boolean {
  if (twins.every(ts.isAccessor)) {
    const { reads, writes } = accessOf(use);
    return twins.some((twin) => (ts.isSetAccessor(twin) ? writes : reads) && isMarked(twin));
  }
  const overloads = twins.filter((twin) => !(twin as ts.FunctionDeclaration).body);
  const marked = twins.filter(isMarked);
  if (marked.length === 0) return false;
  // A mark on the implementation is on all its overloads.
  if (marked.length >= overloads.length || marked.some((twin) => !overloads.includes(twin))) return true;
  const call = wrapped(use).parent;
  const chosen =
    isCallee(use) && ts.isCallLikeExpression(call) ? program.checker().getResolvedSignature(call) : undefined;
  return marked.some((twin) => twin === chosen?.declaration);
}
