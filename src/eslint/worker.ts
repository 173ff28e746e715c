// The worker thread of the ESLint plug-in. An ESLint rule must be synchronous and a check is not, so the check runs
// here while the rule's thread waits.
import path from 'node:path';
import { workerData } from 'node:worker_threads';
import { getOrCreate } from '../core/collections.js';
import { isAboveRoot } from '../core/paths.js';
import { resolveRoot } from '../project/project.js';
import { findRoot } from '../project/roots.js';
import { readText, realPathOf, toProjectPath } from '../system/files.js';
import { ProjectLinter } from './project-linter.js';
import type { LintMessage, Question, WorkerSetup } from './protocol.js';
import { placeScript } from './script-in-file.js';

const { port, signal } = workerData as WorkerSetup;
const linters = new Map<string, ProjectLinter>();

async function answer({ file, text, isScriptOnly, root: given }: Question): Promise<LintMessage[]> {
  try {
    const folder = realPathOf(path.dirname(file)) ?? path.dirname(file);
    const found = given ?? findRoot(folder);
    // One ESLint config may serve folders that have nothing to do with archfreeze.
    if (found === undefined) return [];
    const root = resolveRoot(found);
    const projectPath = toProjectPath(root, path.join(folder, path.basename(file)));
    if (isAboveRoot(projectPath)) return [];
    const linter = getOrCreate(linters, root, () => new ProjectLinter(root));
    if (!isScriptOnly) return await linter.messagesIn(projectPath, text);
    const script = placeScript(file, text, readText(root, projectPath) ?? '');
    return script.within(await linter.messagesIn(projectPath, script.text));
  } catch (error) {
    const cause = String((error as Error | null)?.message ?? error).replaceAll('\n', ' ');
    return [{ line: 1, column: 1, message: `archfreeze could not check: ${cause}`, state: 'new' }];
  }
}

port.on('message', (question: Question) => {
  void answer(question).then((messages) => {
    port.postMessage(messages);
    Atomics.store(signal, 0, 1);
    Atomics.notify(signal, 0);
  });
});
