// Plays /train by what its cards show.
import type { ChatMessage } from '../../src/sandbox/chat.js';
import { compare, rotations, word } from './oracle.js';
import { labelsOf, textOf, type Person } from './stage.js';

/** The right move's label and the wrong one's, from what the card shows. */
export function movesOn(card: ChatMessage) {
  const [, start, last] = /^# `(\d*)\[(\d)\]`/m.exec(textOf(card))!;
  const isBob = labelsOf(card)[0].startsWith('Raise');
  const tried = [...word(start), Number(last) + Number(isBob)];
  const tested = rotations(tried)[tried.findIndex(Boolean)];
  const [active, passive] = labelsOf(card);
  const isLargest = rotations(tested).every((other) => compare(other, tested) <= 0);
  return isLargest ? { right: active, wrong: passive } : { right: passive, wrong: active };
}

export async function answerRight(person: Person, card: ChatMessage, times: number) {
  for (let i = 0; i < times; i++) await person.press(card, movesOn(card).right);
  return card;
}

export const startRun = async (person: Person) =>
  person.press(await person.press(await person.say('/train'), 'Skip all'), 'Start');
