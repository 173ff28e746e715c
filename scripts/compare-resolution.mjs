// node scripts/compare-resolution.mjs FOLDER [OTHER]
// Compares our graph of FOLDER with the compiler's. OTHER is a second copy of the same commit, such as one without an
// install or a build, and its graph must be the same. Both are taken as they stand: nothing is installed or built.
import fs from 'node:fs';
import path from 'node:path';
import { createJiti } from 'jiti';
import { importsByCompiler } from './resolution/compiler.mjs';

const EXAMPLES = 5;
const { Project } = await createJiti(import.meta.url).import('../src/project/project.ts');

async function graphOf(root) {
  return (await Project.open({ root, cache: false })).graph;
}

/** The sources that the maps beside a built file name. The compiler leads to a declaration file, which may have no map. */
function sourcesByMaps(root, built) {
  const stem = built.replace(/\.d\.[cm]?ts$|\.[cm]?js$/, '');
  const maps = [built, `${stem}.js`, `${stem}.mjs`, `${stem}.cjs`].map((file) =>
    path.join(root, `${file}.map`),
  );
  return maps.filter(fs.existsSync).flatMap((map) => {
    const { sources, sourceRoot = '' } = JSON.parse(fs.readFileSync(map, 'utf8'));
    return sources.map((source) => path.relative(root, path.resolve(path.dirname(map), sourceRoot, source)));
  });
}

function packageNameAround(root, file) {
  for (let folder = path.dirname(file); ; folder = path.dirname(folder)) {
    const manifest = path.join(root, folder, 'package.json');
    const name = fs.existsSync(manifest) ? JSON.parse(fs.readFileSync(manifest, 'utf8')).name : undefined;
    if (name !== undefined || folder === '.' || folder.startsWith('..')) return name;
  }
}

function verdictOn(root, graph, theirs, { ours, isUnresolved }) {
  if (theirs === undefined) return 'the compiler finds nothing';
  const isGenerated = !graph.present.has(theirs) && !theirs.includes('node_modules/');
  if (ours === undefined) return isGenerated && !isUnresolved ? 'made up by a framework' : 'DIFFERENT';
  if (theirs.includes('node_modules/')) return /^(?:npm|node):/.test(ours) ? 'same package' : 'DIFFERENT';
  if (theirs === ours) return 'same file';
  if (ours.startsWith(theirs.replace(/d\.[cm]?ts$/, ''))) return 'the script that a .d.ts describes';
  if (graph.present.has(theirs) || /^(?:npm|node):/.test(ours)) return 'DIFFERENT';
  if (theirs.startsWith(ours)) return 'same generated file';
  if (sourcesByMaps(root, theirs).includes(ours)) return 'output, and its source map names our file';
  if (packageNameAround(root, theirs) !== packageNameAround(root, ours)) return 'DIFFERENT';
  return ours.endsWith('*')
    ? 'output, and we know only its package'
    : 'output, and our file is in its package';
}

function compareWithCompiler(root, graph) {
  const ours = new Map(
    graph.dependencies.toReversed().map(({ from, specifier, to }) => [`${from} ${specifier}`, to]),
  );
  const counts = {};
  for (const { from, specifier, to } of importsByCompiler(root, graph.files)) {
    const own = ours.get(`${from} ${specifier}`);
    const isUnresolved = graph.unresolved.some((one) => one.from === from && one.specifier === specifier);
    const verdict = verdictOn(root, graph, to, { ours: own, isUnresolved });
    counts[verdict] = (counts[verdict] ?? 0) + 1;
    if (verdict === 'DIFFERENT' && counts[verdict] <= EXAMPLES)
      console.log(`  ${from}: "${specifier}" is ${to} to the compiler, and ${own} to us`);
  }
  console.log(counts);
  return counts.DIFFERENT === undefined && Object.keys(counts).length > 0;
}

function compareGraphs(graph, other) {
  const edgesOf = ({ dependencies }) => new Set(dependencies.map(({ from, to }) => `${from} -> ${to}`));
  const [own, others] = [edgesOf(graph), edgesOf(other)];
  const different = [...own, ...others].filter((edge) => own.has(edge) !== others.has(edge));
  for (const edge of different.slice(0, EXAMPLES))
    console.log(`  only in ${own.has(edge) ? 'the first' : 'the second'}: ${edge}`);
  console.log(`${different.length} of ${own.size} edges differ between the two copies.`);
  return different.length === 0;
}

const folders = process.argv.slice(2);
if (folders.length === 0 || folders.length > 2 || !folders.every(fs.existsSync)) {
  console.error('Name a folder, and perhaps a second copy of it.');
  process.exit(2);
}
const [root, other] = folders.map((folder) => fs.realpathSync(folder));
const graph = await graphOf(root);
const results = [compareWithCompiler(root, graph), !other || compareGraphs(graph, await graphOf(other))];
process.exitCode = results.every(Boolean) ? 0 : 1;
