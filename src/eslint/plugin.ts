// The ESLint plug-in. Its rules send the text of a file to a worker thread, and report the violations that come back.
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
      state: 'new',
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

interface RuleOptions {
  readonly showFrozen?: boolean;
  readonly root?: string;
}

/** Both rules ask about each file, and one answer serves them. */
let lastAnswer: { sourceCode: object; root?: string; messages: LintMessage[] } | undefined;

function messagesFor(context: Rule.RuleContext, { root }: RuleOptions): LintMessage[] {
  const { filename, sourceCode, cwd, languageOptions } = context;
  if (lastAnswer?.sourceCode === sourceCode && lastAnswer.root === root) return lastAnswer.messages;
  const isOxlint = (languageOptions.parser as { name?: string } | undefined)?.name === 'oxlint';
  const isScriptOnly = isOxlint && /\.(?:vue|svelte|astro)$/.test(filename);
  const all = ask({
    file: filename,
    text: sourceCode.text,
    isScriptOnly,
    root: root && path.resolve(cwd, root),
  });
  // With granularity "symbol", one import has a message for each name.
  return [...new Map(all.map((one) => [JSON.stringify(one), one])).values()];
}

function ruleFor(
  state: LintMessage['state'],
  description: string,
  properties: Record<string, { type: 'boolean' | 'string' }>,
): Rule.RuleModule {
  return {
    meta: {
      type: 'problem',
      docs: { description },
      schema: [{ type: 'object', additionalProperties: false, properties }],
      messages: { new: '{{text}}', warning: '{{text}}', frozen: 'Frozen: {{text}}' },
    },
    create: (context) => ({
      Program() {
        // Code blocks that a processor cut out, and text from standard input, are no files of the project.
        if (context.filename !== context.physicalFilename || !path.isAbsolute(context.filename)) return;
        const options = (context.options[0] ?? {}) as RuleOptions;
        const messages = messagesFor(context, options);
        lastAnswer = { sourceCode: context.sourceCode, root: options.root, messages };
        for (const found of messages) {
          if (found.state !== state && !(found.state === 'frozen' && options.showFrozen)) continue;
          context.report({
            loc: locationOf(found, context.sourceCode.lines),
            messageId: found.state,
            data: { text: printable(found.message) },
          });
        }
      },
      // oxlint uses one object for the source code of all files.
      'Program:exit'() {
        lastAnswer = undefined;
      },
    }),
  };
}

// ESLint gives a rule one severity, so what only warns needs a rule of its own.
const rules = {
  diagram: ruleFor('new', 'Forbid the imports that the architecture diagram has no arrow for', {
    showFrozen: { type: 'boolean' },
    root: { type: 'string' },
  }),
  'diagram-warnings': ruleFor('warning', 'Report the imports that break a ban or box which only warns', {
    root: { type: 'string' },
  }),
};

export const plugin: ESLint.Plugin & { configs: { recommended: Linter.Config } } = {
  meta: { name: 'archfreeze', version: VERSION },
  rules,
  configs: { recommended: {} },
};
plugin.configs.recommended = {
  name: 'archfreeze/recommended',
  plugins: { archfreeze: plugin },
  rules: { 'archfreeze/diagram': 'error', 'archfreeze/diagram-warnings': 'warn' },
};
