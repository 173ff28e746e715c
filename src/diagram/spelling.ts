// Names and patterns as they can be written into a diagram of any format.

// At the start of a line, PlantUML takes these for commands.
const RESERVED =
  /^(?:title|header|footer|legend|caption|note|hide|show|remove|restore|scale|skin|skinparam|set|sprite|page|newpage|together|left|right|top|as|url|mainframe|rotate|end|o|x|graph|flowchart|subgraph|style|class|classDef|click|linkStyle|direction|default)$/i;

const REFUSED_BY_MERMAID = /^(?:call|href|interpolate|accTitle|accDescr)$/;

export function isPlainWord(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text) && !RESERVED.test(text);
}

export function indentOf(row: string): string {
  return /^[ \t]*/.exec(row)![0];
}

/** A name that is safe between brackets and between quotes. */
export function safeName(name: string): string {
  return (
    name
      .replace(/[^\p{L}\p{N} _.@/()+-]/gu, '')
      .replace(/([-_/])\1+/g, '$1')
      .trim() || 'unnamed'
  );
}

/** An id for a name that no other element has. It is added to `taken`. */
export function claimId(name: string, taken: Set<string>): string {
  const word = name.replace(/\W+/g, '_').replace(/^_+|_+$/g, '');
  const base = isPlainWord(word) && !REFUSED_BY_MERMAID.test(word) ? word : `box_${word}`;
  let id = base;
  for (let number = 2; taken.has(id); number++) id = `${base}_${number}`;
  taken.add(id);
  return id;
}

/** A pattern that matches a folder or file by its exact name. What would be read otherwise becomes "?". */
export function literalPattern(path: string): string {
  const safe = path.replace(
    /[*?{}|\\<>"'~«»“”\u00a0\p{Cc}]|(?<=[@!+])\(|%(?=\w+\()|(?<=^|\/) | (?=\/|$)/gu,
    '?',
  );
  return safe.replace(/^[!#]/, '?');
}
