import { setImmediate as nextTurn } from 'node:timers/promises';
import { offsetOf } from '../../core/access.js';
import { formatWord } from '../../core/alphabet.js';
import { InputError } from '../../core/errors.js';
import { readTyped } from '../../core/read/register.js';
import { next } from '../../core/rules.js';
import { MAX_N, type Word } from '../../core/word.js';
import { code, counted, shorten } from '../../discord/markup.js';
import { placeView, type Spelled } from '../../discord/answers/place.js';
import { defineCommand } from '../dispatch/command.js';
import { integer, required, text } from '../../tools/options.js';
import * as option from '../../tools/sequence-options.js';

const show = (word: Word, { alphabet }: Spelled): string => code(shorten(formatWord(word, alphabet), 60));

/** Where the first n symbols are, and the first place at which the rest differs from what follows them there. */
async function search(
  symbols: Word,
  sequence: Spelled,
): Promise<{ offset: bigint; stray?: { at: number; expected: number } }> {
  const { n, k, order } = sequence;
  const offset = offsetOf(symbols.slice(0, n), k, order);
  let word: Word = symbols.slice(0, n);
  for (let at = n; at < symbols.length; at++) {
    // Thousands of steps in a row would hold up other users.
    if (at % 256 === 0) await nextTurn();
    word = next(word, k, order);
    if (word.at(-1) !== symbols[at]) return { offset, stray: { at, expected: word.at(-1)! } };
  }
  return { offset };
}

export const find = defineCommand({
  name: 'find',
  description: 'The offset of a word',
  example: '/find word:0121 k:3',
  options: {
    word: required(text('A word, or a register value such as 0x61616162')),
    k: option.kOfWord,
    n: integer("The sequence's word length (default: this word's length)", 1, MAX_N),
    order: option.order,
    alphabet: option.alphabet,
  },
  read({ word: typed, n: givenN, order = 'prefer-max', ...symbols }) {
    const { word, register, ...spelling } = readTyped(typed, symbols, givenN);
    const n = givenN ?? word.length;
    if (n > MAX_N)
      throw new InputError(
        'word',
        `has ${n} symbols, and offsets are known up to n=${MAX_N}. For a piece of a sequence, give its n.`,
      );
    if (n > word.length)
      throw new InputError('word', `has ${counted(word.length, 'symbol')}, and n:${n} needs ${n}.`, { n: undefined });
    return {
      word,
      isRegister: register !== undefined,
      sequence: { ...spelling, n, k: spelling.alphabet.length, order },
    };
  },
  async run({ word, isRegister, sequence }, call) {
    const { n } = sequence;
    const { offset, stray } = await search(word, sequence);
    const rest = stray
      ? `**The rest does not follow it**, so ${show(word, sequence)} as a whole is not in this sequence: at place ${stray.at + 1} it has ${show([word[stray.at]!], sequence)}, where the sequence has ${show([stray.expected], sequence)}.`
      : `The rest of ${show(word, sequence)} follows it in the sequence.`;
    const reversed = word.toReversed();
    const other = isRegister && (await search(reversed, sequence));
    const endian =
      other &&
      `Read as little-endian bytes, as pwntools does. Big-endian it is ${show(reversed, sequence)}, ${other.stray ? 'which is not in the sequence' : `at offset ${code(shorten(String(other.offset), 60))}`}.`;
    await call.reply(placeView(sequence, word.slice(0, n), offset, word.length > n && rest, endian));
  },
});
