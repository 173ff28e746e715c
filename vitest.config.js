import os from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

// Many tests start the command or the compiler several times.
const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };

// scripts/coverage.mjs sets this.
const isCounted = process.env.ARCHFREEZE_COUNTS !== undefined;

/** These load the TypeScript compiler or another large tool into their worker, and it stays there. */
const LARGE_TESTS = [
  'check/gate-config',
  'diagram/mermaid-parser',
  'docs/',
  'eslint/',
  'graph/differential',
  'graph/scan',
  'library/',
  'public-surface',
  'rules/bans',
  'rules/cached-rules',
  'rules/calls',
  'rules/declarations',
  'rules/functions',
  'rules/structure',
  'runtime/',
  'views/debt-steps',
  'words/',
];

/** A large process takes twice as long to start git or the command, so the files that make it large run last. */
class LargeFilesLast extends BaseSequencer {
  async sort(files) {
    const isLarge = ({ moduleId }) => LARGE_TESTS.some((start) => moduleId.includes(`/test/${start}`));
    const sorted = await super.sort(files);
    return [...sorted.filter((file) => !isLarge(file)), ...sorted.filter(isLarge)];
  }
}

export default defineConfig({
  test: {
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: os.availableParallelism(),
    sequence: { sequencer: LargeFilesLast },
    projects: [
      {
        plugins: isCounted ? [(await import('./scripts/coverage/count.mjs')).forVitest] : [],
        test: {
          ...timeouts,
          name: 'main',
          include: ['test/**/*.test.ts', 'examples/*.vitest.test.ts'],
          exclude: ['test/browser/**'],
          // So that the compiler is loaded and warmed up once for each worker, and not for each file.
          isolate: false,
          setupFiles: isCounted ? ['scripts/coverage/after-tests.mjs'] : [],
        },
      },
      { test: { ...timeouts, name: 'browser', include: ['test/browser/*.test.ts'] } },
    ],
  },
});
