import os from 'node:os';
import { defineConfig } from 'vitest/config';

// Many tests start the command or the compiler several times.
const patience = { testTimeout: 120_000, hookTimeout: 120_000 };

// scripts/coverage.mjs sets this.
const isCounted = process.env.ARCHFREEZE_COUNTS !== undefined;

export default defineConfig({
  test: {
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: os.availableParallelism(),
    projects: [
      {
        plugins: isCounted ? [(await import('./scripts/coverage/count.mjs')).forVitest] : [],
        test: {
          ...patience,
          name: 'main',
          include: ['test/**/*.test.ts', 'examples/*.vitest.test.ts'],
          exclude: ['test/browser/**'],
          // So that the compiler is loaded and warmed up once for each worker, and not for each file.
          isolate: false,
          setupFiles: isCounted ? ['scripts/coverage/after-tests.mjs'] : [],
        },
      },
      { test: { ...patience, name: 'browser', include: ['test/browser/*.test.ts'] } },
    ],
  },
});
