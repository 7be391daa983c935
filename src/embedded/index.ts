import { fork } from 'node:child_process';
import { join } from 'node:path';
import { StartError, type Service } from '../infra/service.js';
import type { Report } from './process.js';

// Only compiled code can be forked, also when this module runs from its source, as in the tests.
const ENTRY = new URL('../../dist/embedded/process.js', import.meta.url);

interface EmbeddedRedis extends Service {
  readonly url: string;
  /** Settles when its process has gone, whether it was told to or not. */
  readonly exited: Promise<unknown>;
}

/** Runs Redis in a child process, which keeps it off the bot's thread and its chatter off the terminal. */
export async function startEmbeddedRedis(folder: string, warn: (text: string) => void): Promise<EmbeddedRedis> {
  const child = fork(ENTRY, [join(folder, 'redis.snapshot')], {
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    execArgv: [],
    // Otherwise Windows ends the child together with a killed parent, before it can save.
    detached: true,
  });
  const exited = new Promise((resolve) => child.once('exit', resolve));
  const url = await new Promise<string>((resolve, reject) => {
    child.on('message', (report: Report) => {
      if ('url' in report) resolve(report.url);
      else if ('warning' in report) warn(report.warning);
      else reject(new StartError(report.refusal));
    });
    child.once('disconnect', () =>
      reject(new StartError('The embedded Redis did not start. Set REDIS_URL to use another.')),
    );
  });
  const stop = async (): Promise<void> => {
    if (child.connected) child.disconnect();
    await exited;
  };
  return { url, exited, stop };
}
