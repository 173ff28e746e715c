import { defineConfig } from 'vitest/config';

// Many tests start the command or the compiler several times.
const patience = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          ...patience,
          name: 'main',
          include: ['test/**/*.test.ts', 'examples/*.vitest.test.ts'],
          exclude: ['test/browser/**'],
        },
      },
      { test: { ...patience, name: 'browser', include: ['test/browser/*.test.ts'] } },
    ],
  },
});
