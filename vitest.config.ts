import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    // Time-outs only end a hung test. The slow tests mostly wait on other processes, so several files share a core.
    testTimeout: 90_000,
    hookTimeout: 60_000,
    maxWorkers: 3,
    maxConcurrency: 3,
    expect: { requireAssertions: true },
  },
});
