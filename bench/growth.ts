// Whether each construction takes ten times the time, and at most ten times the memory, for ten times the symbols.
import { report, round } from './measure.js';
import { generating, medianMs, peakOf } from './race.js';

/** Caches hold less of a larger table, so time may grow somewhat more than the size. */
const MOST_GROWTH = 20;

const PAIRS = [
  ...['prefer-max', 'prefer-min'].map((order) => [`--order ${order} --k 10 --n`, '9', '10']),
  ...['grandmama', 'pcr3', 'pcr4', 'ccr1', 'ccr2', 'ccr3'].map((order) => [
    `--order ${order} --n 32 --length`,
    '1e7',
    '1e8',
  ]),
  ['--order lfsr --n 32 --length', '1e8', '1e9'],
  ...['prefer-same', 'prefer-opposite', 'random --seed 1'].map((order) => [`--order ${order} --k 10 --n`, '6', '7']),
  ['--ring', '2e6', '2e7'],
];

export async function growth(): Promise<void> {
  const idle = generating('--n 1');
  const startMs = await medianMs(idle);
  const startMb = peakOf(idle);
  const rows = [];
  for (const [flags, small, large] of PAIRS) {
    const commands = [small, large].map((size) => generating(`${flags} ${size}`));
    const smallMs = (await medianMs(commands[0]!)) - startMs;
    const largeMs = (await medianMs(commands[1]!)) - startMs;
    const [smallMb, largeMb] = commands.map((command) => peakOf(command) - startMb) as [number, number];
    rows.push({
      flags: `${flags} ${small}, ${large}`,
      ms: `${round(smallMs)}, ${round(largeMs)}`,
      growth: round(largeMs / smallMs),
      MB: `${smallMb}, ${largeMb}`,
      'in step': largeMs <= MOST_GROWTH * smallMs && largeMb <= 10 * Math.max(smallMb, 1),
    });
  }
  report(`Ten times the size: whole processes, less the ${round(startMs)} ms and ${startMb} MB of starting`, rows);
}
