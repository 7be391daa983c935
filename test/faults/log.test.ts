import { expect, it } from 'vitest';
import { hasRedisServer, withStage } from '../support/faults.js';

/** More lines than a pipe holds. */
const COUNT = 2000;

it.skipIf(!hasRedisServer)('a bot answers while nobody reads its log, and no line is lost', () =>
  withStage(['bot'], async (stage) => {
    const [bot] = stage.processes;
    const person = stage.stranger();
    bot.child.stdout.pause();
    for (let i = 0; i < COUNT; i++) await person.say('/shift word:01');
    const exited = bot.kill('SIGTERM');
    bot.child.stdout.resume();
    expect(await exited).toBe(0);
    expect(bot.lines(/Interaction handled/)).toHaveLength(COUNT);
  }),
);
