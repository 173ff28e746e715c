// Parsing is the slow step of following code, and most of an edited file is as it was. So where only the edits
// matter, the statements that both versions have are blanked out first.
import { WORD } from '../../graph/outline/outline.js';

const UNINDENTED_LINE = /\n(?=[A-Za-z_$@])/g;
/** What the line before a statement ends with. It may also be empty. */
const ENDS_OF_STATEMENTS = ';}\'"/\n';
const IMPORT = /^import\b[^(]|^(?:const|let|var)\b[^=]*=\s*require\(/;
const WORDS_OF_EVERY_IMPORT = new Set(['import', 'type', 'as', 'from', 'const', 'let', 'var', 'require']);

function occurrences(text: string, part: string): number {
  let found = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + part.length)) found++;
  return found;
}

/** The text is cut without a parser, so a piece may end within a comment, a template or a block. */
function isWhole(piece: string): boolean {
  const isBalanced = (open: string, close: string): boolean =>
    occurrences(piece, open) === occurrences(piece, close);
  return isBalanced('{', '}') && isBalanced('/*', '*/') && occurrences(piece, '`') % 2 === 0;
}

function piecesOf(text: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (const { index } of text.matchAll(UNINDENTED_LINE)) {
    if (!ENDS_OF_STATEMENTS.includes(text[text[index - 1] === '\r' ? index - 2 : index - 1] ?? '\n'))
      continue;
    pieces.push(text.slice(start, index + 1));
    start = index + 1;
  }
  return [...pieces, text.slice(start)];
}

function withoutShared(pieces: readonly string[], shared: ReadonlySet<string>): string {
  const isShared = pieces.map((piece) => shared.has(piece.trimEnd()));
  const edited = pieces.filter((piece, at) => !isShared[at] && !IMPORT.test(piece));
  const used = new Set(edited.join('\n').match(WORD));
  const isUsedImport = (piece: string): boolean =>
    used.size > 0 &&
    IMPORT.test(piece) &&
    piece
      .replace(/'[^']*'|"[^"]*"/g, '')
      .match(WORD)!
      .some((word) => used.has(word) && !WORDS_OF_EVERY_IMPORT.has(word));
  return pieces
    .map((piece, at) => (isShared[at] && !isUsedImport(piece) ? ' '.repeat(piece.length) : piece))
    .join('');
}

/** Both texts with spaces in the place of the statements that they share, but for the imports that the rest may use. */
export function editedParts(before: string, after: string): { before: string; after: string } {
  const [oldPieces, pieces] = [piecesOf(before), piecesOf(after)];
  const old = new Set(oldPieces.map((piece) => piece.trimEnd()));
  const shared = new Set(
    pieces.map((piece) => piece.trimEnd()).filter((piece) => old.has(piece) && isWhole(piece)),
  );
  return { before: withoutShared(oldPieces, shared), after: withoutShared(pieces, shared) };
}
