// The text of each training lesson.
import { EXAMPLES, type Lesson } from '../../../core/game/lessons.js';
import { lines } from '../../../discord/markup.js';
import { RULE } from './board.js';
import { workedTest } from './reasons.js';

interface Text {
  readonly title: string;
  readonly idea: string;
  readonly examples: readonly string[];
  /** A one-line summary, shown under each of the lesson's questions. */
  readonly reminder: string;
}

const block = (...rows: string[]): string => lines('```', ...rows, '```');

export const TEXTS: Record<Lesson, Text> = {
  move: {
    title: 'The move',
    idea: lines(
      'Alice and Bob share one word of digits. Each round, its **last symbol**, shown in [ ], **moves to the front**. Bob goes first, and may raise that symbol.',
      'If he passes, you as Alice **Keep** it, or **Reset** it to 0. You want to reach all zeros, and you lose if any other word comes up twice.',
    ),
    examples: [
      lines(block('the word    10[1]', 'Keep        110', 'Reset       010'), 'If `010` has been seen, **Keep**.'),
    ],
    reminder: 'Pick the move that makes a new word.',
  },
  rotations: {
    title: 'Rotations',
    idea: lines(
      'One **test** tells you the move. **Rotate** the word: move its last symbol to the front, again and again.',
      'For a word that does not start with 0: if no rotation is a larger number, **Reset**. If one is, **Keep**.',
    ),
    examples: EXAMPLES.rotations.map(workedTest),
    reminder:
      'Test the word itself, not those on the buttons. It does not start with 0, so if no rotation is larger, **Reset**. If one is, **Keep**.',
  },
  zeros: {
    title: 'Leading zeros',
    idea: 'If the word starts with zeros, first **move all of those to its end**. Then test the word that this gives.',
    examples: EXAMPLES.zeros.map(workedTest),
    reminder: RULE.alice,
  },
  repeats: {
    title: 'Repeating words',
    idea: 'A word can equal one of its own rotations. **Equal is not larger**, so it is no reason to Keep.',
    examples: EXAMPLES.repeats.map(workedTest),
    reminder: RULE.alice,
  },
  symbols: {
    title: 'More symbols',
    idea: 'You need not try every rotation. Only those that **start with the word’s biggest symbol** can be largest, so check just those.',
    examples: [
      lines(block('the word      43142', 'at other 4    42431'), 'None is larger, so **Reset**.'),
      lines(block('the word      32013', 'at other 3    33201 ← larger'), '`33201` is larger, so **Keep**.'),
    ],
    reminder: RULE.alice,
  },
  bob: {
    title: 'Bob looks ahead',
    idea: lines(
      'As Bob you go first, and want a long game. **Raise** the moving symbol by 1, which skips Alice, or **Pass** it to her.',
      'For a word that does not start with 0: in your head, **add 1 to the last symbol**. If no rotation of that is larger, **Raise**. If one is, **Pass**.',
    ),
    examples: EXAMPLES.bob.map(workedTest),
    reminder:
      'Add 1 to the last symbol, where it stands. The word does not start with 0, so if no rotation is larger, **Raise**. If one is, **Pass**. Where Pass shows two words, Alice picks.',
  },
  'bob-zeros': {
    title: 'Bob and zeros',
    idea: '**First add 1, then move the leading zeros.** Bob cannot raise the highest symbol, such as a 2 in a game with 0–2. There he must pass.',
    examples: EXAMPLES['bob-zeros'].map(workedTest),
    reminder: RULE.bob,
  },
  slip: {
    title: 'Punishing a slip',
    idea: 'You are Alice again. You win by reaching all zeros **in fewer rounds than best play takes**, so you need Bob to slip. Here he skips two words:',
    examples: [
      block('best 100 010 101 110 111 011', 'slip 100 ──────→ 110 111 011'),
      "At `011`, Keep makes `101`. That is no repeat, but from there Bob can force one. **Use Alice's usual test**, which says Reset.",
    ],
    reminder: RULE.alice,
  },
};
