import { expect, it } from 'vitest';
import { picturesOf } from '../../../src/sandbox/components.js';
import { until } from '../../support/processes.js';
import { buttonsOf, labelsOf, textOf } from '../../support/stage.js';
import { stage } from '../stage.js';
import { answerRight, movesOn, startRun } from '../../support/training.js';

it('takes a user through nine private lessons to the run', async () => {
  const person = stage.stranger();
  const card = await person.say('/train');
  expect(card.isEphemeral).toBe(true);
  for (let lesson = 1; lesson <= 8; lesson++) {
    expect(textOf(card)).toContain(`Lesson ${lesson} of 9`);
    await answerRight(person, await person.press(card, 'Start'), 4);
  }
  expect(textOf(card)).toMatch(/Lesson 9 of 9[^]*its door/);
  const run = await person.press(card, 'Practise');
  expect([run.id === card.id, textOf(run)]).toEqual([false, expect.stringContaining('## The run')]);
  for (const lesson of [card, await person.press(run, 'Why it works')]) {
    const picture = await until(() => picturesOf(lesson)[0]);
    expect([lesson.isEphemeral, picture.description]).toEqual([true, expect.stringContaining('four loops')]);
  }
});

it('explains a wrong answer, asks another position with no progress lost, and then the missed one', async () => {
  const person = stage.stranger();
  const card = await answerRight(person, await person.pressAll(await person.say('/train'), 'Skip Start'), 1);
  const { right, wrong } = movesOn(card);
  const missed = labelsOf(card);
  await person.press(card, wrong);
  expect(textOf(card)).toMatch(new RegExp(`best move was \\*\\*${right.split(' ')[0]}[^]*the word {4}\\d+[^]*, so `));
  await person.press(card, 'Next');
  expect(textOf(card)).toMatch(/Lesson 2 of 9\n.* 🟩⬜⬜⬜/);
  expect(labelsOf(card)).not.toEqual(missed);
  expect(labelsOf(await answerRight(person, card, 1))).toEqual(missed);
});

it('remembers the position that is asked, also for the button at the end of a game', async () => {
  const person = stage.stranger();
  const card = await answerRight(person, await startRun(person), 2);
  expect(textOf(await person.say('/train'))).toBe(textOf(card));
  const game = await person.press(await person.say('/play'), 'Resign');
  const again = await person.press(game, 'Train');
  expect([again.isEphemeral, textOf(again)]).toEqual([true, textOf(card)]);
});

it('ends a run at the first mistake, and keeps the best one for the user and the server', async () => {
  const person = stage.stranger();
  const card = await answerRight(person, await startRun(person), 7);
  await person.press(card, movesOn(card).wrong);
  expect(textOf(card)).toMatch(new RegExp(`Run over: 7 in a row\n.*best yet[^]*1\\. ${person.user.username} · 7`));
  await answerRight(person, await person.press(card, 'Start'), 1);
  await person.press(card, movesOn(card).wrong);
  expect(textOf(card)).toContain('Run over: 1 in a row\nYour best is 7.');
  expect((await person.say('/stats')).content).toContain('Best training run: 7');
  expect((await stage.stranger().say('/stats')).content).toContain(`${person.user.username} · 7 in a row`);
});

it('counts an answer once, and takes no second try or new draw from an edited button', async () => {
  const person = stage.stranger();
  const card = await startRun(person);
  const idOf = (label: string) => buttonsOf(card).find((button) => button.label === label)!.custom_id;
  const first = idOf(movesOn(card).right);
  await Promise.all([1, 2, 3].map(() => person.pressId(card, first)));
  const asked = textOf(card);
  expect(asked).toContain('Run: 1');

  const right = idOf(movesOn(card).right);
  const [, , step, move] = right.split(':');
  expect(textOf(await person.pressId(card, `1:train-ask:${step}`))).toBe(asked);
  await person.press(card, movesOn(card).wrong);
  for (const id of [right, `1:train-move:${Number(step) + 1}:${move}`])
    expect(textOf(await person.pressId(card, id))).toContain('Run over: 1 in a row');
});

it('is erased with the rest, even when its record is damaged', async () => {
  const person = stage.stranger();
  await answerRight(person, await startRun(person), 1);
  await stage.redis.set(`shiftbot:training:${person.user.id}`, '{');
  expect((await person.say('/train')).content).toContain('Your training record is damaged');
  await person.press(await person.press(await person.say('/stats'), 'Erase'), 'Yes');
  expect(await stage.dumpRedis()).not.toContain(person.user.id);
  expect(textOf(await person.say('/train'))).toContain('Lesson 1 of 9');
});

it('lists the words seen in the first lesson, of which the wrong move repeats one', async () => {
  const person = stage.stranger();
  const card = await person.press(await person.say('/train'), 'Start');
  const { right, wrong } = movesOn(card);
  const seen = /Seen already: (.*)/.exec(textOf(card))![1].match(/\d+/g)!;
  const wordAfter = (move: string) => /\d+$/.exec(labelsOf(card).find((label) => label.startsWith(move))!)![0];
  expect([seen.includes(wordAfter(wrong)), seen.includes(wordAfter(right))]).toEqual([true, false]);
});
