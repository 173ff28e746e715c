// Reads the examples of docs/diagram-words.md. The pictures are drawn from them, and a test checks what they claim.
import fs from 'node:fs';
import path from 'node:path';

const PAGE = new URL('../../docs/diagram-words.md', import.meta.url);
const TABLE_ROW = /^\| `(.+?)` (.+?) `(.+?)` \| (Passes|Fails|Warns)/gm;

const isPackage = (target) => !target.includes('/');

function importStatement({ from, verb, to }) {
  const specifier = isPackage(to) ? to : `./${path.posix.relative(path.posix.dirname(from), to)}`;
  return verb === 'imports' ? `import '${specifier}';\n` : `import type { T } from '${specifier}';\n`;
}

/** The smallest project that has the imports of the table. */
function filesFor(diagram, rows) {
  const files = { 'diagrams/architecture.puml': diagram };
  for (const row of rows) {
    if (row.verb !== 'thereby reaches') files[row.from] = (files[row.from] ?? '') + importStatement(row);
    if (!isPackage(row.to)) files[row.to] ??= '';
  }
  return files;
}

export function wordExamples() {
  const [, ...sections] = fs.readFileSync(PAGE, 'utf8').split(/^## /m);
  return sections.map((section) => {
    const rows = [...section.matchAll(TABLE_ROW)].map(([, from, verb, to, result]) => ({
      from,
      verb,
      to,
      result,
      entry: `${from} -> ${isPackage(to) ? `npm:${to}` : to}`,
    }));
    return {
      title: section.split('\n')[0],
      picture: `docs/${section.match(/\((pictures\/.*)\)/)[1]}`,
      files: filesFor(section.match(/^```plantuml\n([^]*?)^```/m)[1], rows),
      rows,
    };
  });
}
