// Output that is more than a byte a symbol, against the bytes a second of plain FKM in C, which writes only digits.
import { temporaryFolder } from '../test/support/processes.js';
import { median, report, round } from './measure.js';
import { byTurns, checksumOf, compile, generating, type Command } from './race.js';

const FLAGS = ['--n 29 --format lyndon', '--n 25 --format words', '--n 14 --alphabet ♠♥♦♣', '--n 4 --k 128'];

export async function text(): Promise<void> {
  const folder = temporaryFolder();
  try {
    const commands: Command[] = [[compile('fkm', folder.path), '9', '10'], ...FLAGS.map(generating)];
    const [yardstick, ...speeds] = (await byTurns(...commands)).map(
      (ms, i) => Number(checksumOf(commands[i]!).split(' ')[1]) / ms / 1e6,
    );
    report(
      `Other text, whole processes. Median: ${round(median(speeds))} GB/s, where C writes ${round(yardstick!)} at n=9, k=10`,
      FLAGS.map((flags, i) => ({ flags, 'GB/s': round(speeds[i]!) })),
    );
  } finally {
    folder.remove();
  }
}
