import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { otherRingsSlot, ringSlot, sharesSlot } from '../../../src/bot/games/records.js';
import { dateOf, dayOf, puzzleOf } from '../../../src/core/game/puzzle.js';
import { ringOf } from '../../../src/core/game/ring.js';
import { nameOfDay } from '../../../src/daily/post-view.js';
import { decodeRecord, encodeRecord } from '../../../src/infra/record.js';
import type { ChatMessage } from '../../../src/sandbox/chat.js';
import { SERVER, newId } from '../../../src/sandbox/world.js';
import { solveRing } from '../../support/daily.js';
import { ROOT } from '../../support/processes.js';
import { Person, labelsOf, textOf } from '../../support/stage.js';
import { stage } from '../stage.js';

const today = dayOf(Date.now());
const MONDAY = 20_808;
const { clues, solution, k } = ringOf(today);
const blanks = [...clues.replace(/\d/g, '')];
const right = (blank: string) => solution[clues.indexOf(blank)];
const wrong = (blank: string) => String((Number(right(blank)) + 1) % k);
const bestMovesOf = (day: number) => puzzleOf(day).choices.map(({ best }) => best[0].toUpperCase() + best.slice(1));
const fixture = (path: string) => readFileSync(join(ROOT, 'test/fixtures', path), 'utf8');
const newServer = () => ({ ...SERVER, guildId: newId(), channelId: newId() });

const start = async (person: Person) => person.press(await person.say('/puzzle'), 'Skip');

/** Fills a day's blanks in order by their buttons' ids, as the cards of every release have them. */
async function fill(person: Person, card: ChatMessage, day: number, which?: string[]) {
  const { clues, solution } = ringOf(day);
  for (const blank of which ?? clues.replace(/\d/g, ''))
    await person.pressId(card, `1:ring-fill:${day}:${blank}:${solution[clues.indexOf(blank)]}`);
  return card;
}

async function followHints(person: Person, card: ChatMessage) {
  while (!textOf(card).includes('Solved'))
    await person.press(card, /so \*\*(\w=\d)\*\*/.exec(textOf(await person.press(card, 'Hint')))![1]);
  return card;
}

it("starts a new player on the guided ring, which scores nothing and leads to today's", async () => {
  const person = stage.stranger();
  const card = await person.say('/puzzle');
  expect([card.isEphemeral, textOf(card)]).toEqual([true, expect.stringContaining('Your first ring')]);
  expect(textOf(await person.pressAll(card, 'A A=1 B B=0 C=1'))).toContain('Solved');
  expect(await stage.redis.keys(`*${person.user.id}*`)).toEqual([otherRingsSlot(person.user.id).key]);
  expect(textOf(await person.say('/puzzle'))).toContain(`Ring of ${nameOfDay(today)}`);
  expect(textOf(await person.press(card, "Play today's ring"))).toContain(`Ring of ${nameOfDay(today)}`);
});

it('takes blanks in any order, resumes, and needs no press to pick the last', async () => {
  const person = stage.stranger();
  const [last, ...others] = blanks.map((blank) => `${blank} ${blank}=${right(blank)}`);
  await person.pressAll(await start(person), others.pop()!);
  const again = await person.say('/puzzle');
  expect(labelsOf(again).filter((label) => label.length === 1)).toEqual(blanks.slice(0, -1));
  await person.pressAll(again, [...others, last.slice(2)].join(' '));
  expect(textOf(again)).toMatch(/Solved[^]*0 misses · 0 hints[^]*streak is 1 day/);
});

it('counts a miss, a hint and a solve once, however often each is pressed', async () => {
  const person = stage.stranger();
  const card = await start(person);
  const thrice = (id: string) => Promise.all([1, 2, 3].map(() => person.pressId(card, id)));
  await thrice(`1:ring-fill:${today}:A:${wrong('A')}`);
  expect(textOf(card)).toContain('Miss!');
  await thrice(`1:ring-hint:${today}`);
  await fill(person, card, today, blanks.slice(1));
  await thrice(`1:ring-fill:${today}:A:${right('A')}`);
  for (const id of [`1:ring-hint:${today}`, `1:ring-start:${today}`, `1:ring-fill:${today}:B:${wrong('B')}`])
    expect(textOf(await person.pressId(card, id))).toMatch(/Solved[^]*1 miss · 1 hint ·/);
  expect(textOf(await person.say('/stats'))).toContain('1 day (best 1)\nDaily puzzles solved: 1');
});

it('takes no blank, symbol, level or day that is not there', async () => {
  const person = stage.stranger();
  const card = await start(person);
  for (const id of [`1:ring-fill:${today}:Z:0`, `1:ring-fill:${today}:A:9`])
    expect(textOf(await person.pressId(card, id))).toMatch(/0 misses[^❌]*$/);
  for (const id of [`start:${today + 1}`, `hint:${today + 1}`, `play:${today + 1}`, 'start:8-1', `start:1-${2 ** 32}`])
    expect((await person.pressId(card, `1:ring-${id}`)).content).toContain('I do not know this button');
  expect((await person.pressId(card, `1:ring-share:${today}`)).content).toContain('that you have solved');
  for (const [day, cause] of [
    [dateOf(today + 1), 'is still to come'],
    ['2026-02-30', 'must be a date'],
    ['1969-12-31', 'must be a date'],
    ['someday', 'must be a date'],
  ])
    expect((await person.say(`/puzzle day:${day}`)).content).toMatch(RegExp(`${cause}[^]*day:${dateOf(today - 1)}`));
});

it("keeps earlier days and practice apart from today's try and from every score, until they are erased", async () => {
  const person = stage.stranger(newServer());
  await fill(person, await start(person), today, ['A']);
  const before = await stage.redis.get(ringSlot(person.user.id).key);
  const earlier = await person.say(`/puzzle day:${dateOf(MONDAY)}`);
  expect(textOf(earlier)).toMatch(/Ring of Monday 21 Dec[^]*not scored/);
  await fill(person, earlier, MONDAY);
  expect(labelsOf(earlier)).toEqual(['Another', "Today's ring"]);
  expect((await person.pressId(earlier, `1:ring-share:${MONDAY}`)).isEphemeral).toBe(true);

  const hard = await person.press(await person.press(earlier, 'Another'), '7');
  await person.press(hard, 'Hint');
  const easy = await person.press(await person.press(earlier, 'Another'), '1');
  expect(textOf(await followHints(person, easy))).toMatch(/Practice ring[^]*Solved/);
  expect(textOf(await person.press(hard, 'A'))).toContain('Level 7 of 7 · not scored · 0 misses · 1 hint');

  const keys = [otherRingsSlot, ringSlot].map((slot) => slot(person.user.id).key);
  expect((await stage.redis.keys(`*${person.user.id}*`)).sort()).toEqual(keys);
  expect(await stage.redis.get(keys[1])).toBe(before);
  await person.press(await solveRing(stage, person, {}, earlier), 'Share');
  await person.press(await person.press(await person.say('/stats'), 'Erase'), 'Yes');
  expect(await stage.redis.keys(`*${person.user.id}*`)).toEqual([]);
});

it("plays an earlier day's moves as practice", async () => {
  const person = stage.stranger();
  const card = await person.say(`/puzzle kind:moves day:${dateOf(MONDAY)}`);
  expect(textOf(await person.pressAll(card, bestMovesOf(MONDAY).join(' ')))).toMatch(/Solved[^]*does not count/);
  expect([labelsOf(card)[0], await stage.redis.keys(`*${person.user.id}*`)]).toEqual(['Practise', []]);
});

it('shares a result once in each channel, with its place there and Play, and no spoiler', async () => {
  const place = newServer();
  await solveRing(stage, stage.stranger(place), {});
  const person = stage.stranger(place);
  const card = await solveRing(stage, person, { misses: 2, hints: 1 });
  const answers = await Promise.all([1, 2, 3].map(() => person.press(card, 'Share')));
  const shared = answers.filter(({ isEphemeral }) => !isEphemeral);
  expect(shared.map(({ content }) => content.split('\n').slice(1))).toEqual([
    [
      `❌💡✅❌${'✅'.repeat(blanks.length - 1)}`,
      expect.stringMatching(/^2 misses · 1 hint · 0m \d+s$/),
      'Place 2 of 2 in this server',
      '-# Streak 1',
    ],
  ]);
  expect(await stage.stranger(place).press(shared[0], 'Play')).toMatchObject({ isEphemeral: true });

  const elsewhere = new Person(stage.sandbox, person.user, newServer());
  expect((await elsewhere.press(await elsewhere.say('/puzzle'), 'Share')).content).toContain('First to solve it');
});

it('lets a share be pressed again if Discord refused it', async () => {
  const person = stage.stranger();
  const card = await solveRing(stage, person, {});
  const { fault } = stage;
  onTestFinished(() => void (stage.fault = fault));
  stage.fault = () => {
    stage.fault = fault;
    return { status: 404, body: { code: 10_062, message: 'Unknown interaction' } };
  };
  stage.sandbox.interactions.press(person, card, `1:ring-share:${today}`);
  await expect.poll(() => stage.redis.get(sharesSlot(person.user.id).key)).toContain('[]');
  expect((await person.press(card, 'Share')).isEphemeral).toBe(false);
});

it("opens today's ring from an earlier day's Play, and lets that day's try be finished for the streak", async () => {
  const person = stage.stranger();
  const begun = { v: 1, day: today - 1, startedAt: Date.now() - 86_400_000, filled: ['A'], misses: [], hinted: [] };
  const other = await person.say('/puzzle');
  await stage.redis.set(ringSlot(person.user.id).key, JSON.stringify(begun));
  const card = await person.pressId(other, `1:ring-play:${today - 1}`);
  expect(textOf(card)).toMatch(RegExp(`today's ring, ${nameOfDay(today)}.*${nameOfDay(today - 1)}`));
  expect(labelsOf(await person.press(card, 'Open that ring'))[0]).toBe('B');
  expect(textOf(await fill(person, card, today - 1))).toContain('streak is 1 day');
  expect(textOf(await solveRing(stage, person, {}))).toContain('streak is 2 days');
});

it('carries on a streak and a try at the moves from before there were rings, and counts the day once', async () => {
  const person = stage.stranger();
  const old = JSON.parse(fixture('v1/stats.json'));
  const begun = { ...old, puzzle: { day: today, marks: '11' }, streak: { lastDay: today - 1, length: 5, best: 5 } };
  await stage.redis.set(`shiftbot:stats:${person.user.id}`, JSON.stringify(begun));
  expect(textOf(await solveRing(stage, person, {}))).toContain('streak is 6 days');
  const moves = await person.say('/puzzle kind:moves');
  expect(textOf(moves)).toContain('Choice 3 of');
  await person.pressAll(moves, bestMovesOf(today).slice(2).join(' '));
  expect(textOf(moves)).toMatch(/Solved[^]*streak is 6 days/);
});

it.each([
  ['ring-v1/try.json', ringSlot],
  ['practice-v1/other-rings.json', otherRingsSlot],
  ['practice-v1/shares.json', sharesSlot],
])('%s opens whole', (path, slot) => {
  const record = decodeRecord<object>(slot('').schema, fixture(path), path);
  expect(JSON.parse(encodeRecord(record))).toEqual(JSON.parse(fixture(path)));
});

it("finishes an earlier day's stored try from its old buttons, which makes no table", async () => {
  const person = stage.stranger();
  const card = await person.say('/puzzle');
  await stage.redis.set(ringSlot(person.user.id).key, fixture('ring-v1/try.json'));
  expect(textOf(await person.pressId(card, '1:ring-rules:20807'))).toContain('every 5-digit word');
  await person.pressId(card, '1:ring-pick:20807:C');
  expect(textOf(await followHints(person, card))).toMatch(/Sunday 20 Dec[^]*Solved[^]*1 miss · 14 hints/);
  expect(await stage.redis.keys('*:20807*')).toEqual([]);
});

it('opens the latest day with a given name', async () => {
  const person = stage.stranger();
  const sunday = today - new Date().getUTCDay();
  await start(person);
  expect(textOf(await person.say('/puzzle day:Sunday'))).toContain(`Ring of ${nameOfDay(sunday)}`);
  expect(textOf(await person.say('/puzzle day:yesterday'))).toContain(`Ring of ${nameOfDay(today - 1)}`);
});
