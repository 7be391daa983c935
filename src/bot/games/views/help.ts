// The rules, and a hint.
import {
  bestMove,
  earlierVisit,
  makeMove,
  otherMove,
  resultOf,
  roundsOf,
  turnOf,
  wordOf,
  type Move,
  type Play,
} from '../../../core/game/play.js';
import { costOf } from '../../../core/game/review.js';
import { ACCENT, type Card } from '../../../discord/card.js';
import { amount, codeBlock, counted, lines } from '../../../discord/markup.js';
import type { Message } from '../../../discord/message.js';
import { ROUND, TRAIN_BUTTON, capital, showWord } from './board.js';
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

/** What comes of the move that the rotation test turns down. */
function consequence(play: Play, move: Move, after: Play): string {
  const name = capital(move);
  const reached = showWord(wordOf(after), play.k);
  const cost = counted(costOf(after, after.slips.at(-1)!), 'round');
  if (resultOf(after) === 'alice') return `${name} reaches ${reached} early, and Alice wins.`;
  if (resultOf(after) === 'bob' && earlierVisit(after) !== undefined)
    return `${name} repeats ${reached}, and Bob wins.`;
  if (resultOf(after) === 'bob') return `${name} ends the last round at ${reached}, and Bob wins.`;
  if (turnOf(play) === 'alice') return `${name} goes to ${reached}, which sets you back ${cost}.`;
  return `${name} skips words, and lets Alice finish ${cost} sooner.`;
}

export function hintView(play: Play): Message {
  const side = turnOf(play);
  const best = bestMove(play);
  const other = otherMove(best);
  const after = makeMove(play, other);
  // Once Alice has slipped, Bob may have a quicker win than his strategy's.
  const isQuicker = side === 'bob' && resultOf(after) === 'bob';
  return {
    content: lines(
      // A hint stays in the chat after the game has moved on.
      `Round ${amount(roundsOf(play) + 1)}, at ${showWord(wordOf(play), play.k)}: ${consequence(play, other, after)}`,
      `Best move: **${capital(isQuicker ? other : best)}**`,
      !isQuicker && `-# ${explain({ word: wordOf(play), k: play.k, side })}`,
    ),
  };
}
