// Sentences for Why buttons, which explain the terms of an answer to someone who is new to De Bruijn sequences.
import { CONSTRUCTIONS, type Order } from '../../core/orders/index.js';
import { lengthOf, type Sequence } from '../../core/sequence.js';
import { indexOf } from '../../tools/place.js';
import { amount, code, counted, escape, shorten } from '../markup.js';

export const LYNDON_BLOCKS =
  'A **Lyndon block** is a piece that is the smallest of its rotations, as 001 is of 001, 010 and 100. This sequence is such pieces laid end to end. Prefer-max takes the largest instead, such as 110.';

export function aboutOrder(order: Order): string {
  if (order !== 'prefer-max' && order !== 'prefer-min')
    return `Of many such cycles, this one is called **${order}**: ${escape(CONSTRUCTIONS[order].summary)}.`;
  const which = order === 'prefer-max' ? 'largest' : 'smallest';
  return `Of many such cycles, **${order}** always adds the ${which} symbol that gives a new word.`;
}

function ruleOf({ n, order, ring, times, alternating, pattern }: Sequence): string {
  const word = `word of n=${n} symbols`;
  if (pattern) return 'a capital, a small letter and a digit take turns';
  if (ring !== undefined) return `no ${word} occurs twice`;
  const often = order || times === 1 ? 'once' : `${amount(times)} times`;
  return `${alternating ? 'no symbol follows itself, and each other' : 'each'} ${word} occurs ${often}`;
}

export function aboutSequence(sequence: Sequence): string {
  const { k, order, seed } = sequence;
  const cycle = `**The sequence** is a cycle of ${counted(lengthOf(sequence), 'symbol')}, of k=${k} kinds, in which ${ruleOf(sequence)}.`;
  if (seed !== undefined) return `${cycle} It was drawn at random, and the same **seed** draws it again.`;
  return order ? `${cycle} ${aboutOrder(order)}` : cycle;
}

const showNumber = (value: bigint): string => code(shorten(String(value), 60));

/** Explains a word's offset and, for a whole word of n symbols in a De Bruijn sequence, its index. */
export function aboutOffset(sequence: Sequence, offset: bigint, isWhole = true): string {
  const start = `**Offset** ${showNumber(offset)} is how many symbols come before the word.`;
  if (!sequence.order || !isWhole) return start;
  const index = indexOf(sequence, offset);
  const wraps = index < offset ? ', counting on round the cycle' : '';
  return `${start} **Index** ${showNumber(index)}, the paper's number for it, is where it ends${wraps}.`;
}

/** The offset and the index of a whole word, in one short sentence. */
export function wherePlaced(sequence: Sequence, offset: bigint): string {
  const end = sequence.order ? `, and ends at index ${showNumber(indexOf(sequence, offset))}` : '';
  return `Counting from 0 round the sequence, the word starts at offset ${showNumber(offset)}${end}.`;
}
