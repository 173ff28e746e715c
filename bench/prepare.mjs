import { commitAll, removeOwnFiles, write } from './scratch.mjs';
import { archfreeze, run } from './timing.mjs';

export function resultOf(root, args) {
  return JSON.parse(run(root, archfreeze([...args, '--format', 'json'])).stdout);
}

/** All that a path of arrows leads to. */
function below(id, arrows) {
  const reached = new Set([id]);
  for (const one of reached)
    for (const { from, to } of arrows) if (from === one && to !== 'rest') reached.add(to);
  return reached;
}

/** Draws those boxes of `init` that every peer can express, freezes the violations, and commits. */
export function prepare(root) {
  removeOwnFiles(root);
  commitAll(root);
  const isPlain = ({ id, patterns }) =>
    id !== 'rest' && patterns.length === 1 && /^[\w./@-]+\/\*\*$/.test(patterns[0]);
  const [plan] = resultOf(root, ['init', '--dry-run']).diagrams.toSorted(
    (a, b) => b.components.filter(isPlain).length - a.components.filter(isPlain).length,
  );
  const boxes = plan.components
    .filter(isPlain)
    .map(({ id, patterns }) => ({ id, folder: patterns[0].slice(0, -'/**'.length) }));
  if (boxes.length < 2) throw new Error('The project has fewer than two folders to draw a boundary between.');
  const mayUse = (user, used) => user !== used && below(user.id, plan.arrows).has(used.id);
  const statements = boxes.map(({ id, folder }) => `[${folder}] <<${folder}/**>> as ${id}`);
  for (const user of boxes)
    statements.push(...boxes.filter((used) => mayUse(user, used)).map((used) => `${user.id} --> ${used.id}`));
  write(root, 'diagrams/architecture.puml', ['@startuml', ...statements, '@enduml', ''].join('\n'));
  // The peers know no difference between tests and other files.
  write(root, 'archfreeze.config.json', { tests: 'check' });
  run(root, archfreeze(['--refreeze']));
  commitAll(root);

  const { frozen, files } = resultOf(root, []);
  const boundaries = boxes
    .map((user) => ({
      folder: user.folder,
      forbidden: boxes.filter((used) => used !== user && !mayUse(user, used)).map(({ folder }) => folder),
    }))
    .filter(({ forbidden }) => forbidden.length > 0);
  const sample = resultOf(root, ['graph']).files.find(
    (file) => file.startsWith(`${boxes[0].folder}/`) && /\.[jt]sx?$/.test(file),
  );
  return { root, files, boxes, boundaries, sample, violations: frozen.map(({ entry }) => entry) };
}
