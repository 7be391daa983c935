// Whole processes side by side: a yardstick, and `shiftbot generate` writing the same bytes.
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { BIN, ROOT } from '../test/support/processes.js';
import { PEAK_PROBE, execute, median, report, round, times } from './measure.js';

const RUNS = 3;

/** A program and its arguments. */
export type Command = readonly [string, ...string[]];

export const generating = (flags: string): Command => [process.execPath, BIN, 'generate', ...flags.split(' ')];

/** Builds a C file of this folder into `folder`. */
export function compile(name: string, folder: string): string {
  const program = join(folder, name);
  execFileSync('cc', ['-O3', '-march=native', '-w', '-o', program, join(ROOT, `bench/${name}.c`)]);
  return program;
}

/** The median time of each command. They take turns, so that a slow spell of the machine falls on all alike. */
export async function byTurns(...commands: Command[]): Promise<number[]> {
  const all = commands.map((): number[] => []);
  for (let run = 0; run < RUNS; run++)
    for (const [i, [program, ...args]] of commands.entries())
      all[i]!.push(...(await times(1, () => execute(program, args))));
  return all.map(median);
}

/** The most memory that a Node process takes, in MB. */
export function peakOf([node, ...args]: Command): number {
  const { stderr } = spawnSync(node, ['--import', PEAK_PROBE, ...args], { stdio: ['ignore', 'ignore', 'pipe'] });
  return Math.round((Number(String(stderr).trim().split('\n').at(-1)) * 1024) / 1e6);
}

/** As `cksum` gives it: the checksum, a space and the number of bytes. */
export const checksumOf = (command: Command): string =>
  execFileSync('bash', ['-c', 'set -o pipefail; "$@" | cksum', 'bash', ...command], { encoding: 'utf8' });

/** Times `generate` with each of these flags against its yardstick. */
export async function race(
  title: string,
  heats: readonly (readonly [flags: string, yardstick: Command])[],
): Promise<void> {
  const rows = [];
  for (const [flags, yardstick] of heats) {
    const ours = generating(flags);
    const checksum = checksumOf(ours);
    if (checksum !== checksumOf(yardstick)) throw new Error(`The yardstick writes other bytes for ${flags}`);
    const [theirMs, ms] = (await byTurns(yardstick, ours)) as [number, number];
    const bytes = Number(checksum.split(' ')[1]);
    rows.push({
      flags,
      'yardstick ms': round(theirMs),
      'shiftbot ms': round(ms),
      'MB/s': round(bytes / ms / 1e3),
      times: round(theirMs / ms),
      'peak MB': peakOf(ours),
    });
  }
  const mean = rows.reduce((product, row) => product * row.times, 1) ** (1 / rows.length);
  report(`${title}: whole processes, same bytes checked. Geometric mean: ${round(mean)} times`, rows);
}
