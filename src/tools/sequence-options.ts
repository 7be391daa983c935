// The options that say which sequence is meant.
import { NAMED_ALPHABETS } from '../core/alphabet.js';
import { MAX_K, MAX_N, ORDERS } from '../core/word.js';
import { integer, oneOf, required, text } from './options.js';

export const n = required(integer('The length of the words', 1, MAX_N));
export const k = integer('How many different symbols there are (default 2)', 2, MAX_K);
export const kOfWord = integer("How many different symbols there are (default: the word's largest + 1)", 2, MAX_K);
export const order = oneOf(
  'Which De Bruijn sequence (default prefer-max)',
  ORDERS.map((name) => ({ name })),
);
export const alphabet = {
  ...text('The symbols in order, such as ACGT, a-z or ♠♥♦♣'),
  suggestions: new Map(
    [...NAMED_ALPHABETS].map(([name, typed]) => [name === typed ? name : `${name}: ${typed}`, typed]),
  ),
};

/** What `readSequence` reads. */
export const sequence = { n, k, order, alphabet };
