import { generate, next, offsetOf, verify, wordAt, type Word } from '../src/index.js';
import { seeded } from '../test/support/oracle.js';
import { median, report, round, times } from './measure.js';

const random = seeded(1);
const randomWord = (n: number, k: number): Word => Array.from({ length: n }, () => Math.floor(random() * k));

export async function core(): Promise<void> {
  const steps = [];
  for (const n of [10, 100, 1000, 10_000, 100_000, 1_000_000]) {
    const cost = async (k: number): Promise<number> => {
      // The worst case: the scan has to go through the whole word.
      const word = Array.from({ length: n }, (_, i) => (i === 0 ? 0 : k - 1));
      const calls = 1e6 / n;
      return round(
        (median(await times(7, () => Array.from({ length: calls }, () => next(word, k).length))) * 1000) / calls,
      );
    };
    steps.push({ n, 'k=2 µs': await cost(2), 'k=256 µs': await cost(256) });
  }
  report('next', steps);

  const access = [];
  for (const [n, k] of [
    [8, 26],
    [128, 256],
    [256, 4],
    [256, 256],
  ] as const) {
    const words = Array.from({ length: 100 }, () => randomWord(n, k));
    const offsets = words.map((word) => offsetOf(word, k));
    const [finding, reading] = [
      await times(100, (i) => offsetOf(words[i]!, k)),
      await times(100, (i) => wordAt(offsets[i]!, n, k)),
    ];
    const [findMax, readMax] = [finding, reading].map((all) => round(Math.max(...all)));
    access.push({
      n,
      k,
      'offset ms': round(median(finding)),
      'offset max': findMax,
      'word ms': round(median(reading)),
      'word max': readMax,
    });
  }
  report('Random access, 100 random words', access);

  const checks = [];
  for (const n of [5, 6, 7, 8]) {
    const file = Buffer.concat([...generate({ n, k: 10 })]);
    checks.push({ symbols: 10 ** n, ms: round(median(await times(5, () => verify(file)))) });
  }
  report('verify, k=10', checks);
}
