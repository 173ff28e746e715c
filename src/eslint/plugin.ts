import path from 'node:path';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { ESLint, Linter, Rule } from 'eslint';
import { printable } from '../core/text.js';
import { VERSION } from '../core/version.js';
import { ownFile } from '../system/own-file.js';
import type { LintMessage, Question, WorkerSetup } from './protocol.js';

const PATIENCE_MILLISECONDS = 60_000;

let helper: { worker: Worker; port: MessagePort; signal: Int32Array } | undefined;

function startHelper(): NonNullable<typeof helper> {
  const { port1, port2 } = new MessageChannel();
  const signal = new Int32Array(new SharedArrayBuffer(4));
  const workerData: WorkerSetup = { port: port2, signal };
  const worker = new Worker(ownFile('eslint-worker.js'), { workerData, transferList: [port2], execArgv: [] });
  worker.on('error', () => (helper = undefined)).unref();
  return { worker, port: port1, signal };
}

function ask(question: Question): LintMessage[] {
  const { worker, port, signal } = (helper ??= startHelper());
  Atomics.store(signal, 0, 0);
  port.postMessage(question);
  if (Atomics.wait(signal, 0, 0, PATIENCE_MILLISECONDS) !== 'timed-out')
    return receiveMessageOnPort(port)!.message as LintMessage[];
  helper = undefined;
  void worker.terminate();
  return [
    {
      line: 1,
      column: 1,
      message: 'archfreeze did not answer in a minute. Run it on the command line to see why.',
      frozen: false,
    },
  ];
}

/** The quoted specifier that starts at the message's place, or else its line. */
function locationOf(
  { line, column }: LintMessage,
  lines: readonly string[],
): { start: { line: number; column: number }; end: { line: number; column: number } } {
  const rest = (lines[line - 1] ?? '').slice(column - 1);
  const length = /^(["'`]).*?\1/.exec(rest)?.[0].length ?? rest.length;
  return { start: { line, column: column - 1 }, end: { line, column: column - 1 + length } };
}

const diagramRule: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Forbid the imports that the architecture diagram has no arrow for' },
    schema: [
      {
        type: 'object',
        additionalProperties: false,
        properties: { showFrozen: { type: 'boolean' }, root: { type: 'string' } },
      },
    ],
    messages: { new: '{{text}}', frozen: 'Frozen: {{text}}' },
  },
  create: (context) => ({
    Program() {
      // Code blocks that a processor cut out, and text from standard input, are no files of the project.
      if (context.filename !== context.physicalFilename || !path.isAbsolute(context.filename)) return;
      const { showFrozen = false, root } = (context.options[0] ?? {}) as {
        showFrozen?: boolean;
        root?: string;
      };
      const { text, lines } = context.sourceCode;
      const messages = ask({ file: context.filename, text, root: root && path.resolve(context.cwd, root) });
      // With granularity "symbol", one import has a message for each name.
      for (const found of new Map(messages.map((one) => [JSON.stringify(one), one])).values()) {
        if (found.frozen && !showFrozen) continue;
        context.report({
          loc: locationOf(found, lines),
          messageId: found.frozen ? 'frozen' : 'new',
          data: { text: printable(found.message) },
        });
      }
    },
  }),
};

export const plugin: ESLint.Plugin & { configs: { recommended: Linter.Config } } = {
  meta: { name: 'archfreeze', version: VERSION },
  rules: { diagram: diagramRule },
  configs: { recommended: {} },
};
plugin.configs.recommended = {
  name: 'archfreeze/recommended',
  plugins: { archfreeze: plugin },
  rules: { 'archfreeze/diagram': 'error' },
};
