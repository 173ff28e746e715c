// Reads one PlantUML line that declares a box or a group, such as `[Web] <<src/web/**>> as web`.
import { type Statement, STEREOTYPE } from './statement.js';

const KEYWORDS =
  'action actor agent artifact boundary card circle cloud collections component control database entity file folder frame hexagon interface label namespace node package person port portin portout process queue rectangle stack storage usecase class enum object map json abstract annotation';
const KEYWORD = new RegExp(
  String.raw`^(abstract\s+class|${KEYWORDS.replaceAll(' ', '|')})\/?(?:\s+|(?=["[{(]))|^\(\)\s*`,
  'i',
);

const TOKEN = new RegExp(
  String.raw`\s*(?:${STEREOTYPE}|(\[\[.*?\]\]|#[^\s{<]+|(?<=\s)\$\w+|(?<=\s)'.*|order\s+\d+)|(\{\s*\}|\{|\[[^\]]*$)|("[^"]*"|\[[^\]]+\]|\([^)]+\)|:[^:]+:|[\w$@\u00a1-\uffff][\w$@./\u00a1-\uffff-]*))`,
  'y',
);
const KIND_OF_BRACKET: Record<string, string> = { '[': 'component', '(': 'usecase', ':': 'actor' };

export interface ReadDeclaration {
  readonly statement: Statement;
  /** A description in `[ ]` or the members of a class follow, and say nothing about dependencies. */
  readonly body?: 'description' | 'members';
}

function isWrapped(name: string): boolean {
  return /^["[(:]/.test(name);
}

function unwrap(name: string): string {
  return isWrapped(name) ? name.slice(1, -1).trim() : name;
}

function identify(words: readonly string[]): { id: string; name: string } | undefined {
  const [first, as, second] = words;
  if (first === undefined) return undefined;
  // A description may follow on the same line: node N [text]
  const described =
    words.length % 2 === 0 && words.at(-1)!.startsWith('[') && words.at(-2)?.toLowerCase() !== 'as';
  const length = described ? words.length - 1 : words.length;
  if (length === 1) return { id: unwrap(first), name: unwrap(first) };
  if (length !== 3 || as?.toLowerCase() !== 'as' || second === undefined) return undefined;
  const aliasComesFirst = second.startsWith('"')
    ? !first.startsWith('"')
    : isWrapped(second) && !isWrapped(first);
  const [id, name] = aliasComesFirst ? [first, second] : [second, first];
  return { id: unwrap(id), name: unwrap(name) };
}

export function readDeclaration(written: string): ReadDeclaration | undefined {
  const text = written.replace(/«/g, '<<').replace(/»/g, '>>');
  const keyword = KEYWORD.exec(text);
  const words: string[] = [];
  const stereotypes: string[] = [];
  let ending: string | undefined;
  for (TOKEN.lastIndex = keyword?.[0].length ?? 0; TOKEN.lastIndex < text.length;) {
    const token = TOKEN.exec(text);
    if (!token) return undefined;
    const [, stereotype, styling, opening, word] = token;
    if (ending !== undefined && !styling?.startsWith("'")) return undefined;
    if (stereotype !== undefined) stereotypes.push(stereotype);
    if (word !== undefined) words.push(word);
    ending ??= opening;
  }

  const kind = keyword ? (keyword[1]?.toLowerCase() ?? 'interface') : KIND_OF_BRACKET[text[0]!];
  // Without a keyword or brackets, only an alias or a stereotype makes a declaration of a word.
  if (kind === undefined && words.length < 3 && stereotypes.length === 0) return undefined;
  if (words.length === 0 && ending === '{' && stereotypes.length === 0)
    return { statement: { type: 'open' } };
  const identity = identify(words);
  if (!identity || identity.id === '') return undefined;

  const hasMembers =
    ending === '{' && /^(?:class|abstract|enum|object|map|json|annotation|entity|interface)/.test(kind ?? '');
  return {
    statement: {
      type: 'element',
      ...identity,
      kind: kind ?? 'component',
      stereotypes,
      opensGroup: ending === '{' && !hasMembers,
      isEmptyGroup: ending?.endsWith('}'),
    },
    body: hasMembers ? 'members' : ending?.startsWith('[') ? 'description' : undefined,
  };
}
