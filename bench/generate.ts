import { spawnSync } from 'node:child_process';
import { temporaryFolder } from '../test/support/processes.js';
import { report, round } from './measure.js';
import { compile, generating, medianMs, peakOf, race } from './race.js';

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
  const rows = [];
  for (const flags of OTHER_FLAGS) {
    rows.push({ flags, ms: round(await medianMs(generating(flags))), 'peak MB': peakOf(generating(flags)) });
  }
  report('Other output, whole processes', rows);
  againstPwntools();
}
