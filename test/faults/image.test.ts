// No Docker engine is needed: this does in a folder what the Dockerfile's last stage says, with this checkout's build.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { Sandbox } from '../../src/sandbox/index.js';
import { SERVER, USERS } from '../../src/sandbox/world.js';
import { BIN, IS_WINDOWS, Process, ROOT, temporaryFolder, until } from '../support/processes.js';
import { Person, textOf } from '../support/stage.js';

const lastStage = readFileSync(join(ROOT, 'Dockerfile'), 'utf8')
  .split(/^FROM /m)
  .at(-1)!;
const instructions = (name: string) =>
  Array.from(lastStage.matchAll(new RegExp(`^${name} (.*)`, 'gm')), ([, rest]) => rest);

const nobody = { uid: 65_534, gid: 65_534 };
/** Root can write anywhere, so it hands over to another user, if that user can read this checkout. */
const canHandOver = process.getuid?.() === 0 && spawnSync(process.execPath, ['--check', BIN], nobody).status === 0;
const owner: { uid?: number; gid?: number } = canHandOver ? nobody : {};

function build(app: string) {
  for (const copy of instructions('COPY')) {
    const source = copy.split(' ').at(-2)!.replace('/app/', '');
    symlinkSync(join(ROOT, source), join(app, source));
  }
  const user = `${owner.uid ?? process.getuid!()}:${owner.gid ?? process.getgid!()}`;
  for (const command of instructions('RUN'))
    execFileSync('sh', ['-c', command.replace('node:node', user)], { cwd: app });
  execFileSync('chmod', ['555', app]);
}

it.skipIf(IS_WINDOWS)('the image runs with only a token, keeps games in its volume, and rests when idle', async () => {
  const app = temporaryFolder();
  const sandbox = await new Sandbox().start(0);
  build(app.path);
  const [, ...args] = JSON.parse(instructions('ENTRYPOINT')[0]) as string[];
  const env = { DISCORD_TOKEN: sandbox.token, DISCORD_API_URL: sandbox.apiUrl };
  const run = () => new Process(process.execPath, args, app.path, env, owner);
  const snapshot = join(app.path, instructions('VOLUME')[0].replace('/app/', ''), 'redis.snapshot');
  const person = new Person(sandbox, USERS[0], SERVER);

  let container = run();
  try {
    await container.prints(/is running/);
    const game = await person.press(await person.say('/play'), 'Keep');
    await until(() => existsSync(snapshot));
    // The move may be in the next snapshot. After that the worker's heartbeats are all that is written.
    await sleep(4000);
    const savedAt = statSync(snapshot).mtimeMs;
    await sleep(7000);
    expect(statSync(snapshot).mtimeMs).toBe(savedAt);
    expect(await container.kill('SIGTERM')).toBe(0);

    container = run();
    await container.prints(/is running/);
    expect(textOf(await person.pressAll(game, 'Reset Reset Reset'))).toContain('Tie');
  } finally {
    await container.kill('SIGTERM');
    await sandbox.stop();
    execFileSync('chmod', ['755', app.path]);
    app.remove();
  }
});
