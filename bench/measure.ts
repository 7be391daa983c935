import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type { Process } from '../test/support/processes.js';

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(Math.floor(values.length * share), values.length - 1)]!;
}

export const median = (values: readonly number[]): number => percentile(values, 0.5);
export const round = (value: number): number => Number(value.toPrecision(3));

/** Milliseconds for each of `runs` runs. */
export async function times(runs: number, work: (run: number) => unknown): Promise<number[]> {
  const all: number[] = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    await work(run);
    all.push(performance.now() - start);
  }
  return all;
}

/** Runs a whole process with its output on the null device. */
export function execute(command: string, args: readonly (string | number)[]): void {
  const { status, error } = spawnSync(command, args.map(String), { stdio: ['ignore', 'ignore', 'inherit'] });
  if (status !== 0) throw error ?? new Error(`${command} exited with ${status}`);
}

/** The most resident memory that a running process has had, in MB. Linux only. */
export function peakMb({ child }: Process): number {
  return Math.round(
    (Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))![1]) * 1024) / 1e6,
  );
}

/** For `node --import`: prints the process's peak memory in kB as it exits. `maxRSS` would count its parent's too. */
export const PEAK_PROBE = String.raw`data:text/javascript,import{readFileSync}from"node:fs";process.on("exit",()=>console.error(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status","utf8"))[1]))`;

export function report(title: string, rows: readonly object[]): void {
  console.log(`\n${title}`);
  console.table(rows);
}
