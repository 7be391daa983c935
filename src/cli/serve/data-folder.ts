import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { uptime } from 'node:os';
import { join, resolve } from 'node:path';
import { StartError, type Service } from '../../infra/service.js';

function holderOf(lock: string): number | undefined {
  const pid = Number(readFileSync(lock, 'utf8'));
  // A process id from before the last boot means nothing.
  if (!(pid > 0) || pid === process.pid || statSync(lock).mtimeMs < Date.now() - uptime() * 1000) return undefined;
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
        `Another Shiftbot (process ${pid}) is using ${folder}. Stop it, or set SHIFTBOT_DATA_DIR to another folder. If there is none, delete ${lock}.`,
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
  return { folder, stop: () => Promise.resolve(rmSync(lock, { force: true })) };
}
