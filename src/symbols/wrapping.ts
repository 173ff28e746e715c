// Decides whether a variable that gets the result of a call counts as a function. `const View = memo(() => …)` does,
// and `const names = all.map(() => …)` does not.
import { ts } from 'ts-morph';
import type { Program } from './program.js';
import { signatureOf, unwrapped, valueOf } from './syntax.js';

export interface NameLookup {
  readonly program: Program;
  nodesNamedBy(name: ts.Node): readonly ts.Node[];
}

/** What takes a function and gives a plain value. Asked only where the types do not say. */
const GIVES_VALUE =
  /^(?:map|flatMap|filter|find\w*|reduce\w*|some|every|forEach|sort|toSorted|\w+By|mapValues|from|replace\w*|then|catch|finally|on|once|listen|subscribe|use|set(?:Timeout|Interval|Immediate)|computed|derived|readable|writable|atom|watch\w*|effect|useMemo|useState|use(?:Async|Lazy)\w+|refine|superRefine|transform|preprocess|default|describe|\$\w+)$/;

function calleeName({ expression }: ts.CallExpression): string {
  const callee = unwrapped(expression);
  return ts.isPropertyAccessExpression(callee)
    ? callee.name.text
    : ts.isIdentifier(callee)
      ? callee.text
      : '';
}

/** The function that a call is given: written in place, by its name, or inside another such call. */
function functionIn(value: ts.Node, symbols: NameLookup): ts.Node | undefined {
  if (!ts.isCallExpression(value)) return undefined;
  const given = value.arguments.map(unwrapped).reverse();
  const named = (argument: ts.Node): ts.Node | undefined =>
    ts.isIdentifier(argument)
      ? symbols.nodesNamedBy(argument).find((node) => symbols.program.isOwn(node) && signatureOf(node))
      : functionIn(argument, symbols);
  return given.find(ts.isFunctionLike) ?? given.map(named).find(Boolean);
}

/** For a variable that holds a wrapped function: that function, or its declaration. */
export function wrappedBy(node: ts.Node, symbols: NameLookup): ts.Node | undefined {
  const value = valueOf(node);
  const inner = value && functionIn(value, symbols);
  if (!inner) return undefined;
  const type = symbols.program.checker().getTypeAtLocation(value);
  const isUnknown = (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
  const isFunction = isUnknown
    ? !GIVES_VALUE.test(calleeName(value as ts.CallExpression))
    : type.getCallSignatures().length > 0;
  return isFunction ? inner : undefined;
}
