// What earlier releases promised. The fixtures were written by the release that their folder names: never edit them.
import { createHash } from 'node:crypto';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Queue } from 'bullmq';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { matchSchema } from '../src/bot/games/match.js';
import { statsSchema } from '../src/bot/games/stats.js';
import { awardsSchema } from '../src/bot/games/points.js';
import { trainingSchema } from '../src/bot/games/training.js';
import { puzzleOf } from '../src/core/game/puzzle.js';
import * as library from '../src/index.js';
import { loadSnapshot, restoreSnapshot } from '../src/embedded/snapshot.js';
import { decodeRecord, encodeRecord } from '../src/infra/record.js';
import { payloadSchema } from '../src/jobs/payload.js';
import { keepHistory } from '../src/sandbox/history.js';
import { checkpointSchema } from '../src/worker/delivery/checkpoint.js';
import { BOT } from '../src/sandbox/world.js';
import { SHA256_N12_K2 } from './support/oracle.js';
import { ROOT, until } from './support/processes.js';
import { Stage, textOf } from './support/stage.js';

const fixture = (name: string) => join(ROOT, 'test/fixtures/v1', name);

it('the library still exports every promised name', () => {
  const names =
    'InputError aliceResets bestMove bobRaises defaultAlphabet formatWord generate indexAt makeMove next offsetOf parseAlphabet parseNumber parseWord previous resultOf startPlay turnOf verdictOf verify wordAt wordOf';
  expect(Object.keys(library)).toEqual(expect.arrayContaining(names.split(' ')));
});

it("a day's puzzle stays the same", () => {
  expect(
    puzzleOf(20_807)
      .choices.map(({ best }) => best[0])
      .join(''),
  ).toBe('rprpprrpprp');
});

it.each([
  ['game.json', matchSchema],
  ['stats.json', statsSchema],
  ['job.json', payloadSchema],
  ['checkpoint.json', checkpointSchema],
] as const)('%s opens whole', (name, schema) => {
  const text = readFileSync(fixture(name), 'utf8');
  expect(JSON.parse(encodeRecord(decodeRecord<object>(schema, text, name)))).toEqual(JSON.parse(text));
});

describe('a version 1 snapshot, and the buttons in its chat', () => {
  const stage = new Stage();
  const { chat } = stage.sandbox;
  const [one, two] = [stage.player(0), stage.player(1)];
  const old = (text: string) => [...chat.messages.values()].find(({ origin }) => origin?.text.startsWith(text))!;

  beforeAll(async () => {
    await stage.start('embedded', 'bot');
    const entries = await loadSnapshot(fixture('redis.snapshot'), console.warn);
    // The keys would have expired by now.
    await restoreSnapshot(
      stage.redis,
      entries.map(([key, , dump]) => [key, 0, dump]),
    );
    copyFileSync(fixture('chat.json'), join(stage.folder.path, 'chat.json'));
    keepHistory(chat, join(stage.folder.path, 'chat.json'), () => undefined);
  });
  afterAll(() => stage.stop());

  it.each([
    ['/play as:bob', 'Hint', 'Best move: **Raise**'],
    ['/play as:bob', 'Raise', 'You raised → `111`'],
    ['/play as:bob', 'Resign', 'Hints were used by Bob'],
    ['/play', 'Rematch', 'is **Alice**'],
    ['/shift word:gattaca', 'Next', 'after `ATTACAC`'],
    ['/shift word:gattaca', 'Why', 'Previous `GATTACA`'],
    ['/puzzle', 'Share', '5 of 11 right'],
    ['/puzzle', 'Practise', '`3303[0]`'],
    ['/stats', 'Erase', 'Erase all'],
  ])('%s: %s', async (command, label, answer) =>
    expect(textOf(await one.press(old(command), label))).toContain(answer),
  );

  it('a long word steps from its file, a challenge and a job can be turned down, and stats are there', async () => {
    const shift = await one.press(old('/shift word:012'), 'Next');
    await until(() => String(stage.filesOf(shift)[0].data).startsWith('word: 120120'));
    expect(textOf(await two.press(old('/play opponent'), 'Decline'))).toMatch(/declined|expired/);
    expect((await two.press(old('/draw'), 'Cancel')).content).toContain('Cancelled');
    expect((await one.say('/stats')).content).toMatch(/Alice vs perfect +0 +1 +0[^]*player1 · 3 points/);
  });

  it('a pressed game becomes a card, and keeps none of its old text', () =>
    expect(old('/play as:bob')).toMatchObject({ isCard: true, content: '' }));

  it('points already earned stay, and their board scores once more', async () => {
    for (let games = 0; games < 2; games++) await one.pressAll(await one.say('/play'), 'Keep Reset Reset Reset');
    expect((await one.say('/stats')).content).toContain('6 points');
  });

  it('a waiting job is delivered', async () => {
    const earlier = new Set(chat.messages.keys());
    await stage.launch('worker');
    const answer = await until(() =>
      [...chat.messages.values()].find(({ id, attachments }) => !earlier.has(id) && attachments.length > 0),
    );
    expect(createHash('sha256').update(stage.filesOf(answer)[0].data).digest('hex')).toBe(SHA256_N12_K2);
  });

  it('a waiting review adds its picture to a classic message', async () => {
    const message = await one.say('/stats');
    const { content, components } = message;
    const job = JSON.parse(readFileSync(fixture('job.json'), 'utf8'));
    const task = { kind: 'review', play: JSON.parse(readFileSync(fixture('game.json'), 'utf8')).play };
    const queue = new Queue('small', { connection: stage.redis, prefix: `shiftbot:queue:${BOT.id}` });
    const target = { ...job.target, token: one.last.token };
    await queue.add('review', { ...job, label: '', task, target }, { jobId: `i${one.last.id}`, priority: 1 });
    await queue.close();
    await until(() => message.attachments.length > 0);
    expect(message).toMatchObject({ isCard: false, content, components, attachments: [{ filename: 'review.png' }] });
  });

  describe('beside the records and cards that came with training', () => {
    const folder = join(ROOT, 'test/fixtures/cards-v1');
    const records: Record<string, string> = JSON.parse(readFileSync(join(folder, 'records.json'), 'utf8'));
    const schemas = { game: matchSchema, training: trainingSchema, awards: awardsSchema, 'duel-awards': awardsSchema };

    beforeAll(async () => {
      await stage.redis.mset(records);
      chat.messages.clear();
      copyFileSync(join(folder, 'chat.json'), join(stage.folder.path, 'cards.json'));
      keepHistory(chat, join(stage.folder.path, 'cards.json'), () => undefined);
    });

    it.each(Object.entries(records))('%s opens whole', (key, text) => {
      const schema = schemas[key.split(':')[1] as keyof typeof schemas];
      expect(JSON.parse(encodeRecord(decodeRecord<object>(schema, text, key)))).toEqual(JSON.parse(text));
    });

    it.each([
      ['/play k:3', 'Words', 'of 27 words visited'],
      ['/play k:3', 'Rules', 'Exactly that many is a **tie**'],
      ['/play n:4', 'Retry', 'unscored'],
      ['/play n:4', 'Random start', 'is **Alice**'],
      ['/play n:4', 'Train', 'Punishing a slip'],
      ['Retry', 'Resign', 'unscored'],
      ['/train', 'Keep', '**Keep** was right'],
    ])('%s: %s', async (command, label, answer) =>
      expect(textOf(await one.press(old(command), label))).toContain(answer),
    );
  });
});
