import { setTimeout as sleep } from 'node:timers/promises';

/** About 15 s in all. */
const DELAYS_MS = [250, 1000, 2000, 4000, 8000];

/** Does `work`, and does it again after a growing pause while its error is transient, up to six tries in all. */
export async function retrying<T>(
  work: () => Promise<T>,
  isTransient: (error: unknown) => boolean,
  signal?: AbortSignal,
): Promise<T> {
  for (const delay of DELAYS_MS) {
    try {
      return await work();
    } catch (error) {
      if (!isTransient(error)) throw error;
    }
    await sleep(delay, undefined, { signal }).catch(() => signal?.throwIfAborted());
  }
  return work();
}
