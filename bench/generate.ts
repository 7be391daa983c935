import { spawnSync } from 'node:child_process';
import { temporaryFolder } from '../test/support/processes.js';
import { report, round } from './measure.js';
import { byTurns, compile, generating, peakOf, race } from './race.js';

const BOARDS = [
  ['32', '2'],
  ['16', '4'],
  ['9', '10'],
  ['6', '36'],
] as const;

const OTHER_FLAGS = [
  '--n 1',
  '--n 256 --k 4 --length 1e6',
  '--n 256 --k 4 --length 1e6 --start 10^100',
  '--n 30',
  '--n 30 --direction backward',
  '--n 26 --format hex',
  '--n 22 --format lookup',
  '--n 22 --format csv',
];

/** From 8 to 13 million symbols each, from the shapes with the most vertices to those with the fewest. */
const DESIGN_FLAGS = [
  '--n 23 --times 1 --seed 1',
  '--n 21 --times 5 --seed 1',
  '--n 7 --k 10 --times 1 --seed 1',
  '--n 2 --k 10 --times 100000 --seed 1',
  '--n 23 --k 3 --alternating --seed 1',
  '--n 13 --k 4 --alternating --times 5 --seed 1',
  '--n 3 --k 20 --alternating --times 1400 --seed 1',
  '--ring 1e7 --balanced',
  '--ring 1e7 --k 10 --balanced',
  '--ring 1e7 --k 256 --balanced',
];

const PWNTOOLS = `
import time
from pwnlib.util.cyclic import cyclic, cyclic_find
start = time.time(); cyclic(n=5); made = time.time(); offset = cyclic_find(b'baaacaaa', n=8)
print(26**5 / (made - start), offset / (time.time() - made))`;

function againstPwntools(): void {
  const pwntools = spawnSync('/usr/bin/python3', ['-c', PWNTOOLS], { encoding: 'utf8' });
  if (pwntools.status !== 0) return console.log('pwntools: skipped, as python3-pwntools is not installed');
  const [made, found] = pwntools.stdout.split(' ').map(Number) as [number, number];
  const hours = round(80_685_604_117 / found / 3600);
  report('pwntools', [
    {
      'cyclic, M symbols/s': round(made / 1e6),
      'cyclic_find, M symbols/s': round(found / 1e6),
      'hours to "shiftbot"': hours,
    },
  ]);
}

async function measure(title: string, commands: readonly string[]): Promise<void> {
  const all = await byTurns(...commands.map(generating));
  const rows = commands.map((flags, i) => ({ flags, ms: round(all[i]!), 'peak MB': peakOf(generating(flags)) }));
  report(title, rows);
}

export async function generate(): Promise<void> {
  const folder = temporaryFolder();
  try {
    const fkm = compile('fkm', folder.path);
    await race(
      'Against FKM in C',
      BOARDS.map(([n, k]) => [`--n ${n} --k ${k}`, [fkm, n, k]]),
    );
  } finally {
    folder.remove();
  }
  await measure('Other output, whole processes', OTHER_FLAGS);
  againstPwntools();
}

export const designs = (): Promise<void> => measure('Designs and balanced rings, whole processes', DESIGN_FLAGS);
