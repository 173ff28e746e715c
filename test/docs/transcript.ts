// Follows a page of the manual as its reader would, and fills in what each command prints.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect } from 'vitest';
import { BIN, DIAGRAM, ENV } from '../support/project.js';

const GIT_IDENTITY = {
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
};

function runCommand(app, command) {
  // npx would take longer to start than the command takes to run.
  const typed = command.replace('npx archfreeze', `"${process.execPath}" "${BIN}"`);
  const { stdout, status } = spawnSync('sh', ['-c', `exec 2>&1; ${typed}`], {
    cwd: app.root,
    env: { ...ENV, ...GIT_IDENTITY },
    encoding: 'utf8',
  });
  const output = stdout.replaceAll(app.root, path.posix.join('/home/you', 'shop'));
  return `$ ${command}\n${output}${status === 0 ? '' : `[exit status ${status}]\n`}`;
}

/** The first line names the file, as in "@@ src/a.ts @@". */
function applyDiff(app, diff) {
  const [header, ...rows] = diff.trimEnd().split('\n');
  const file = header.split(' ')[1];
  const textWithout = (sign) =>
    rows
      .filter((row) => !row.startsWith(sign))
      .map((row) => `${row.slice(1)}\n`)
      .join('');
  const text = app.has(file) ? app.read(file) : '';
  expect(text).toContain(textWithout('+'));
  app.write({ [file]: text.replace(textWithout('+'), () => textWithout('-')) });
}

/** Runs the `console` blocks, applies the `diff` blocks, and saves a `plantuml` block as the diagram. */
export function withRealOutput(app, markdown) {
  return markdown.replace(/^```(\w+)\n([^]*?)^```/gm, (block, language, text) => {
    if (language === 'diff') applyDiff(app, text);
    if (language === 'plantuml') app.write({ [DIAGRAM]: text });
    if (language !== 'console') return block;
    const output = text.match(/(?<=^\$ ).*/gm).map((command) => runCommand(app, command));
    return `\`\`\`console\n${output.join('')}\`\`\``;
  });
}
