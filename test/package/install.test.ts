import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, it } from 'vitest';
import { launchBrowser, type } from '../support/browser.js';
import { CLEAN_ENV, Process, ROOT, temporaryFolder, until } from '../support/processes.js';

const folder = temporaryFolder();
afterAll(folder.remove);

// npm hands its own project's settings down through the environment.
const env = Object.fromEntries(
  Object.entries(CLEAN_ENV).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);
const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

const SOURCES = {
  'npm pack': () => join(folder.path, run(ROOT, 'npm', 'pack', '--silent', '--pack-destination', folder.path).trim()),
  'a git URL': () => `git+${pathToFileURL(ROOT)}`,
};

it.each(Object.entries(SOURCES))('works when installed from %s', async (name, source) => {
  const app = join(folder.path, name);
  mkdirSync(app);
  writeFileSync(join(app, 'package.json'), '{ "type": "module", "private": true }');
  run(app, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source());
  const bin = join(app, 'node_modules/.bin/shiftbot');
  expect(run(app, bin, 'generate', '--n', '3')).toBe('11101000\n');

  const [program, browser] = [new Process(bin, [], app, { SHIFTBOT_SANDBOX_PORT: 0 }), await launchBrowser()];
  try {
    const page = await browser.newPage();
    await page.goto((await program.prints(/http:\/\/127\S+/))[0]);
    await page.locator('#user option').first().waitFor({ state: 'attached' });
    const picture = (await type(page, '/draw n:4')).locator('img');
    await until(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth === 1080));
  } finally {
    await browser.close();
    expect(await program.kill('SIGTERM')).toBe(0);
  }

  // With these gone, the library can only work if it never loads them.
  for (const dependency of ['discord.js', '@discordjs', 'ioredis', 'bullmq', 'zod', '@types'])
    rmSync(join(app, 'node_modules', dependency), { recursive: true, force: true });
  const code =
    "import { offsetOf, type Word } from 'shiftbot';\nconst word: Word = [0, 1, 2, 1];\nconst offset: bigint = offsetOf(word, 3);\nconsole.log(String(offset));";
  writeFileSync(join(app, 'use.ts'), code);
  run(
    app,
    process.execPath,
    join(ROOT, 'node_modules/typescript/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    'use.ts',
  );
  expect(run(app, process.execPath, 'use.js')).toBe('41\n');
});
