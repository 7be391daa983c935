import { readdirSync } from 'node:fs';
import { constants, getPriority, setPriority } from 'node:os';

/** Lets a bot on the same machine have the processor first: its answers are due in 3 s, and a job's are not. */
export function lowerPriority(): void {
  try {
    // On Linux a priority belongs to one thread, and zlib's threads are already running.
    const ids = process.platform === 'linux' ? readdirSync('/proc/self/task').map(Number) : [process.pid];
    for (const id of ids) setPriority(id, Math.max(getPriority(id), constants.priority.PRIORITY_BELOW_NORMAL));
  } catch {
    // Some containers forbid it, and the worker works all the same.
  }
}
