// The messages that the ESLint plug-in and its worker thread exchange.
import type { MessagePort } from 'node:worker_threads';

export interface Question {
  /** An absolute path. */
  readonly file: string;
  readonly text: string;
  /** Set if the text is only one script of a Vue, Svelte or Astro file, as oxlint gives it. */
  readonly isScriptOnly?: boolean;
  readonly root?: string;
}

export interface LintMessage {
  readonly line: number;
  readonly column: number;
  readonly message: string;
  readonly state: 'new' | 'warning' | 'frozen';
}

export interface WorkerSetup {
  readonly port: MessagePort;
  /** Set to 1 when the answer is on the port. */
  readonly signal: Int32Array;
}
