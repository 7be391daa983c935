/**
 * A computation that may be long. It yields the fraction done every few milliseconds, so that whoever runs it can
 * report progress or give up, and returns its result.
 */
export type Work<T> = Generator<number, T, void>;

/** Runs `work` to its end. */
export function finish<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Runs `work`, but yields `report(fraction)` in place of each fraction of progress. Returns the work's result. */
export function* reporting<T, Report>(work: Work<T>, report: (done: number) => Report): Generator<Report, T, void> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    yield report(step.value);
  }
}

/** Runs `work` as one stage of a larger computation, rescaling its progress to run from `from` to `to`. */
export function stage<T>(work: Work<T>, from: number, to: number): Work<T> {
  return reporting(work, (done) => from + done * (to - from));
}

/** Wraps a value that is already known as a `Work` that finishes at once. */
export function* ready<T>(result: T): Work<T> {
  yield* [];
  return result;
}

const TURN_MS = 50;
let lastTurn = Date.now();

/**
 * Yields to the event loop if 50 ms have passed since it last did, so that timers and I/O can run. A loop that only
 * awaits data already in memory would never let them.
 */
export async function pause(): Promise<void> {
  if (Math.abs(Date.now() - lastTurn) < TURN_MS) return;
  await new Promise((resolve) => setTimeout(resolve));
  lastTurn = Date.now();
}
