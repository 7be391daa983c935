// What a move leads to, in words. A hint says it before the move, and the result card after the game.
import {
  earlierVisit,
  makeMove,
  resultOf,
  turnOf,
  verdictOf,
  wordOf,
  type Move,
  type Play,
  type Result,
} from '../../../core/game/play.js';
import { wordsSkipped } from '../../../core/game/review.js';
import { counted } from '../../../discord/markup.js';
import { showWord } from './board.js';

const AFTER_SKIP: Record<Result, string> = {
  alice: 'so Alice can finish early',
  tie: 'so Alice can still tie',
  bob: 'though Bob can still force a win',
};

/** The rest of a sentence that starts with the move's name. `move` must be a slip, or must end the game. */
export function consequenceOf(play: Play, move: Move): string {
  const after = makeMove(play, move);
  const reached = showWord(wordOf(after), play.k);
  switch (resultOf(after)) {
    case 'alice':
      return `reaches ${reached} early, and Alice wins`;
    case 'tie':
      return `reaches ${reached} in the last round, which is a tie`;
    case 'bob':
      return `${earlierVisit(after) === undefined ? 'ends the last round at' : 'repeats'} ${reached}, and Bob wins`;
    default:
      // Every slip by Alice loses against best play, which leads back to the word that she has just left.
      if (turnOf(play) === 'alice') return `goes to ${reached}, from where Bob can force a win`;
      return `skips ${counted(wordsSkipped(after.slips.at(-1)!), 'word')} of best play, ${AFTER_SKIP[verdictOf(after)]}`;
  }
}
