// Finds the import and export statements in an MDX file.

const FENCE = /^\s*(`{3,}|~{3,})/;
const STATEMENT = /^(?:import|export)[\s{*'"]/;
const COMMENT_END = new Map([
  ['{/*', '*/'],
  ['<!--', '-->'],
]);

function openBrackets(code: string): number {
  const bare = code.replace(/"[^"\n]*"|'[^'\n]*'|`[^`]*`/g, '');
  const count = (form: RegExp): number => bare.match(form)?.length ?? 0;
  return count(/[([{]/g) - count(/[)\]}]/g) + (count(/`/g) % 2);
}

/** What ends the text that a line opens and that holds no code: front matter, a fence or a comment. */
function closerOf(line: string, isFirst: boolean): ((later: string) => boolean) | undefined {
  if (isFirst && line.trim() === '---') return (later) => later.trim() === '---';
  const fence = FENCE.exec(line)?.[1];
  // Docusaurus runs the code of this one kind of fence.
  if (fence && !line.includes('mdx-code-block') && !line.trim().slice(fence.length).includes('`'))
    return (later) => later.trim().startsWith(fence) && /^(.)\1*$/.test(later.trim());
  const end = [...COMMENT_END].find(([start]) => line.trimStart().startsWith(start))?.[1];
  return end === undefined || line.includes(end) ? undefined : (later) => later.includes(end);
}

/** The stretches of `import` and `export` statements in an MDX file. Each starts a paragraph, and ends with one. */
export function statementsInMdx(text: string): { start: number; end: number }[] {
  const blocks: { start: number; end: number }[] = [];
  let closes: ((line: string) => boolean) | undefined;
  let start: number | undefined;
  let inParagraph = false;
  for (const { 0: line, index } of text.matchAll(/.*(?:\r\n|\n|\r)?/g)) {
    const isBreak = line.trim() === '' || FENCE.test(line);
    if (start !== undefined) {
      if (!isBreak || (line !== '' && openBrackets(text.slice(start, index)) > 0)) continue;
      blocks.push({ start, end: index });
      start = undefined;
    } else if (closes) {
      if (closes(line)) closes = undefined;
    } else if (!inParagraph && STATEMENT.test(line)) {
      start = index;
    } else {
      closes = closerOf(line, index === 0);
      inParagraph = !isBreak && !closes && !/^\s*(?:#|\{\/\*|<!--)/.test(line);
    }
  }
  return blocks;
}
