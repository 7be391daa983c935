import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const COLLECT_AFTER_BYTES = 16 * 2 ** 20;
const SWEEP_MS = 50;

// V8 would let the heap grow to four times what is in use before it collects again.
setFlagsFromString('--heap-growing-percent=20');
setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc') as (options?: { type: 'minor' }) => void;
let garbage = 0;

/**
 * Notes bytes outside the JavaScript heap that are no longer needed. V8 does not count uploads and pixel buffers in
 * full, and without this lets a busy worker grow past 400 MB.
 */
export function released(bytes: number): void {
  if ((garbage += bytes) < COLLECT_AFTER_BYTES) return;
  garbage = 0;
  collect();
}

/** Frees short-lived buffers often while `work` runs. V8 would wait until they came to 32 MB or more. */
export function sweeping<T>(work: Promise<T>): Promise<T> {
  const timer = setInterval(collect, SWEEP_MS, { type: 'minor' });
  return work.finally(() => clearInterval(timer));
}
