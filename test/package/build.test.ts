// scripts/build.js on a project of one file, whose dependencies were installed by something other than npm.
import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { ROOT, temporaryFolder } from '../support/processes.js';

function projectWith(main: string) {
  const { path: cwd, remove } = temporaryFolder();
  onTestFinished(remove);
  const page = { 'src/web/main.ts': '', 'src/web/style.css': '', 'src/web/index.html': '' };
  const files = { 'package-lock.json': '{}', 'tsconfig.json': '{}', 'src/cli/main.ts': main, ...page };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(join(ROOT, 'node_modules/esbuild'), join(cwd, 'node_modules/esbuild'), 'junction');
  return () => spawnSync(process.execPath, [join(ROOT, 'scripts/build.js')], { cwd, encoding: 'utf8' });
}

it('builds once, and installs nothing over what is there', () => {
  const build = projectWith('console.log(1);');
  expect(build()).toMatchObject({ status: 0, stderr: 'Building Shiftbot…\n' });
  expect(build()).toMatchObject({ status: 0, stderr: '' });
});

it('builds again after the bundling has failed', () => {
  const build = projectWith("import './missing.js';");
  const failure = { status: 1, stderr: expect.stringContaining('Could not resolve "./missing.js"') };
  expect([build(), build()]).toMatchObject([failure, failure]);
});
