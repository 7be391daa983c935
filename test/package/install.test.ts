import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, it } from 'vitest';
import { launchBrowser, type } from '../support/browser.js';
import { Process, ROOT, STOPPED, npm, temporaryFolder, until } from '../support/processes.js';

const folder = temporaryFolder();
afterAll(folder.remove);

const node = (cwd: string, ...args: string[]) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8' });

const SOURCES = {
  'npm pack': () => [join(folder.path, npm(ROOT, 'pack', '--silent', '--pack-destination', folder.path).trim())],
  'a git URL': () => ['--allow-git=root', `git+${pathToFileURL(ROOT)}`],
};

it.each(Object.entries(SOURCES))('works when installed from %s', async (name, source) => {
  const app = join(folder.path, name);
  mkdirSync(app);
  writeFileSync(join(app, 'package.json'), '{ "type": "module", "private": true }');
  npm(app, 'install', ...source());
  expect(npm(app, 'exec', '--offline', '--', 'shiftbot', 'generate', '--n', '3')).toBe('11101000\n');

  const browser = await launchBrowser();
  const bin = 'node_modules/shiftbot/dist/cli/main.js';
  const program = new Process(process.execPath, [bin], app, { SHIFTBOT_SANDBOX_PORT: 0 });
  try {
    const page = await browser.newPage();
    await page.goto((await program.prints(/http:\/\/127\S+/))[0]);
    await page.locator('#user option').first().waitFor({ state: 'attached' });
    const picture = (await type(page, '/draw n:4')).locator('img');
    await until(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth === 1080));

    await page.getByRole('link', { name: 'a web page' }).click();
    await page.getByRole('img', { name: 'A wheel of 16 symbols' }).waitFor();
    await page.goto(`${pathToFileURL(join(app, 'node_modules/shiftbot/dist/shiftbot.html'))}#find?word=0121&k=3`);
    expect(await page.locator('.result').textContent()).toBe('41');
  } finally {
    await browser.close();
    expect(await program.kill('SIGTERM')).toBe(STOPPED);
  }

  // With these gone, the library can only work if it never loads them.
  for (const dependency of ['discord.js', '@discordjs', 'ioredis', 'bullmq', 'zod', '@types'])
    rmSync(join(app, 'node_modules', dependency), { recursive: true, force: true });
  const code =
    "import { offsetOf, type Word } from 'shiftbot';\nconst word: Word = [0, 1, 2, 1];\nconst offset: bigint = offsetOf(word, 3);\nconsole.log(String(offset));";
  writeFileSync(join(app, 'use.ts'), code);
  node(
    app,
    join(ROOT, 'node_modules/typescript/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    'use.ts',
  );
  expect(node(app, 'use.js')).toBe('41\n');
});
