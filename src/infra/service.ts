import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type AddressInfo, type Server } from 'node:net';

/** A running part of the program. */
export interface Service {
  stop(): Promise<void>;
}

/** A reason not to run that the operator can fix. Its message is printed as one line, with no stack. */
export class StartError extends Error {
  // An error from another thread loses its class but keeps its name.
  override readonly name = 'StartError';
}

/** Starts listening, and returns the port. `setting` is what to change if that fails. */
export async function listen(server: Server, port: number, host: string, setting: string): Promise<number> {
  await once(server.listen(port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${error.code})`;
    throw new StartError(`Port ${port} on ${host} ${cause}. Set ${setting} to another.`);
  });
  return (server.address() as AddressInfo).port;
}

/** Below the ports that systems give to outgoing connections, which could take one before its server does. */
const SPARE_PORTS = [10_000, 32_768] as const;
const PORT_TRIES = 20;

/** A loopback port that nothing listens on, for a server that cannot be told to pick its own. */
export async function freePort(): Promise<number> {
  for (let tries = 1; ; tries++) {
    const probe = createServer();
    try {
      const port = await listen(probe, randomInt(...SPARE_PORTS), '127.0.0.1', 'REDIS_URL');
      await new Promise((resolve) => probe.close(resolve));
      return port;
    } catch (error) {
      if (tries === PORT_TRIES) throw error;
    }
  }
}

/** What `work` gives, or `fallback` if it fails or takes over `ms`. */
export async function within<T>(ms: number, work: Promise<T>, fallback: T): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<T>((resolve) => (timer = setTimeout(resolve, ms, fallback)));
  return Promise.race([work.catch(() => fallback), late]).finally(() => clearTimeout(timer));
}

/** Runs `work` now and then again `ms` after each run ends, until the returned function is called. */
export function repeat(ms: number, work: () => Promise<unknown>, onError: (error: unknown) => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  let stopped = false;
  const run = async (): Promise<void> => {
    await work().catch(onError);
    if (!stopped) timer = setTimeout(() => void run(), ms);
  };
  void run();
  return () => {
    stopped = true;
    clearTimeout(timer);
  };
}
