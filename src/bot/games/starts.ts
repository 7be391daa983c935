// The three ways to choose a match's first word: 0…0, a word that the user typed, or a random one.
import { InputError } from '../../core/errors.js';
import { startPlay, type Side } from '../../core/game/play.js';
import type { Random } from '../../core/game/random.js';
import { MAX_PAR, MIN_PAR, drawStart, type Size } from '../../core/game/start.js';
import { parseWord } from '../../core/parse/word.js';
import { MAX_N, largestN } from '../../core/word.js';
import { amount } from '../../discord/markup.js';
import type { Setup } from './match.js';

const MAX_WORDS = 4096;

type Start = Pick<Setup, 'play' | 'inferred'>;

export function standardStart({ n = 3, k = 2 }: Size): Start {
  if (k ** n <= MAX_WORDS) return { play: startPlay(Array<number>(n).fill(0), k) };
  const reason = `a game from 0…0 may have ${amount(MAX_WORDS)} words, and this board has ${k}^${n}. With start, any size will do.`;
  throw new InputError('n', reason, { n: largestN(MAX_WORDS, k) });
}

export function typedStart(typed: string, { n, k }: Size): Start {
  const { word, ...symbols } = parseWord(typed, { k }, 'start');
  if (word.length > MAX_N) throw new InputError('start', `has ${word.length} symbols, and the most is ${MAX_N}.`);
  if (n !== undefined && n !== word.length)
    throw new InputError('n', `is ${n}, but start has ${word.length} symbols.`, { n: undefined });
  return { play: startPlay(word, symbols.k), inferred: symbols.inferred };
}

export function randomStart(size: Size, side: Side, random: Random): Start {
  const drawn = drawStart(size, side, random);
  if (drawn) return { play: startPlay(drawn.start, drawn.k) };
  const reason = `this board has no start with a par of ${MIN_PAR} to ${MAX_PAR} that leaves you real choices. Leave out n and k.`;
  throw new InputError('random', reason, { n: undefined, k: undefined });
}
