// Plain `shiftbot` as a host starts it: with a token, in a folder of its own.
import { afterEach, beforeEach, expect } from 'vitest';
import { Sandbox } from '../../src/sandbox/index.js';
import { shiftbot, temporaryFolder, type Process } from './processes.js';

/** Gives each test of a file a fresh folder and sandbox. */
export function useHost() {
  const running: Process[] = [];
  const host = {
    folder: undefined as unknown as ReturnType<typeof temporaryFolder>,
    sandbox: undefined as unknown as Sandbox,
    env: () => ({ DISCORD_TOKEN: host.sandbox.token, DISCORD_API_URL: host.sandbox.apiUrl }),
    start(env = {}, ...args: string[]) {
      running.push(shiftbot(args, host.folder.path, { ...host.env(), ...env }));
      return running.at(-1)!;
    },
  };
  beforeEach(async () => {
    host.folder = temporaryFolder();
    host.sandbox = await new Sandbox().start(0);
  });
  afterEach(async () => {
    await Promise.all(running.splice(0).map((process) => process.kill('SIGTERM')));
    await host.sandbox.stop();
    host.folder.remove();
  });
  return host;
}

export async function expectOneLine(process: Process, cause: string) {
  expect([await process.exited, process.output.trimEnd().split('\n')]).toEqual([1, [expect.stringContaining(cause)]]);
}
