// Whether each construction takes ten times the time, and at most ten times the memory, for ten times the symbols.
import { render } from '../src/core/formats/index.js';
import { readOutput, type GenerateOptions } from '../src/core/parse/options.js';
import { median, report, round, times } from './measure.js';
import { generating, peakOf } from './race.js';

const RUNS = 3;
/** Caches hold less of a larger table, so time may grow somewhat more than the size. */
const MOST_GROWTH = 20;

/** What is fixed, and what makes it small and large. */
type Trial = readonly [GenerateOptions, GenerateOptions, GenerateOptions];

const TRIALS: readonly Trial[] = [
  ...(['prefer-max', 'prefer-min'] as const).map((order): Trial => [{ order, k: 10 }, { n: 8 }, { n: 9 }]),
  ...(['grandmama', 'pcr3', 'pcr4', 'ccr1', 'ccr2', 'ccr3', 'lfsr'] as const).map((order): Trial => [
    { order, n: 32 },
    { length: '3e6' },
    { length: '3e7' },
  ]),
  ...(['prefer-same', 'prefer-opposite'] as const).map((order): Trial => [{ order, k: 10 }, { n: 6 }, { n: 7 }]),
  [{ order: 'random', seed: '1', k: 10 }, { n: 6 }, { n: 7 }],
  [{}, { ring: '1e6' }, { ring: '1e7' }],
];

const flagsOf = (options: GenerateOptions): string =>
  Object.entries(options)
    .map(([name, value]) => `--${name} ${value}`)
    .join(' ');

/** Timed in this process, as the start of another would hide the small size. */
async function msFor(options: GenerateOptions): Promise<number> {
  const [ms] = await times(1, () => Array.from(render(readOutput(options)), ({ units }) => units));
  return ms!;
}

export async function growth(): Promise<void> {
  const startMb = peakOf(generating('--n 1'));
  const rows = [];
  for (const [fixed, less, more] of TRIALS) {
    const small = { ...fixed, ...less };
    const large = { ...fixed, ...more };
    // By turns, so that no run finds its table left from the last.
    const runs = [];
    for (let run = 0; run < RUNS; run++) runs.push({ small: await msFor(small), large: await msFor(large) });
    const smallMs = median(runs.map((run) => run.small));
    const largeMs = median(runs.map((run) => run.large));
    const smallMb = peakOf(generating(flagsOf(small))) - startMb;
    const largeMb = peakOf(generating(flagsOf(large))) - startMb;
    rows.push({
      flags: `${flagsOf(small)}, ${flagsOf(more)}`,
      ms: `${round(smallMs)}, ${round(largeMs)}`,
      growth: round(largeMs / smallMs),
      MB: `${smallMb}, ${largeMb}`,
      'in step': largeMs <= MOST_GROWTH * smallMs && largeMb <= 10 * Math.max(smallMb, 1),
    });
  }
  report(`Ten times the size. Memory is a whole process's peak, less the ${startMb} MB of starting`, rows);
}
