import { configDefaults, defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const isLong = ({ moduleId }: TestSpecification): boolean => /(chat|delivery|order|docs)\.test/.test(moduleId);

/** The longest files start first, so that none of them runs alone at the end. */
class LongFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    return (await super.sort(files)).toSorted((a, b) => Number(isLong(b)) - Number(isLong(a)));
  }
}

export default defineConfig({
  test: {
    globalSetup: ['test/support/build.ts'],
    // Watch mode reruns the tests that import a changed file. Most tests of these folders start a program instead.
    forceRerunTriggers: [...configDefaults.forceRerunTriggers, '**/src/{bot,cli,daily,discord,infra,jobs,worker}/**'],
    coverage: { include: ['src/**/*.ts'], reporter: ['text-summary', 'html'] },
    setupFiles: ['test/support/seed.ts'],
    // Time-outs only end a hung test. The slow tests mostly wait on other processes, so several files share a core.
    testTimeout: 90_000,
    hookTimeout: 60_000,
    maxWorkers: 3,
    sequence: { sequencer: LongFirst },
    // No test changes a module, and loading discord.js anew for each file would cost half a minute.
    isolate: false,
    expect: { requireAssertions: true },
    projects: [
      {
        extends: true,
        test: { name: 'main', include: ['test/**/*.test.ts'], exclude: ['test/{faults,package,platforms,web}/**'] },
      },
      // These kill, freeze and restart real processes, and mostly wait.
      { extends: true, test: { name: 'faults', include: ['test/faults/*.test.ts'] } },
      // These drive the sandbox and dist/shiftbot.html in Chromium.
      { extends: true, test: { name: 'web', include: ['test/web/*.test.ts'] } },
      // These install from the registry, which `npm test` must not need.
      { extends: true, test: { name: 'package', include: ['test/package/*.test.ts'], testTimeout: 900_000 } },
      // These need Wine or Buildah as well, and take minutes to set up.
      { extends: true, test: { name: 'platforms', include: ['test/platforms/*.test.ts'], hookTimeout: 1_800_000 } },
    ],
  },
});
