// Each earlier release, built from the history, runs until today's code takes over its Redis and its messages.
import { execFileSync, spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { dayOf } from '../../src/core/game/puzzle.js';
import { ringOf } from '../../src/core/game/ring.js';
import { Rules } from '../../src/sandbox/world.js';
import { postsIn, rowsOf } from '../support/daily.js';
import { JOB, expectWhole, hasRedisServer, onUploads, queueIsEmpty, withStage } from '../support/faults.js';
import { greedyText } from '../support/oracle.js';
import { Process, ROOT, until } from '../support/processes.js';
import { buttonsOf, textOf, type Stage } from '../support/stage.js';
import { answerRight, startRun } from '../support/training.js';

const RELEASES = [
  { commit: '3d7dba6', hasTraining: false },
  { commit: '4380687', hasTraining: true },
];
const WITH_RINGS = '853b46c';
const hasHistory = [...RELEASES.map(({ commit }) => commit), WITH_RINGS].every(
  (commit) => spawnSync('git', ['cat-file', '-e', commit], { cwd: ROOT }).status === 0,
);
if (!hasHistory) console.warn('Skipped: the upgrade test, which needs the git history.');

/** Returns a function that starts one of the release's roles. */
function buildRelease(stage: Stage, commit: string) {
  const cwd = stage.folder.path;
  const input = execFileSync('git', ['archive', commit, 'src', 'package.json', 'tsconfig.json'], {
    cwd: ROOT,
    maxBuffer: 2 ** 26,
  });
  execFileSync('tar', ['-x'], { cwd, input });
  symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck'], { cwd });
  const { token, apiUrl } = stage.sandbox;
  const env = { ...stage.env, DISCORD_TOKEN: token, DISCORD_API_URL: apiUrl, REDIS_URL: stage.server.url };
  return async (role: 'bot' | 'worker') => {
    const started = new Process(process.execPath, ['dist/cli/main.js', role], cwd, env);
    stage.processes.push(started);
    await started.prints(/is running/);
    return started;
  };
}

/** Has `worker` killed just after the fourth part has landed, before it hears so. */
async function halfDeliver(stage: Stage, worker: Process) {
  onUploads(stage, [4], async (_, handle) => {
    handle();
    await worker.kill();
    return undefined;
  });
  const first = await stage.stranger().say(JOB);
  await worker.exited;
  return first;
}

describe.skipIf(!hasRedisServer || !hasHistory).each(RELEASES)(
  'after an upgrade from $commit',
  ({ commit, hasTraining }) => {
    it('a game, a puzzle, a training run, a waiting job and a half-delivered one all go on', { timeout: 180_000 }, () =>
      withStage([], async (stage) => {
        const launchOld = buildRelease(stage, commit);
        const [oldBot, oldWorker] = await Promise.all([launchOld('bot'), launchOld('worker')]);
        const reference = await halfDeliver(stage, oldWorker);
        const secondWorker = await launchOld('worker');
        const expected = await expectWhole(stage, reference);

        const person = stage.stranger();
        const game = await person.press(await person.say('/play'), 'Keep');
        const puzzle = await person.say('/puzzle');
        const answer = () => person.pressId(puzzle, buttonsOf(puzzle)[0].custom_id);
        await answer();
        const run = hasTraining && (await answerRight(person, await startRun(person), 3));
        const half = await halfDeliver(stage, secondWorker);
        const waiting = await person.say('/generate n:12 k:2');

        // In the order that docs/operations.md gives.
        await stage.launch('worker');
        expect(await oldBot.kill('SIGTERM')).toBe(0);
        await stage.launch('bot');
        await queueIsEmpty(stage);
        const ownFiles = stage.filesOf(...stage.since(half).filter((message) => message !== waiting));
        expect(ownFiles).toEqual(expected);
        expect(String(stage.filesOf(waiting)[0].data)).toBe(`${greedyText(12, 2)}\n`);

        stage.sandbox.rules.uploadLimit = new Rules().uploadLimit;
        expect(textOf(await person.pressAll(game, 'Reset Reset Reset'))).toContain('Tie');
        await until(() => game.attachments.length === 1);
        expect(textOf(await answer())).toMatch(/^[✅❌]{2}⬜[^]*Choice 3 of/mu);
        if (run) expect(textOf(await answerRight(person, run, 2))).toContain('**Run: 5** in a row');
      }),
    );
  },
);

it.skipIf(!hasRedisServer || !hasHistory)(
  `after an upgrade from ${WITH_RINGS}, a game, a begun ring, a streak, the day's table and a half-delivered job all go on`,
  { timeout: 180_000 },
  () =>
    withStage([], async (stage) => {
      const launchOld = buildRelease(stage, WITH_RINGS);
      const [oldBot, oldWorker] = await Promise.all([launchOld('bot'), launchOld('worker')]);
      const { clues, solution } = ringOf(dayOf(Date.now()));
      const blanks = [...clues.replace(/\d/g, '')];
      const right = (blank: string) => solution[clues.indexOf(blank)];
      const [solver, beginner] = [stage.player(0), stage.player(1)];

      const solved = await solver.press(await solver.say('/puzzle'), 'Start');
      await solver.pressAll(solved, blanks.map((blank) => `${blank} ${right(blank)}`).join(' '));
      const begun = await beginner.press(await beginner.say('/puzzle'), 'Start');
      await beginner.pressAll(begun, `Hint A ${right('A')} B`);
      const game = await beginner.press(await beginner.say('/play'), 'Keep');
      const half = await halfDeliver(stage, oldWorker);

      await stage.launch('worker');
      expect(await oldBot.kill('SIGTERM')).toBe(0);
      await stage.launch('bot');
      await expectWhole(stage, half);

      stage.sandbox.rules.uploadLimit = new Rules().uploadLimit;
      expect(textOf(await beginner.pressAll(game, 'Reset Reset Reset'))).toContain('Tie');
      expect(textOf(await solver.press(solved, 'Share'))).toMatch(/First to solve it[^]*Streak 1/);
      // The first press is of the old card's digit. The last blank needs no picking.
      const rest = blanks.slice(2).map((blank) => `${blank} ${blank}=${right(blank)}`);
      await beginner.pressAll(begun, [right('B'), ...rest.slice(0, -1), rest.at(-1)!.slice(2)].join(' '));
      expect(textOf(begun)).toMatch(/Solved[^]*0 misses · 1 hint[^]*Place 2 of 2/);
      expect((await solver.say('/stats')).content).toContain('Puzzle streak: 1 day');
      await solver.say('/daily channel:#general');
      const post = await until(() =>
        postsIn(stage, solver.place).find(({ content }) => content.includes('The ring of')),
      );
      expect(rowsOf(post.content, 'Today')).toEqual(['🥇 player1 · 0m', '🥈 player2 · 💡1 · 0m']);
    }),
);
