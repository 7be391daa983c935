const TURN_MS = 50;

let lastTurn = Date.now();

/** Lets timers and I/O run, if they have not for a while. Awaiting a chunk that is already in memory does not. */
export async function pause(): Promise<void> {
  if (Math.abs(Date.now() - lastTurn) < TURN_MS) return;
  await new Promise((resolve) => setTimeout(resolve));
  lastTurn = Date.now();
}
