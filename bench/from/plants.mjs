// Chooses imports to plant near each ban, and writes them at the top of the files that make them.
import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';

const INSIDE = 4;
const BESIDE = 3;
const ANYWHERE = 6;
// A file gets only one of fs and fs/promises, since both would make the same entry.
const BUILTINS = [
  ['fs', 'node:path', 'punycode'],
  ['fs/promises', 'node:child_process'],
];

/** The same choice on every run: evenly spread over the list. */
function some(items, amount) {
  const step = Math.max(1, items.length / amount);
  return Array.from({ length: Math.min(amount, items.length) }, (_, at) => items[Math.floor(at * step)]);
}

/** This only guides the choice, so it need not be exact. A tag is taken for any file. */
function testFor(patterns) {
  const globs = patterns.map((text) =>
    text.startsWith('tag:') ? '**' : text.replace(/^\.\//, '').replaceAll('(*)', '*'),
  );
  return globs.length === 0 ? () => false : picomatch(globs, { dot: true });
}

/** Files in a box, files that its exceptions take out, files in the folders beside it, and files from anywhere. */
function filesNear({ patterns }, files) {
  const isMatched = testFor(patterns.filter((text) => !text.startsWith('!')));
  const isLeftOut = testFor(patterns.filter((text) => /^!(?!tag:)/.test(text)).map((text) => text.slice(1)));
  const matched = files.filter((file) => isMatched(file));
  const parents = some(matched, INSIDE).map((file) => path.posix.dirname(path.posix.dirname(file)));
  const beside = files.filter(
    (file) => !isMatched(file) && parents.some((parent) => file.startsWith(parent)),
  );
  return [
    ...some(
      matched.filter((file) => !isLeftOut(file)),
      INSIDE,
    ),
    ...some(
      matched.filter((file) => isLeftOut(file)),
      BESIDE,
    ),
    ...some(beside, BESIDE),
    ...some(files, ANYWHERE),
  ];
}

function packagesNear({ patterns }, { dependencies = {}, devDependencies = {} }) {
  const [used, dev] = [Object.keys(dependencies), Object.keys(devDependencies)];
  const words = patterns.flatMap((text) => /^!?npm:\**([^*]+)/.exec(text)?.[1] ?? []);
  const named = [...used, ...dev].filter((name) => words.some((word) => name.includes(word)));
  return [...some(named, INSIDE), ...some(used, 1), ...some(dev, 1)];
}

function relativeSpecifier(from, to) {
  const relative = path.posix.relative(path.posix.dirname(from), to);
  return relative.startsWith('../') ? relative : `./${relative}`;
}

/** Gives `{ file, line, specifier }` for each planted import. With `aliases`, projects import each other only by those. */
export function plant(root, { components, bans }, files, manifest, aliases) {
  const specifiers = new Map();
  const boxOf = (id) => components.find((box) => box.id === id);
  for (const { from, to } of bans) {
    const outside = packagesNear(boxOf(to), manifest);
    const targets = filesNear(boxOf(to), files);
    for (const file of aliases ? some(files, 60) : filesNear(boxOf(from), files)) {
      const inside =
        aliases ?? targets.filter((one) => one !== file).map((one) => relativeSpecifier(file, one));
      specifiers.set(
        file,
        new Set([...(specifiers.get(file) ?? BUILTINS[specifiers.size % 2]), ...inside, ...outside]),
      );
    }
  }
  return [...specifiers].flatMap(([file, all]) => {
    const text = fs.readFileSync(path.join(root, file), 'utf8').replace(/^\uFEFF?(?:#!.*)?/, '');
    const lines = [...all].map((specifier) => `import ${JSON.stringify(specifier)};\n`);
    fs.writeFileSync(path.join(root, file), lines.join('') + text);
    return [...all].map((specifier, at) => ({ file, line: at + 1, specifier }));
  });
}
