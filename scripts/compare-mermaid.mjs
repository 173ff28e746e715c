// node scripts/compare-mermaid.mjs ORACLE FOLDER…
// Compares our reading of each flowchart in the folders with Mermaid's own. ORACLE is a folder in which
// "npm install mermaid@11 jsdom@24" has been run, since Mermaid is too large to be a dependency.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createJiti } from 'jiti';

const [oracle, ...folders] = process.argv.slice(2);
const fromOracle = createRequire(path.resolve(oracle, 'package.json'));
const { window } = new (fromOracle('jsdom').JSDOM)('');
Object.assign(globalThis, { window, document: window.document });
const { default: mermaid } = await import(pathToFileURL(fromOracle.resolve('mermaid')).href);
mermaid.initialize({ maxEdges: 100_000, maxTextSize: 1_000_000 });
const { readLeniently } = await createJiti(import.meta.url).import('../src/diagram/reader.ts');

function chartsUnder(folder) {
  const files = fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => /\.(?:mdx?|mmd|html)$/.test(file));
  const embedded = /(?:```mermaid[\w-]*\n|<pre class="mermaid">)([^]*?)(?:```|<\/pre)/g;
  return files.flatMap((file) => {
    if (!fs.lstatSync(path.join(folder, file)).isFile()) return [];
    const text = fs.readFileSync(path.join(folder, file), 'utf8');
    return file.endsWith('.mmd') ? text : [...text.matchAll(embedded)].map((match) => match[1]);
  });
}

const isUnnamed = (id) => /^subGraph\d|^subgraph at/.test(id);
const sorted = (facts) => [...new Set(facts)].sort();

async function byMermaid(text) {
  await mermaid.parse(text);
  const { db } = await mermaid.mermaidAPI.getDiagramFromText(text);
  const links = db.getEdges().flatMap(({ start, end, type }) => {
    const kind = type.endsWith('point') ? 'arrow' : type.endsWith('cross') ? 'ban' : 'line';
    const back = type.startsWith('double') && kind !== 'line' ? [`${end} ${kind} ${start}`] : [];
    return [`${start} ${kind} ${end}`, ...back];
  });
  const groups = db.getSubGraphs().filter(({ id }) => !isUnnamed(id));
  const members = groups.flatMap(({ id, nodes }) =>
    nodes.filter((node) => !isUnnamed(node) && node !== id).map((node) => `${node} in ${id}`),
  );
  return sorted([...links, ...members]);
}

function byUs(text) {
  const { diagram, unreadable } = readLeniently('chart.mmd', text, () => undefined);
  if (unreadable[0]) return [unreadable[0].message];
  const members = diagram.elements.filter(({ id, parent }) => parent && !isUnnamed(id) && !isUnnamed(parent));
  return sorted([
    ...diagram.links.map(({ from, kind, to }) => `${from} ${kind} ${to}`),
    ...members.map(({ id, parent }) => `${id} in ${parent}`),
  ]);
}

const counts = { same: 0, different: 0, refusedByMermaid: 0 };
for (const text of new Set(folders.flatMap(chartsUnder))) {
  if (!/^\s*(?:flowchart|graph)\b/m.test(text)) continue;
  const theirs = await byMermaid(text).catch(() => undefined);
  const ours = byUs(text);
  const result = !theirs ? 'refusedByMermaid' : theirs.join() === ours.join() ? 'same' : 'different';
  counts[result]++;
  if (result !== 'different') continue;
  const missing = (some, others) => some.filter((fact) => !others.includes(fact)).slice(0, 2);
  console.log({ onlyOurs: missing(ours, theirs), onlyTheirs: missing(theirs, ours) });
}
console.log(counts);
process.exitCode = counts.different > 0 || counts.same === 0 ? 1 : 0;
