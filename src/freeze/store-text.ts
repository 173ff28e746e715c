// Parses and prints the text of a store file, in format v1.
import { compareText } from '../core/collections.js';
import { ArchfreezeError } from '../core/error.js';
import { composed, isAscii } from '../core/paths.js';
import { escapeCharacter, printable, splitLines } from '../core/text.js';

const HEADER = '# archfreeze store v1';
const ANY_HEADER = /^#\s*archfreeze\s+store\s+v(\d+)/i;
const CONFLICT_MARKER = /^(?:([<|>])\1{6,}(?: |$)|={7,}$)/;

// What would be read as a comment, a conflict marker, padding or an escape.
const MISREADABLE = /^[#<|=>\s]|\s$|\\(?=u[0-9a-f]{4})/g;
const ESCAPE = /\\u([0-9a-f]{4})/g;

export interface StoreContent {
  readonly entries: readonly string[];
  /** The comment lines above each entry that has some. */
  readonly comments: ReadonlyMap<string, readonly string[]>;
  /** The comment lines below the last entry. */
  readonly closingComments: readonly string[];
  /** The line of the first git conflict marker. */
  readonly conflictLine?: number;
}

export const NO_CONTENT: StoreContent = { entries: [], comments: new Map(), closingComments: [] };

/** An entry may spell a name as the disk of its day did. */
export function composedContent(content: StoreContent): StoreContent {
  if (content.entries.every(isAscii)) return content;
  return {
    ...content,
    entries: [...new Set(content.entries.map(composed))],
    comments: new Map([...content.comments].map(([entry, lines]) => [composed(entry), lines])),
  };
}

function entryToLine(entry: string): string {
  return printable(entry.replace(MISREADABLE, escapeCharacter));
}

function lineToEntry(line: string): string {
  return line.includes('\\')
    ? line.replace(ESCAPE, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    : line;
}

export function commentLines(text: string): string[] {
  // A reason that reads like a header must not become one.
  return splitLines(text.trim()).map((line) =>
    `# ${printable(line).replace(/^\s*archfreeze\s+store\s+v/i, '- $&')}`.trimEnd(),
  );
}

function requireKnownVersion(lines: readonly string[], file: string): void {
  const versions = lines.flatMap((text, index) => {
    const version = text.startsWith('#') ? ANY_HEADER.exec(text)?.[1] : undefined;
    return version === undefined ? [] : [{ version, line: index + 1 }];
  });
  if (versions.length === 0) {
    const remedy = `Restore it from git, or put "${HEADER}" on its first line.`;
    throw new ArchfreezeError('This is not a store file: it has no header.', remedy, { file, line: 1 });
  }
  const unknown = versions.find(({ version }) => version !== '1');
  if (!unknown) return;
  const problem = `The store has format v${unknown.version}, and this archfreeze reads only v1.`;
  throw new ArchfreezeError(problem, 'Upgrade archfreeze.', { file, line: unknown.line });
}

export function parseStore(text: string, file: string): StoreContent {
  const lines = splitLines(text).map((line) => line.trim());
  requireKnownVersion(lines, file);
  const entries = new Set<string>();
  const comments = new Map<string, string[]>();
  let pending: string[] = [];
  let conflictLine: number | undefined;
  // The common ancestor in a diff3 conflict is neither side.
  let inAncestor = false;
  lines.forEach((line, index) => {
    if (line.includes('\0')) {
      throw new ArchfreezeError('The store is damaged: it holds binary data.', 'Restore it from git.', {
        file,
        line: index + 1,
      });
    }
    if (CONFLICT_MARKER.test(line)) {
      conflictLine ??= index + 1;
      inAncestor = line.startsWith('|');
    } else if (line === '' || inAncestor) {
      return;
    } else if (line.startsWith('#')) {
      if (!ANY_HEADER.test(line)) pending.push(line);
    } else {
      const entry = lineToEntry(line);
      entries.add(entry);
      if (pending.length === 0) return;
      const known = comments.get(entry) ?? [];
      comments.set(entry, [...known, ...pending.filter((comment) => !known.includes(comment))]);
      pending = [];
    }
  });
  return { entries: [...entries], comments, closingComments: pending, conflictLine };
}

export function formatStore({ entries, comments, closingComments }: StoreContent): string {
  const rows = [...new Set(entries)].map((entry) => ({ entry, line: entryToLine(entry) }));
  const lines = [HEADER];
  for (const { entry, line } of rows.sort((a, b) => compareText(a.line, b.line)))
    lines.push(...(comments.get(entry) ?? []), line);
  return `${[...lines, ...closingComments].join('\n')}\n`;
}
