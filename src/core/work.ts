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

/** Runs `work`, and yields what `report` makes of each fraction. */
export function* reporting<T, Report>(work: Work<T>, report: (done: number) => Report): Generator<Report, T, void> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    yield report(step.value);
  }
}

/** `work` as the stage of something larger that runs from one fraction to another. */
export function stage<T>(work: Work<T>, from: number, to: number): Work<T> {
  return reporting(work, (done) => from + done * (to - from));
}

/** Work whose result is at hand, and so has nothing to report. */
export function* ready<T>(result: T): Work<T> {
  yield* [];
  return result;
}

const TURN_MS = 50;
let lastTurn = Date.now();

/** Lets timers and I/O run, if they have not for a while. Awaiting a chunk that is already in memory does not. */
export async function pause(): Promise<void> {
  if (Math.abs(Date.now() - lastTurn) < TURN_MS) return;
  await new Promise((resolve) => setTimeout(resolve));
  lastTurn = Date.now();
}
