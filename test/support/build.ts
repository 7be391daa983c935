// Tests import the source, but the programs that they start run from dist. This keeps dist current, in watch mode too.
import { spawnSync } from 'node:child_process';
import type { TestProject } from 'vitest/node';

export default function setup(project: TestProject) {
  const build = () => spawnSync(process.execPath, ['scripts/build.js'], { cwd: project.config.root, stdio: 'inherit' });
  if (build().status !== 0) throw new Error('The build failed');
  project.onTestsRerun(() => void build());
}
