import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { utimes } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { StartError, repeat, type Service } from '../infra/service.js';

const TOUCH_MS = 5000;
/** A lock that has not been touched for this long is from before a reboot, and its process id means nothing. */
const STALE_MS = 60_000;

function holderOf(lock: string): number | undefined {
  const pid = Number(readFileSync(lock, 'utf8'));
  if (!(pid > 0) || pid === process.pid || Date.now() - statSync(lock).mtimeMs > STALE_MS) return undefined;
  try {
    process.kill(pid, 0);
    return pid;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM' ? pid : undefined;
  }
}

function claim(lock: string, folder: string): void {
  try {
    writeFileSync(lock, String(process.pid), { flag: 'wx' });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    const pid = holderOf(lock);
    if (pid)
      throw new StartError(
        `Another Shiftbot (process ${pid}) is using ${folder}. Stop it, or set SHIFTBOT_DATA_DIR to another folder.`,
      );
    rmSync(lock);
    claim(lock, folder);
  }
}

/** Makes the data folder this process's alone: two writers would overwrite each other's snapshots. */
export function lockDataFolder(path: string): Service & { readonly folder: string } {
  const folder = resolve(path);
  const lock = join(folder, 'lock');
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    claim(lock, folder);
  } catch (error) {
    if (error instanceof StartError) throw error;
    throw new StartError(
      `Cannot write to ${folder} (${(error as NodeJS.ErrnoException).code}). Set SHIFTBOT_DATA_DIR to another folder.`,
    );
  }
  const stopTouching = repeat(
    TOUCH_MS,
    () => utimes(lock, new Date(), new Date()),
    () => undefined,
  );
  const stop = (): Promise<void> => {
    stopTouching();
    return Promise.resolve(rmSync(lock, { force: true }));
  };
  return { folder, stop };
}
