import { readFileSync } from 'node:fs';
import type { Process } from '../test/support/processes.js';
import type { Stage } from '../test/support/stage.js';
import { round } from './measure.js';

const TICK_MS = 10;

export const redisMb = async (stage: Stage): Promise<number> =>
  round(Number(/used_memory_peak:(\d+)/.exec(await stage.redis.info('memory'))![1]) / 1e6);

/** The user and system time of a running process, over all its threads. Linux only. */
export function cpuMs({ child }: Process): number {
  const [user, system] = readFileSync(`/proc/${child.pid}/stat`, 'utf8').split(') ')[1]!.split(' ').slice(11, 13);
  return (Number(user) + Number(system)) * TICK_MS;
}

export function ownCpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}
