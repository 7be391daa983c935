// The build, under Node for Windows in Wine. It needs Debian's wine and wine64, micromamba and the npm registry.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { shellFlags } from '../../src/tools/shell-line.js';
import { CLEAN_ENV, ROOT, installNode, npm, runCli, temporaryFolder, until } from '../support/processes.js';

/** A version that is known to run under Wine 8. */
const NODE_VERSION = '22';
const NODE_EXE = '..\\node\\node.exe';

const folder = temporaryFolder();
const app = join(folder.path, 'my app');
const env = { ...CLEAN_ENV, WINEPREFIX: join(folder.path, 'wine'), WINEDEBUG: '-all', LC_ALL: 'C.UTF-8' };
const write = (name: string, text: string) => writeFileSync(join(app, name), text);

/** Runs lines in cmd.exe, and gives all that they print. That goes through a file, as Node cannot use Wine's pipes. */
function cmd(...lines: string[]) {
  write('lines.bat', ['@echo off', ...lines, ''].join('\r\n'));
  spawnSync('wine', ['cmd', '/c', 'lines.bat <nul >printed.txt 2>&1'], { cwd: app, env, stdio: 'ignore' });
  return readFileSync(join(app, 'printed.txt'), 'utf8');
}

const shiftbot = (flags: string) => `${NODE_EXE} dist\\cli\\main.js ${flags}`;

/** What a console shows. `script` gives Wine a terminal, for which it makes a Windows console. */
function inConsole(flags: string) {
  const line = `stty cols 80 rows 24; wine ${shiftbot(flags).replaceAll('\\', '/')}`;
  const shown = execFileSync('script', ['-qec', line, '/dev/null'], { cwd: app, env, encoding: 'utf8' });
  return stripVTControlCharacters(shown);
}

beforeAll(() => {
  installNode(join(folder.path, 'node'), NODE_VERSION, '--platform', 'win-64');
  for (const name of ['package.json', 'package-lock.json', 'dist'])
    cpSync(join(ROOT, name), join(app, name), { recursive: true });
  npm(app, 'ci', '--omit=dev', '--ignore-scripts', '--os=win32', '--cpu=x64');
  execFileSync('wine', ['winecfg', '-v', 'win10'], { env, stdio: 'ignore' });
});
afterAll(() => {
  // This ends only the programs of this test's own WINEPREFIX.
  spawnSync('wineserver', ['--kill'], { env });
  folder.remove();
});

it('writes, verifies and draws as on Linux', () => {
  expect(cmd(shiftbot('generate --n 12 -o s.txt.gz'), shiftbot('verify s.txt.gz'))).toMatch(/^Valid.*n=12/);
  cmd(shiftbot('draw --n 4 -o wheel.png'));
  expect(readFileSync(join(app, 'wheel.png'), 'latin1').slice(1, 4)).toBe('PNG');
});

it('shows symbols beyond ASCII in a console', () => {
  expect(inConsole('generate --n 2 --alphabet αβγ')).toContain('γγβγαββαα');
});

it('shows the progress bar in a console', () => {
  expect(inConsole('generate --n 27 --format words -o slow.gz --length 5e6')).toMatch(/[█░]{10}/);
});

it('cmd.exe passes on the values in a suggestion unchanged', () => {
  const texts = ['2^20', '2**20', ...fc.sample(fc.string({ unit: fc.constantFrom(..."a^&|<>()' *,;=") }), 30)];
  write('echo.js', 'console.log(JSON.stringify(process.argv.slice(2)));');
  const printed = cmd(`${NODE_EXE} echo.js ${texts.map((text) => shellFlags({ a: text })).join(' ')}`);
  expect(JSON.parse(printed)).toEqual(texts.flatMap((text) => ['--a', text]));
});

it('cmd.exe gives a suggested power its value', () => {
  const { stdout } = runCli(['at', String(2 ** 20), '--n', '24']);
  expect(cmd(shiftbot(`at ${shellFlags({ offset: '2^20', n: 24 })}`))).toContain(stdout);
});

it('suggests no command that would need single quotes', () => {
  expect(cmd(shiftbot('draw --n 4 -o "a$&b.jpg"'))).toContain('Try: shiftbot draw --help');
});

it('the embedded Redis saves its last change when its parent is killed', async () => {
  const start = `
    import { Redis } from 'ioredis';
    import { startEmbeddedRedis } from './dist/embedded/index.js';
    const server = await startEmbeddedRedis('.', console.error);
    const redis = new Redis(server.url, { protocol: 2 });`;
  write('killed.js', `${start} await redis.set('move', 'kept'); process.kill(process.pid, 'SIGKILL');`);
  write('again.js', `${start} console.log(await redis.get('move')); redis.disconnect(); await server.stop();`);
  expect(cmd(`${NODE_EXE} killed.js`)).toBe('');
  await until(() => existsSync(join(app, 'redis.snapshot')), 10_000);
  expect(cmd(`${NODE_EXE} again.js`)).toBe('kept\n');
});
