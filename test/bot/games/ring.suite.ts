import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ringTrySchema } from '../../../src/bot/games/ring.js';
import { dayOf, puzzleOf } from '../../../src/core/game/puzzle.js';
import { ringOf } from '../../../src/core/game/ring.js';
import { decodeRecord, encodeRecord } from '../../../src/infra/record.js';
import type { ChatMessage } from '../../../src/sandbox/chat.js';
import { ROOT } from '../../support/processes.js';
import { buttonsOf, textOf, type Person } from '../../support/stage.js';
import { stage } from '../stage.js';

const today = dayOf(Date.now());
const { clues, solution, k } = ringOf(today);
const blanks = [...clues.replace(/\d/g, '')];
const right = (blank: string) => solution[clues.indexOf(blank)];
const wrong = (blank: string) => String((Number(right(blank)) + 1) % k);
const bestMoves = puzzleOf(today).choices.map(({ best }) => best[0].toUpperCase() + best.slice(1));

const start = async (person: Person) => person.press(await person.say('/puzzle'), 'Start');
const fill = (person: Person, card: ChatMessage, which = blanks) =>
  person.pressAll(card, which.map((blank) => `${blank} ${right(blank)}`).join(' '));

async function followHints(person: Person, card: ChatMessage) {
  while (!textOf(card).includes('Solved'))
    await person.press(card, /so \*\*\w=(\d)\*\*/.exec(textOf(await person.press(card, 'Hint')))![1]);
  return card;
}

it('is private, is hidden until its clock starts, takes blanks in any order, and resumes', async () => {
  const person = stage.stranger();
  const card = await person.say('/puzzle');
  expect([card.isEphemeral, textOf(card).includes('```')]).toEqual([true, false]);
  await fill(person, await person.press(card, 'Start'), blanks.slice(-1));
  const again = await person.say('/puzzle');
  const rows = textOf(again).split('```')[1];
  expect(rows.replace(/\(.*\)|\s/g, '')).toBe(clues.replace(blanks.at(-1)!, right));
  expect(textOf(await fill(person, again, blanks.slice(0, -1)))).toMatch(
    /Solved[^]*0 misses · 0 hints[^]*streak is 1 day/,
  );
});

it('counts a miss, a hint and a solve once, however often each is pressed', async () => {
  const person = stage.stranger();
  const card = await start(person);
  const thrice = (id: string) => Promise.all([1, 2, 3].map(() => person.pressId(card, id)));
  await thrice(`1:ring-fill:${today}:A:${wrong('A')}`);
  expect(textOf(card)).toContain(`A miss: A=${wrong('A')}`);
  expect(buttonsOf(card).flatMap(({ label, disabled }) => (disabled ? [label] : []))).toEqual([wrong('A')]);
  await thrice(`1:ring-hint:${today}`);
  for (const blank of blanks) await thrice(`1:ring-fill:${today}:${blank}:${right(blank)}`);
  for (const id of [`1:ring-hint:${today}`, `1:ring-start:${today}`, `1:ring-fill:${today}:B:${wrong('B')}`])
    expect(textOf(await person.pressId(card, id))).toMatch(/Solved[^]*1 miss · 1 hint ·/);
  expect((await person.say('/stats')).content).toContain('1 day (best 1)\nPuzzles solved: 1');
});

it('takes no blank, symbol or day that is not there', async () => {
  const person = stage.stranger();
  const card = await start(person);
  for (const id of [`1:ring-fill:${today}:Z:0`, `1:ring-fill:${today}:A:9`])
    expect(textOf(await person.pressId(card, id))).toMatch(/0 misses[^❌]*$/);
  for (const [id, answer] of [
    [`1:ring-start:${today + 1}`, 'I do not know this button'],
    [`1:ring-start:${today - 1}`, 'That puzzle is over'],
    [`1:ring-share:${today}`, 'Only your latest finished puzzle'],
  ])
    expect((await person.pressId(card, id)).content).toContain(answer);
});

it('is solved by its hints, and shared with no spoiler', async () => {
  const person = stage.stranger();
  const shared = await person.press(await followHints(person, await start(person)), 'Share');
  expect(shared.isEphemeral).toBe(false);
  expect(shared.content.split('\n').slice(1)).toEqual([
    '💡'.repeat(blanks.length),
    expect.stringMatching(new RegExp(`^0 misses · ${blanks.length} hints · 0m \\d+s$`)),
    '-# Streak 1 · Try it with `/puzzle`',
  ]);
});

it('carries on a streak and a try at the moves from before there were rings, and counts the day once', async () => {
  const person = stage.stranger();
  const old = JSON.parse(readFileSync(join(ROOT, 'test/fixtures/v1/stats.json'), 'utf8'));
  const begun = { ...old, puzzle: { day: today, marks: '11' }, streak: { lastDay: today - 1, length: 5, best: 5 } };
  await stage.redis.set(`shiftbot:stats:${person.user.id}`, JSON.stringify(begun));
  expect(textOf(await fill(person, await start(person)))).toContain('streak is 6 days');
  const moves = await person.say('/puzzle kind:moves');
  expect(textOf(moves)).toContain('Choice 3 of');
  expect(textOf(await person.pressAll(moves, bestMoves.slice(2).join(' ')))).toMatch(/Solved[^]*streak is 6 days/);
});

it("finishes an earlier day's stored try, which makes no table", async () => {
  const person = stage.stranger();
  const stored = readFileSync(join(ROOT, 'test/fixtures/ring-v1/try.json'), 'utf8');
  expect(JSON.parse(encodeRecord(decodeRecord(ringTrySchema, stored, '')))).toEqual(JSON.parse(stored));
  await stage.redis.set(`shiftbot:ring:${person.user.id}`, stored);
  const card = await person.pressId(await person.say('/puzzle'), '1:ring-pick:20807:C');
  expect(textOf(await followHints(person, card))).toMatch(/2026-12-20[^]*Solved[^]*1 miss · 14 hints/);
  expect(await stage.redis.keys('*:20807*')).toEqual([]);
});
