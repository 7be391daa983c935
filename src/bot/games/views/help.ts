// The answers to the game's Rules and Hint buttons.
import {
  bestMove,
  makeMove,
  otherMove,
  resultOf,
  roundsOf,
  turnOf,
  verdictOf,
  wordOf,
  type Move,
  type Play,
} from '../../../core/game/play.js';
import { ACCENT, type Card } from '../../../discord/card.js';
import { amount, codeBlock, lines } from '../../../discord/markup.js';
import type { Message } from '../../../discord/message.js';
import { ROUND, TRAIN_BUTTON, capital, showWord } from './board.js';
import { consequenceOf } from './consequence.js';
import { explain } from './reasons.js';

export const RULES: Card = {
  accent: ACCENT.playing,
  parts: [
    lines('### Rules', `Alice and Bob share one word. ${ROUND}`),
    codeBlock(lines('at 20[1]  Raise → 220', '          Reset → 020', '          Keep  → 120')),
    '-# Bob cannot raise the highest symbol. A round with no choice for you plays itself.',
    lines(
      'The card says how many rounds best play takes to reach all zeros.',
      '- **Alice wins** if it takes fewer.',
      '- Exactly that many is a **tie**.',
      '- **Bob wins** if it takes more, or if any word but all zeros repeats.',
    ),
    '-# There is a way never to lose. Look for it, or let Train teach it.',
    [TRAIN_BUTTON],
  ],
};

const winsForBob = (play: Play, move: Move): boolean => resultOf(makeMove(play, move)) === 'bob';

/**
 * The move that a hint recommends. That is the rotation test's, with two exceptions that arise after a slip by Alice:
 * Bob's other move may win at once, and Alice's own may lose at once while her other move keeps the game going.
 */
function recommendedMove(play: Play): Move {
  const best = bestMove(play);
  const other = otherMove(best);
  if (turnOf(play) === 'bob') return winsForBob(play, other) ? other : best;
  return winsForBob(play, best) && !winsForBob(play, other) ? other : best;
}

export function hintView(play: Play): Message {
  const side = turnOf(play);
  const word = wordOf(play);
  const move = recommendedMove(play);
  const followsTest = move === bestMove(play);
  // The hint describes the move to avoid, unless the recommended one wins at once.
  const described = side === 'bob' && !followsTest ? move : otherMove(move);
  return {
    content: lines(
      // A hint stays in the chat after the game has moved on, so it names its round.
      `Round ${amount(roundsOf(play) + 1)}, at ${showWord(word, play.k)}: ${capital(described)} ${consequenceOf(play, described)}.`,
      `Best move: **${capital(move)}**`,
      side === 'alice' && verdictOf(play) === 'bob' && 'Bob can force a win either way, so you need him to slip.',
      followsTest && `-# ${explain({ word, k: play.k, side })}`,
    ),
  };
}
