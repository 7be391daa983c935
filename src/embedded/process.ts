// The embedded Redis's own process. It saves and exits when its parent lets go of it, or dies.
import { loadSnapshot, restoreSnapshot, saveSnapshot } from './snapshot.js';
import { startValkey } from './valkey.js';

export type Report = { url: string } | { warning: string } | { refusal: string };

const SNAPSHOT_MS = 2000;
const path = process.argv[2]!;
const report = (message: Report): void => void process.send!(message, () => undefined);

// Ctrl-C reaches the whole process group, but the bot and the worker need Redis until they have stopped.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => undefined);

try {
  const entries = await loadSnapshot(path, (warning) => report({ warning }));
  const { url, redis } = await startValkey();
  await restoreSnapshot(redis, entries);

  let saving = Promise.resolve();
  const save = (): Promise<void> =>
    (saving = saving
      .then(() => saveSnapshot(redis, path))
      .catch((error: Error) => report({ warning: `Could not save the snapshot: ${error.message}` })));
  const schedule = (): void => void setTimeout(() => void (process.connected && save().then(schedule)), SNAPSHOT_MS);
  schedule();
  if (!process.connected) process.exit();
  process.on('disconnect', () => void save().then(() => process.exit()));
  report({ url });
} catch (error) {
  process.send!({ refusal: (error as Error).message }, () => process.exit(1));
}
