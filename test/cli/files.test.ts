import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterAll, describe, expect, it } from 'vitest';
import { SHA256_N12_K2 } from '../support/oracle.js';
import { BIN, IS_WINDOWS, runCli, shiftbot, temporaryFolder, until } from '../support/processes.js';

const folder = temporaryFolder();
const path = join(folder.path, 'sequence.txt');
const run = (line: string, input?: string) => runCli(line.split(' '), { cwd: folder.path, input });
afterAll(folder.remove);

describe('shiftbot generate', () => {
  it('writes to standard output, or to a file', () => {
    expect(createHash('sha256').update(run('generate --n 12 --k 2').bytes).digest('hex')).toBe(SHA256_N12_K2);
    expect(run('generate --n 3 --k 3 --start -4 --length 6 --output sequence.txt')).toMatchObject({
      status: 0,
      stdout: '',
      stderr: '',
    });
    expect(readFileSync(path, 'utf8')).toBe('100022\n');
  });

  it('writes gzip under a name that says so', () => {
    expect(run('generate --n 21 -o sequence.txt.gz').status).toBe(0);
    expect(gunzipSync(readFileSync(`${path}.gz`)).equals(run('generate --n 21').bytes)).toBe(true);
    expect(run('verify sequence.txt.gz').stdout).toMatch(/^Valid.*n=21/);
  });

  it.skipIf(IS_WINDOWS)('says on Ctrl-C that the file is partial, and leaves it readable', async () => {
    const partial = join(folder.path, 'partial.gz');
    const child = shiftbot(['generate', '--n', '32', '-o', partial], folder.path);
    await until(() => statSync(partial, { throwIfNoEntry: false })?.size);
    expect(await child.kill('SIGINT')).toBe(130);
    expect(child.output).toMatch(/partial.gz is partial: it has [\d.]+ [kM]B of about 4.29 GB/);
    expect(String(gunzipSync(readFileSync(partial)).subarray(0, 33))).toBe(`${'1'.repeat(32)}0`);
  });

  it('is quiet on a closed pipe', async () => {
    const child = spawn(process.execPath, [BIN, 'generate', '--n', '200']);
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await Promise.all([text(child.stderr), once(child, 'exit')])).toEqual(['', [0, null]]);
  });

  it.each([
    ['--n 3 --k 1', 'k: must be a whole number from 2 to 256'],
    ['--n 55 --format words', 'would take about 2.02 EB, and the disk has'],
    ['--n 3.5', 'whole number'],
    ['--n 3 --length 1.000', 'ambiguous'],
    ['--n 3 --format json', 'symbols, linear, words, lyndon'],
  ])('refuses %s, and leaves the output file alone', (flags, cause) => {
    writeFileSync(path, 'precious');
    expect(run(`generate ${flags} --output sequence.txt`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
    expect(readFileSync(path, 'utf8')).toBe('precious');
  });
});

describe('shiftbot verify', () => {
  it.each([
    [gzipSync('11101000\n'), 0, /^Valid/],
    [Buffer.concat([gzipSync('1110'), gzipSync('1000\n')]), 0, /^Valid/],
    ['11101001\n', 1, /^Not valid/],
    ['', 2, /holds no symbols/],
  ])('exits as it should on file %#', (content, status, output) => {
    writeFileSync(path, content);
    const result = run('verify sequence.txt');
    expect([result.status, result.stdout + result.stderr]).toEqual([status, expect.stringMatching(output)]);
  });

  it.each(['missing.txt', '.'])('exits 2 on %s', (name) =>
    expect(run(`verify ${name}`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^shiftbot: .*(missing.txt|directory)/),
    }),
  );

  it('takes text in place of a file, and suggests that for a name that is no file', () => {
    expect(run('verify --text 00010111')).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Valid.*n=3/) });
    expect(run('verify 00010111').stderr).toContain('Try: shiftbot verify --text 00010111');
    expect(run('verify missing.txt').stderr).not.toContain('--text');
    expect(run('verify - --text 0011', '0011').stderr).toContain('text: stands in place of a file');
    expect(run('verify --text hello').stderr).toMatch(/^shiftbot: text: does not look like a sequence/);
  });

  it('names the option of find that a file came by', () =>
    expect(run('find 01 --in -', '').stderr).toMatch(/^shiftbot: in: holds no symbols/));

  it('shares the words of a long file between two threads, and misses no repeat', () => {
    run('generate --n 24 --order lfsr --output sequence.txt');
    expect(run('verify sequence.txt').stdout).toMatch(/^Valid.*n=24.*lfsr/s);
    const bits = readFileSync(path);
    bits[300_000] ^= 1;
    writeFileSync(path, bits);
    expect(run('verify sequence.txt')).toMatchObject({ status: 1, stdout: expect.stringMatching(/^Not valid/) });
  });

  it('reads standard input', () => expect(run('verify - --k 2', '0011').status).toBe(0));
});

it('exits with 1 on a doubt, and prints the flags that settle it', () => {
  const text = `emotion\n${[...'00010111'].map((bit) => ['joy', 'fear'][Number(bit)]).join('\n')}`;
  expect(run('verify -', text)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^Not valid as read[^]*--lines 2-\n$/),
  });
  expect(run('verify - --lines 2-', text).status).toBe(0);
});
