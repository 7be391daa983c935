// The library functions `next`, `previous`, `offsetOf` and `wordAt`, for every order. Only the order `random` takes a
// `seed`.
import type { Direction } from '../orders/construction.js';
import type { Order } from '../orders/index.js';
import { findPiece, neighboursOf, symbolsAt } from './search.js';
import { DEFAULT_ORDER, checkSequence, constructionOf } from '../sequence.js';
import { checkWord, type Word } from '../word.js';
import { finish } from '../work.js';

function step(word: Word, k: number, order: Order, seed: bigint | undefined, direction: Direction): Word {
  const sequence = { n: word.length, k, order, seed };
  checkSequence(sequence, Infinity);
  checkWord(word, k);
  const byRule = constructionOf(sequence).step?.(word, k, direction);
  if (byRule) return byRule;
  const neighbours = finish(neighboursOf(sequence, word))!;
  return direction === 'forward' ? neighbours.next : neighbours.previous;
}

/** The word after `word` on the cycle. */
export function next(word: Word, k: number, order: Order = DEFAULT_ORDER, seed?: bigint): Word {
  return step(word, k, order, seed, 'forward');
}

/** The word before `word` on the cycle. */
export function previous(word: Word, k: number, order: Order = DEFAULT_ORDER, seed?: bigint): Word {
  return step(word, k, order, seed, 'backward');
}

/** The 0-based place where `word` starts in the sequence, read cyclically. */
export function offsetOf(word: Word, k: number, order: Order = DEFAULT_ORDER, seed?: bigint): bigint {
  return finish(findPiece({ n: word.length, k, order, seed }, word))!;
}

/** The word that starts at `offset`. Offsets wrap round, so -1 is the last. */
export function wordAt(offset: bigint, n: number, k: number, order: Order = DEFAULT_ORDER, seed?: bigint): Word {
  const sequence = { n, k, order, seed };
  checkSequence(sequence);
  return constructionOf(sequence).wordAt?.(offset, sequence) ?? finish(symbolsAt(sequence, offset, n));
}
