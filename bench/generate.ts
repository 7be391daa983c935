import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { BIN, ROOT, temporaryFolder } from '../test/support/processes.js';
import { execute, median, report, round, times } from './measure.js';

const BOARDS = [
  [32, 2],
  [16, 4],
  [9, 10],
  [6, 36],
] as const;
const RUNS = 5;

const PWNTOOLS = `
import time
from pwnlib.util.cyclic import cyclic, cyclic_find
start = time.time(); cyclic(n=5); made = time.time(); offset = cyclic_find(b'baaacaaa', n=8)
print(26**5 / (made - start), offset / (time.time() - made))`;

const shiftbot = (flags: string): string[] => [BIN, 'generate', ...flags.split(' ')];

function peakOf(flags: string): number {
  const probe = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
  const { stderr } = spawnSync(process.execPath, ['--import', probe, ...shiftbot(flags)], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  return Math.round((Number(stderr) * 1024) / 1e6);
}

async function againstC(): Promise<void> {
  const folder = temporaryFolder();
  const c = join(folder.path, 'fkm');
  execFileSync('cc', ['-O3', '-march=native', '-w', '-o', c, join(ROOT, 'bench/fkm.c')]);
  const rows = [];
  for (const [n, k] of BOARDS) {
    const flags = `--n ${n} --k ${k}`;
    const [theirs, ours] = [`"${c}" ${n} ${k}`, `"${process.execPath}" "${BIN}" generate ${flags}`].map((command) =>
      String(execSync(`${command} | cksum`)),
    );
    if (theirs !== ours) throw new Error(`C and shiftbot disagree at n=${n}, k=${k}`);
    const cMs = median(await times(RUNS, () => execute(c, [n, k])));
    const ms = median(await times(RUNS, () => execute(process.execPath, shiftbot(flags))));
    rows.push({
      n,
      k,
      'C ms': round(cMs),
      'shiftbot ms': round(ms),
      'G symbols/s': round(k ** n / ms / 1e6),
      'x C': round(cMs / ms),
      'peak MB': peakOf(flags),
    });
  }
  folder.remove();
  const mean = rows.reduce((product, row) => product * row['x C'], 1) ** (1 / rows.length);
  report(`Generation, whole processes, same bytes checked. Geometric mean: ${round(mean)} x C`, rows);
}

export async function generate(): Promise<void> {
  await againstC();
  const rows = [];
  for (const flags of [
    '--n 1',
    '--n 256 --k 4 --length 1e6',
    '--n 256 --k 4 --length 1e6 --start 10^100',
    '--n 30',
    '--n 30 --direction backward',
    '--n 27 --format lyndon',
    '--n 23 --format words',
    '--n 13 --alphabet ♠♥♦♣',
  ]) {
    rows.push({
      flags,
      ms: round(median(await times(RUNS, () => execute(process.execPath, shiftbot(flags))))),
      'peak MB': peakOf(flags),
    });
  }
  report('Other output, whole processes', rows);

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
