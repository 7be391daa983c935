// The options that say which sequence is meant.
import { NAMED_ALPHABETS } from '../core/alphabet.js';
import { MAX_TIMES } from '../core/orders/design.js';
import { CONSTRUCTIONS, ORDERS } from '../core/orders/index.js';
import { PATTERNS, PATTERN_NAMES } from '../core/patterns.js';
import { MAX_K, MAX_N } from '../core/word.js';
import { flag, integer, oneOf, text, type Given } from './options.js';
import type { Style } from './tool.js';

/**
 * Discord marks n as required. Its check still lets it be left out, because a ring needs none at the command line or in
 * the library. `readSequence` rejects a missing n where one is needed.
 */
export const n = { ...integer('The length of the words', 1, MAX_N), isRequired: true };
export const k = integer('How many different symbols there are (default 2)', 2, MAX_K);
export const kOfWord = integer("How many different symbols there are (default: the word's largest + 1)", 2, MAX_K);
export const order = oneOf(
  'Which De Bruijn sequence (default prefer-max)',
  ORDERS.map((name) => ({ name, summary: CONSTRUCTIONS[name].summary })),
);
export const alphabet = {
  ...text('The symbols in order, such as ACGT, a-z or ♠♥♦♣'),
  suggestions: new Map(
    [...NAMED_ALPHABETS].map(([name, typed]) => [name === typed ? name : `${name}: ${typed}`, typed]),
  ),
};
export const seed = text('Which random sequence: a whole number (default: one is drawn, and shown)');
export const ring = text('A shorter cycle instead: exactly this many symbols, with no word twice');
export const balanced = flag('With ring: words of every length occur as evenly as they can, so 52 has 26 of each of 2');
export const times = integer('Each word occurs exactly this often (default 1)', 1, MAX_TIMES);
export const alternating = flag('No symbol follows itself');
export const pattern = oneOf(
  "A debugger's pattern, for crash offsets. It needs no n, alphabet or order",
  PATTERN_NAMES.map((name) => ({ name, summary: `as made by ${PATTERNS[name].tools}` })),
);

/** The options that select a sequence, which `readSequence` turns into one. */
export const sequence = { n, k, order, alphabet, seed, ring, balanced, times, alternating };

/** A seed that the program draws is below this, so that it is short enough to write down. */
const DRAWN_SEEDS = 1e9;

/** Adds a freshly drawn seed to a tool's option values, if they ask for a random sequence and give no seed. */
export function withSeed<Values extends Given>(given: Values): Values {
  const order = ORDERS.find((name) => name === given.order);
  const isDrawn = given.times !== undefined || given.alternating === true || (order && CONSTRUCTIONS[order].isSeeded);
  // `verify` takes times and alternating too, but has no seed.
  if (!isDrawn || !('seed' in given) || given.seed !== undefined) return given;
  return { ...given, seed: String(Math.floor(Math.random() * DRAWN_SEEDS)) };
}

export const noteOnDrawnSeed = ({ seed }: Given, style: Style): string =>
  `Drew a seed. For the same sequence again, add ${style.options({ seed: seed as string })}`;
