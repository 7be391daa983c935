import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const COLLECT_AFTER_BYTES = 16 * 2 ** 20;

// V8 would let the heap grow to four times what is in use before it collects again.
setFlagsFromString('--heap-growing-percent=20');
setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc') as () => void;
let garbage = 0;

/**
 * Notes bytes outside the JavaScript heap that are no longer needed. V8 hardly feels uploads and pixel buffers, and
 * left to itself lets a busy worker grow past 400 MB.
 */
export function released(bytes: number): void {
  if ((garbage += bytes) < COLLECT_AFTER_BYTES) return;
  garbage = 0;
  collect();
}
