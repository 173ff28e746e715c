// Finds the uses of auto-imported names in a script without parsing it. If it is not sure, it gives up, and
// parsed-names.ts takes over.
import { codeOnly } from '../fast-scanner.js';
import type { Dialect } from '../reference.js';
import { blank, type NameUses, noUses } from './names.js';
import type { Mention } from './word-search.js';

type Role = 'use' | 'declared' | 'key' | 'property';

const STATEMENT_WITH_FROM = /\b(import|export)\b([\w$\s,{}*]+?)\bfrom\s*["']/g;
const LOCAL_NAME = /[\w$]+(?![\w$]|\s+as\b)/g;
const DECLARING =
  /(?:^|[^\w$.])(?:const|let|var|function\s*\*?|class|type|interface|enum|namespace|using|infer|import)\s+$/;
const AT_TOP_LEVEL =
  /(?:^|\n)(?:export |declare |default |async )*(?:const|let|var|function|class|type|interface|enum) $/;
const BEFORE_MEMBER =
  /(?:[{},;*]|\n|\b(?:async|get|set|static|public|private|protected|readonly|abstract))\s*$/;
const CONTEXT = 60;

function afterBrackets(code: string, open: number): string | undefined {
  for (let at = open, depth = 0; at < code.length; at++) {
    if (code[at] === '(') depth++;
    else if (code[at] === ')' && --depth === 0) return code.slice(at + 1, at + CONTEXT);
  }
  return undefined;
}

/** The offset of the innermost bracket that is open at `start`, or -1. */
function openBefore(code: string, start: number): number {
  for (let at = start, depth = 0; at >= 0; at--) {
    const one = code[at];
    if (one === ')' || one === ']' || one === '}') depth++;
    else if ((one === '(' || one === '[' || one === '{') && depth-- === 0) return at;
  }
  return -1;
}

/** Whether the parentheses around a place hold values, not parameters. */
function isAmongArguments(code: string, start: number): boolean {
  const open = openBefore(code, start);
  if (code[open] !== '(') return false;
  const before = code.slice(Math.max(0, open - CONTEXT), open);
  return (
    !/\bfunction\b/.test(before) &&
    /^\s*(?:[)\],;.}]|(?<=\n\s*)[\w$]|$)/.test(afterBrackets(code, open) ?? '{')
  );
}

function roleOf(code: string, start: number, end: number): Role | undefined {
  const before = code.slice(Math.max(0, start - CONTEXT), start);
  const after = code.slice(end, end + CONTEXT).trimStart();
  const last = before.trimEnd().at(-1) ?? '';
  if ((last === '' && start > CONTEXT) || (after === '' && end + CONTEXT < code.length)) return undefined;
  if (before.endsWith('#') || /(?<!\.)\.\s*$/.test(before) || /\d$/.test(before)) return 'property';
  if (DECLARING.test(before))
    return AT_TOP_LEVEL.test(before) && openBefore(code, start) < 0 ? 'declared' : undefined;
  const mayBeMember = BEFORE_MEMBER.test(before);
  if (after.startsWith('(')) {
    const next = mayBeMember ? (afterBrackets(code, end) ?? '') : '';
    return /^\s*[{:]/.test(next) ? undefined : 'use';
  }
  if (/^\??\.|^[[`]/.test(after)) return 'use';
  if (after.startsWith('<')) return mayBeMember ? undefined : 'use';
  if (/^\??\s*:/.test(after) && last !== '?')
    return '{,;'.includes(last) && code[openBefore(code, start)] === '{' ? 'key' : undefined;
  if (/^[,)]/.test(after) && '(,'.includes(last) && isAmongArguments(code, start)) return 'use';
  const mayBind = mayBeMember || '([:.<'.includes(last) || /\bas\s+$/.test(before);
  return after.startsWith('=>') || mayBind ? undefined : 'use';
}

/** Undefined means "ask the parser". */
export function namesFast(
  script: string,
  dialect: Dialect,
  mentionsIn: (code: string) => Mention[],
): NameUses | undefined {
  const uses = noUses();
  const wanted = new Set(mentionsIn(script).map(([name]) => name));
  if (wanted.size === 0) return uses;
  const code = codeOnly(script, dialect)?.replace(
    STATEMENT_WITH_FROM,
    (statement, keyword: string, clause: string) => {
      for (const name of keyword === 'import' ? (clause.match(LOCAL_NAME) ?? []) : [])
        if (wanted.has(name)) uses.declared.add(name);
      return blank(statement);
    },
  );
  if (code === undefined) return undefined;
  for (const [name, index] of mentionsIn(code)) {
    if (uses.declared.has(name)) continue;
    const role = roleOf(code, index, index + name.length);
    if (role === undefined) return undefined;
    if (role === 'declared') uses.declared.add(name);
    else if (role === 'key') uses.keys.add(name);
    else if (role === 'use' && !uses.free.has(name)) uses.free.set(name, index);
  }
  for (const name of uses.declared) uses.free.delete(name);
  return uses;
}
