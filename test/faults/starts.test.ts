import { readdirSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { SERVER, USERS } from '../../src/sandbox/world.js';
import { expectOneLine, useHost } from '../support/host.js';
import { BIN, Process, until } from '../support/processes.js';
import { Person, textOf } from '../support/stage.js';

const host = useHost();
const { start } = host;
const snapshot = () => join(host.folder.path, 'shiftbot-data/redis.snapshot');
const savedAt = () => statSync(snapshot(), { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Ends a Shiftbot, and waits for the last snapshot, which its Redis writes afterwards if it was killed. */
async function end(process: Process, signal: NodeJS.Signals) {
  const before = savedAt();
  const code = await process.kill(signal);
  await until(() => savedAt() > before);
  return code;
}

describe('shiftbot, with a token and the embedded Redis', () => {
  it('prints the invite link, keeps games over a stop, a kill and a torn snapshot, and refuses a second start', async () => {
    const person = new Person(host.sandbox, USERS[0], SERVER);
    const first = start();
    await first.prints(/Invite it to a server: https:\/\/discord.com\/oauth2\/authorize\?client_id=\d+/);
    const game = await person.say('/play');
    expect((await person.ask('/generate n:3')).attachments).toHaveLength(1);
    await expectOneLine(start(), 'Another Shiftbot');
    expect(await end(first, 'SIGTERM')).toBe(0);
    expect(statSync(snapshot()).mode & 0o077).toBe(0);

    const second = start();
    await second.prints(/is running/);
    await person.press(game, 'Keep');
    await end(second, 'SIGKILL');

    const third = start();
    await third.prints(/is running/);
    const movedAt = Date.now();
    expect(textOf(await person.press(game, 'Reset'))).toContain('Round 7');
    await until(() => savedAt() > movedAt);
    await end(third, 'SIGINT');
    truncateSync(snapshot(), 100);

    await start().prints(/last good one was loaded[^]*is running/);
    expect(textOf(await person.pressAll(game, 'Reset Reset'))).toContain('Tie');
    expect(readdirSync(join(host.folder.path, 'shiftbot-data')).filter((name) => name.includes('torn'))).toHaveLength(
      1,
    );
  });

  it("stops when npm's shell is killed in its place", async () => {
    const env = { ...host.env(), npm_lifecycle_event: 'start' };
    const shell = new Process('sh', ['-c', '"$0" "$1"; true', process.execPath, BIN], host.folder.path, env);
    await shell.prints(/is running/);
    // This waits until the program, too, has closed the output that it shares with the shell.
    await shell.kill('SIGTERM');
    expect(readdirSync(join(host.folder.path, 'shiftbot-data'))).not.toContain('lock');
  });
});

it.each([
  [[], { DISCORD_TOKEN: 'wrong' }, 'Discord refused DISCORD_TOKEN'],
  [['worker'], { DISCORD_TOKEN: 'wrong', REDIS_URL: 'redis://127.0.0.1:1' }, 'Discord refused DISCORD_TOKEN'],
  [[], { DISCORD_GUILD_ID: '999999999999999999' }, 'Invite it first: https://'],
])('%j with %j, which Discord refuses, stops with one clear line', (args, env, cause) =>
  expectOneLine(start(env, ...args), cause),
);

it("exits with one line if only the worker's thread finds that the token is refused", () => {
  let checks = 0;
  host.sandbox.intercept = ({ path }, handle) =>
    path === '/applications/@me' && ++checks > 1 ? { status: 401, body: { code: 0, message: '401' } } : handle();
  return expectOneLine(start(), 'Discord refused DISCORD_TOKEN');
});
