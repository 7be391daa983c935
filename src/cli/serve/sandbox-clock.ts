// The sandbox's Next day button. It moves `Date.now` forward for the whole process, as if that much time had passed, so
// the bot, the worker and BullMQ need not know of it. Without the sandbox, nothing here changes the clock.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { z } from 'zod';
import { decodeRecord, encodeRecord } from '../../infra/record.js';
import { StartError } from '../../infra/service.js';

/** The name under which threads find the milliseconds that the clock is ahead, in memory that they share. */
const AHEAD = 'shiftbot:clock-ahead';

const clockSchema = z.object({ aheadMs: z.int().min(0) });

function readAhead(path: string): number {
  if (!existsSync(path)) return 0;
  try {
    return decodeRecord(clockSchema, readFileSync(path, 'utf8'), `The sandbox's clock in ${path}`).aheadMs;
  } catch (error) {
    throw new StartError(`${(error as Error).message} Move it away to go back to the real date.`);
  }
}

/** Makes this thread follow the sandbox's clock, if the process has one. */
export function followSandboxClock(): void {
  const ahead = getEnvironmentData(AHEAD) as Float64Array | undefined;
  if (!ahead) return;
  const realNow = Date.now.bind(Date);
  Date.now = () => realNow() + ahead[0]!;
}

/**
 * Returns a function that moves the clock forward to a time. The clock is saved in `path`, because tables and streaks
 * would make no sense if a restart went back to an earlier day.
 */
export function startSandboxClock(path: string): (time: number) => void {
  const ahead = new Float64Array(new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT));
  ahead[0] = readAhead(path);
  setEnvironmentData(AHEAD, ahead);
  followSandboxClock();
  return (time) => {
    const aheadMs = ahead[0]! + Math.max(time - Date.now(), 0);
    writeFileSync(`${path}.new`, encodeRecord({ aheadMs }));
    renameSync(`${path}.new`, path);
    ahead[0] = aheadMs;
  };
}
