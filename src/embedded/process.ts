// The embedded Redis's own process. It saves and exits when its parent disconnects or dies.
import { repeat } from '../infra/service.js';
import { watchChanges } from './changes.js';
import { loadSnapshot, restoreSnapshot, saveSnapshot } from './snapshot.js';
import { startValkey } from './valkey.js';

export type Report = { url: string } | { warning: string } | { refusal: string };

const SNAPSHOT_MS = 2000;
const path = process.argv[2]!;
const report = (message: Report): void => void process.send!(message, () => undefined);

// A service manager may signal every process of the service, but the bot and the worker need Redis until they have stopped.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => undefined);

try {
  const entries = await loadSnapshot(path, (warning) => report({ warning }));
  const { url, redis } = await startValkey();
  await restoreSnapshot(redis, entries);
  const hasChanged = await watchChanges(redis);

  let saving = Promise.resolve();
  let hasFailed = false;
  const save = (): Promise<void> => {
    saving = saving.then(async () => {
      try {
        await saveSnapshot(redis, path);
        hasFailed = false;
      } catch (error) {
        if (!hasFailed) report({ warning: `Could not save the snapshot: ${(error as Error).message}` });
        hasFailed = true;
      }
    });
    return saving;
  };
  const saveChanges = async (): Promise<void> => {
    if (((await hasChanged()) || hasFailed) && process.connected) await save();
  };
  repeat(SNAPSHOT_MS, saveChanges, (error) => report({ warning: `Could not check for changes: ${String(error)}` }));
  if (!process.connected) process.exit();
  process.on('disconnect', () => void save().then(() => process.exit()));
  report({ url });
} catch (error) {
  process.send!({ refusal: (error as Error).message }, () => process.exit(1));
}
