// What each lesson says.
import type { Lesson } from '../../../core/game/lessons.js';
import type { Side } from '../../../core/game/play.js';
import { lines } from '../../../discord/markup.js';
import { RULE, quoted } from './board.js';
import { workedTest } from './reasons.js';

interface Text {
  readonly title: string;
  readonly idea: string;
  readonly examples: readonly string[];
  /** Stays in sight while its positions are asked. */
  readonly reminder: string;
}

function example(digits: string, k: number, side: Side): string {
  return workedTest({ word: Array.from(digits, Number), k, side });
}

export const TEXTS: Record<Lesson, Text> = {
  move: {
    title: 'The move',
    idea: lines(
      'Alice and Bob share one word. Each round, its **last symbol moves to the front**.',
      'You are Alice. You may **Keep** that symbol as it is, or **Reset** it to 0. You want to reach all zeros, and you lose if any other word comes up twice.',
    ),
    examples: [
      lines(
        'At `10[1]`, the `1` is about to move:',
        quoted(lines('**Keep** makes `110`.', '**Reset** makes `010`.', 'If `010` has been seen before, Keep.')),
      ),
    ],
    reminder: 'Pick the move that makes a new word.',
  },
  rotations: {
    title: 'Rotations',
    idea: lines(
      'The word itself tells you the move, with no list. **Rotate** it: move its first symbol to the back, again and again.',
      'Read as numbers, is the word the largest? Then **Reset**. If not, **Keep**.',
    ),
    examples: [example('211', 3, 'alice'), example('212', 3, 'alice')],
    reminder:
      'Test the word itself, not those on the buttons. If no rotation is larger, **Reset**. If one is, **Keep**.',
  },
  zeros: {
    title: 'Leading zeros',
    idea: 'If the word starts with zeros, first **move all of those to its end**. Then test the word that this gives.',
    examples: [example('021', 3, 'alice'), example('012', 3, 'alice')],
    reminder: RULE.alice,
  },
  repeats: {
    title: 'Repeating words',
    idea: 'A word such as `2121` is equal to one of its own rotations. **A tie counts as largest**: only a rotation that is larger makes you Keep.',
    examples: [example('2121', 3, 'alice'), example('1212', 3, 'alice')],
    reminder: RULE.alice,
  },
  symbols: {
    title: 'More symbols',
    idea: 'There is a short cut. Only rotations that **start with the biggest symbol** can be largest. Where it occurs twice, compare what follows each, reading round the end.',
    examples: [
      lines(
        'At `41423`:',
        quoted(lines('One `4` starts `41…`, the other `42…`.', '`42341` beats `41423`, so **Keep**.')),
      ),
      lines('At `32013`:', quoted(lines('The last `3` reads on as `33…`.', '`33201` beats `32013`, so **Keep**.'))),
      lines('At `43142`:', quoted(lines('`43…` beats `42…`, so **Reset**.'))),
    ],
    reminder: RULE.alice,
  },
  bob: {
    title: 'Bob looks ahead',
    idea: lines(
      'Now you are Bob, and want a long game. You may **Raise** the moving symbol by 1, or **Pass** it to Alice.',
      'In your head, **add 1 to the last symbol**. Is that word the largest? Then **Raise**. If not, **Pass**.',
    ),
    examples: [example('210', 3, 'bob'), example('211', 3, 'bob')],
    reminder: 'Add 1 to the last symbol, where it stands. If no rotation is larger, **Raise**. If one is, **Pass**.',
  },
  'bob-zeros': {
    title: 'Bob and zeros',
    idea: 'Bob moves leading zeros too: **first add 1, then move the zeros**. That is all you need to hold the perfect bot.',
    examples: [example('000', 3, 'bob'), example('011', 3, 'bob')],
    reminder: RULE.bob,
  },
  slip: {
    title: 'Punishing a slip',
    idea: lines(
      'You are Alice again. When Bob slips, the game **skips some words**, and you win by reaching all zeros early.',
      'Now both of your moves may be new words, but one goes back among the skipped ones and throws the lead away. **The same test** finds the other.',
    ),
    examples: [example('0121', 3, 'alice')],
    reminder: RULE.alice,
  },
};
