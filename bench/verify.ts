import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BIN, temporaryFolder } from '../test/support/processes.js';
import { PEAK_PROBE, execute, report, round } from './measure.js';
import { byTurns, compile } from './race.js';

/** Two files in none of our orders, whose words must all be marked, and one that can be named. */
const FILES = [
  { n: 8, k: 10 },
  { n: 13, k: 4 },
  { n: 27, k: 2, order: 'pcr3' },
];
const ZERO = 0x30;

/** An Euler tour that leaves each vertex by 0 last, and by the other symbols in an order that a hash picks. */
function scrambledDigits(n: number, k: number): Uint8Array {
  const digits = new Uint8Array(k ** n);
  const visits = new Uint8Array(k ** (n - 1));
  for (let at = 0, vertex = 0; at < digits.length; at++) {
    const visit = visits[vertex]!++;
    const symbol = visit === k - 1 ? 0 : 1 + ((visit + (Math.imul(vertex, 0x9e3779b1) >>> 16)) % (k - 1));
    digits[at] = ZERO + symbol;
    vertex = (vertex * k + symbol) % visits.length;
  }
  return digits;
}

/** Runs `shiftbot verify` once, and measures its time and peak memory. The file must be valid. */
function measure(path: string): { ms: number; mb: number; answer: string } {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', PEAK_PROBE, BIN, 'verify', path]);
  if (status !== 0) throw new Error(`${path}: ${stdout}${stderr}`);
  return {
    ms: round(performance.now() - start),
    // A second thread prints the probe's line too, before the main thread does.
    mb: Math.round((Number(String(stderr).trim().split('\n').at(-1)) * 1024) / 1e6),
    answer: String(stdout),
  };
}

async function againstC(folder: string): Promise<void> {
  const c = compile('verify', folder);
  const [path, preferMax] = [join(folder, 'digits.txt'), join(folder, 'prefer-max.txt')];
  const rows = [];
  for (const { n, k, order } of FILES) {
    const generate = [BIN, 'generate', '--n', n, '--k', k];
    if (order) execute(process.execPath, [...generate, '--order', order, '--output', path]);
    else writeFileSync(path, scrambledDigits(n, k));
    execute(process.execPath, [...generate, '--output', preferMax]);
    const { mb, answer } = measure(path);
    if (!answer.includes(`It is ${order ?? 'another sequence'}`)) throw new Error(`n=${n}, k=${k}: ${answer}`);
    const [cMs, ms, preferMaxMs] = (await byTurns(
      [c, String(n), String(k), path],
      [process.execPath, BIN, 'verify', path],
      [process.execPath, BIN, 'verify', preferMax],
    )) as [number, number, number];
    rows.push({
      n,
      k,
      order: order ?? 'none of ours',
      'C ms': round(cMs),
      'shiftbot ms': round(ms),
      'x C': round(cMs / ms),
      'peak MB': mb,
      'prefer-max ms': round(preferMaxMs),
    });
  }
  const mean = rows.reduce((product, row) => product * row['x C'], 1) ** (1 / rows.length);
  report(`Verifying, whole processes; C is told n and k. Geometric mean: ${round(mean)} x C`, rows);
}

const lines = (text: string, width: number): string => text.replace(new RegExp(`.{${width}}`, 'g'), '$&\n');
const digitsOf = (n: number, k = 10): string => Buffer.from(scrambledDigits(n, k)).toString();
const bitsOf = (n: number): string =>
  String(
    execFileSync(process.execPath, [BIN, 'generate', '--n', String(n), '--format', 'hex'], { maxBuffer: Infinity }),
  );

/** Each kind of file at two sizes. The second is ten times the first, or eight times where it is binary. */
const GROWTH: Record<string, [small: number, large: number, write: (n: number) => string]> = {
  text: [6, 7, (n) => lines(digitsOf(n), 80)],
  words: [
    5,
    6,
    (n) =>
      String(
        execFileSync(process.execPath, [BIN, 'generate', '--n', String(n), '--k', '10', '--format', 'words'], {
          maxBuffer: Infinity,
        }),
      ),
  ],
  // With a round count, the joined rows would be as long as one sequence, and `verify` would ask which kind was meant.
  rows: [1000, 10_000, (count) => `${digitsOf(2)}\n`.repeat(count + 1)],
  table: [15, 18, (n) => `offset,symbol\n${Array.from(digitsOf(n, 2), (digit, i) => `${i},${digit}\n`).join('')}`],
  json: [5, 6, (n) => JSON.stringify({ n, sequence: Array.from(digitsOf(n), Number) })],
  list: [5, 6, (n) => `const uint8_t seq[] = {\n${lines(digitsOf(n), 40).replace(/\d/g, '$&,')}};\n`],
  fasta: [
    10,
    100,
    (count) =>
      `>record\n${lines(digitsOf(8, 4), 70).replace(/\d/g, (digit) => 'ACGT'[Number(digit)]!)}\n`.repeat(count),
  ],
  integer: [20, 23, bitsOf],
};

function growth(folder: string): void {
  const path = join(folder, 'file.txt');
  const rows = Object.entries(GROWTH).map(([kind, [small, large, write]]) => {
    const [first, second] = [small, large].map((size) => {
      const text = write(size);
      writeFileSync(path, text);
      return { size: round(text.length / 1e6), ...measure(path) };
    });
    return {
      kind,
      'file MB': `${first!.size}, ${second!.size}`,
      ms: `${first!.ms}, ${second!.ms}`,
      'peak MB': `${first!.mb}, ${second!.mb}`,
    };
  });
  report('Each kind of file at two sizes, whole processes', rows);
}

async function inTemporaryFolder(work: (folder: string) => void | Promise<void>): Promise<void> {
  const folder = temporaryFolder();
  try {
    await work(folder.path);
  } finally {
    folder.remove();
  }
}

export const verify = (): Promise<void> => inTemporaryFolder(againstC);
export const kinds = (): Promise<void> => inTemporaryFolder(growth);
