import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { formatSize, formatTime } from '../../src/tools/units.js';
import { loadTools } from '../../src/tools/index.js';
import { checkValues } from '../../src/tools/options.js';
import { shellFlags } from '../../src/tools/shell-line.js';
import { CLEAN_ENV, IS_WINDOWS, runCli, temporaryFolder } from '../support/processes.js';

const folder = temporaryFolder();
const run = (line: string, env = CLEAN_ENV) => runCli(line.split(' '), { cwd: folder.path, env });
afterAll(folder.remove);

it.each([
  ['find 0121 --k 3', '41\n', 0],
  ['at -1 --n 3', '011\n', 0],
  ['at --alternating -1 --n 2 --k 3 --seed 1', '21\n', 0],
  ['find AB --alphabet A-D --times 2 --seed 1', '12\n30\n', 0],
  ['at --n 4 --k=3 -2^2', '0000\n', 0],
  ['shift --word 0121 -k 3', 'previous  1012\nword      0121\nnext      1210\n', 0],
  ['find 111111 --ring 52', '', 1],
])('%s prints the answer alone, and its notes apart', (line, stdout, status) => {
  expect(run(line)).toMatchObject({ status, stdout, stderr: expect.stringMatching(/n=\d, k=\d/) });
});

it('prints one offset alone, and those of a dump by name', () => {
  expect(run('find eip=6161616c')).toMatchObject({ status: 0, stdout: '44\n' });
  expect(run('find ebp=6161616d,eip=6161616e')).toMatchObject({ status: 0, stdout: 'eip  52\nebp  48\n' });
});

it('crash reads a value, a file or standard input, and exits with 1 if nothing fits', () => {
  const dump = 'ebp=6161616d\r\neip=6161616e\r\n';
  writeFileSync(join(folder.path, 'windbg.log'), `\ufeff${dump}`, 'utf16le');
  const table = { status: 0, stdout: 'eip  52\nebp  48\n' };
  expect(run('crash windbg.log')).toMatchObject(table);
  expect(runCli(['crash', '-'], { input: dump })).toMatchObject(table);
  expect(run('crash 41414141')).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('filler') });
  expect(run('crash missing.txt')).toMatchObject({ status: 2, stderr: expect.stringContaining('no file called') });
});

it("find's first note names each pattern that holds its word, and the command crash", () =>
  expect(run('find ADAA')).toMatchObject({
    stdout: '2334\n',
    stderr: expect.stringMatching(/^.*“8” in radare2; “26” in peda.*shiftbot crash ADAA\n/),
  }));

it.each(['--order random', '--times 2', '--alternating'])('shows the seed that it drew for %s', (flags) => {
  const { stdout, stderr } = run(`generate --n 3 --k 4 ${flags}`);
  expect(run(`generate --n 3 --k 4 ${flags} ${/--seed \d+/.exec(stderr)![0]}`)).toMatchObject({
    stdout,
    stderr: '',
  });
});

it('draws SVG by its name', () => {
  expect(run('draw --n 3 --alphabet <& -o wheel.svg').status).toBe(0);
  expect(readFileSync(join(folder.path, 'wheel.svg'), 'utf8')).toMatch(/^<svg .*>&#60;<\/text>/);
});

it.each([
  ['genrate --n 3', "unknown command 'genrate'\n(Did you mean generate?)"],
  ['shift 0131 --k 3', 'Try: shiftbot shift 0131 --k 4\n'],
  ['draw --n 4 -o wheel.jpg', 'Try: shiftbot draw --n 4 --output wheel.png\n'],
  [`shift ${'01'.repeat(14)} --order random`, `at most 24.\nTry: shiftbot shift ${'01'.repeat(14)} --order pcr3\n`],
  ['verify --partial -1,1,1,-1', 'Try: shiftbot verify --partial --text "-1,1,1,-1"\n'],
  ['at --n 3', 'offset: is required.\nTry: shiftbot at --help\n'],
])('%s exits with 2, and suggests a command', (line, advice) => {
  expect(run(line)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(advice) });
});

it.skipIf(IS_WINDOWS)("a suggestion keeps users' text as text", () => {
  const texts = fc.sample(fc.string({ unit: fc.constantFrom(...'a\'"$`\\ ;*~#!=(♠^%,&') }), 100);
  const printed = execFileSync('sh', [
    '-c',
    `printf '%s\\n' ${texts.map((text) => shellFlags({ a: text })).join(' ')}`,
  ]);
  expect(String(printed)).toBe(texts.map((text) => `--a\n${text}\n`).join(''));
});

it.each([
  ['2^20', '"2^20"'],
  ['red,green', '"red,green"'],
  ['a & b', '"a & b"'],
  ['1e6', '1e6'],
])('a suggestion writes %s as sh, cmd.exe and PowerShell all keep it', (text, written) => {
  expect(shellFlags({ a: text })).toBe(`--a ${written}`);
});

it('no help shows a power with ^, which cmd.exe would drop', async () => {
  const helps = (await loadTools()).map(({ options, examples }) => JSON.stringify([options, examples]));
  expect(helps.join('\n')).not.toMatch(/\d\^\d/);
});

it('no tool loads discord.js or Redis, and --help shows examples and what each choice means', () => {
  const hook = join(folder.path, 'hook.mjs');
  writeFileSync(
    hook,
    'export const resolve = (name, context, next) => { if (/discord|redis|bullmq|zod/.test(name)) throw new Error(name); return next(name, context); };',
  );
  const register = `data:text/javascript,${encodeURIComponent(`import { register } from 'node:module'; register('${pathToFileURL(hook)}');`)}`;
  const env = { ...CLEAN_ENV, NODE_OPTIONS: `--import=${register}` };
  expect(run('help generate', env).stdout).toMatch(/ lookup +line j is[^]*Examples:\n +shiftbot generate --n 12/);
  expect(run('draw --n 2 -o wheel.png', env).status).toBe(0);
  expect(run('find 01 --in hook.mjs', env).stderr).not.toContain('Error');
  expect(run('bot', env).stderr).toMatch(/Error: .*(redis|zod)/);
});

describe.each(await loadTools())('$name', (tool) => {
  it('has examples that work, and a meaning for each choice', () => {
    for (const example of tool.examples) expect(() => tool.read(checkValues(tool.options, example))).not.toThrow();
    for (const { summary } of Object.values(tool.options).flatMap(({ choices = [] }) => choices))
      expect(summary).toBeTruthy();
  });
});

it('says sizes and times as people do', () => {
  expect([0, 999, 999_999, 45_079_976_738_816n, 10n ** 30n].map(formatSize)).toEqual([
    '0 bytes',
    '999 bytes',
    '1 MB',
    '45.1 TB',
    '1.00×10^30 bytes',
  ]);
  expect([0.2, 90, 600, 490_689, 1e300].map(formatTime)).toEqual([
    '1 second',
    '90 seconds',
    '10 minutes',
    '6 days',
    'over a thousand years',
  ]);
});
