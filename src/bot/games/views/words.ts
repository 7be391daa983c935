// A grid of every word of a small board, in sorted order, marked to show where the game has been and can go.
import { hasVisited, isAllZeros, movesOf, roundsOf, turnOf, wordOf, type Play } from '../../../core/game/play.js';
import { sizeOf, wordOfValue, type Word } from '../../../core/word.js';
import { ACCENT, type Card } from '../../../discord/card.js';
import { lines } from '../../../discord/markup.js';
import { destinations, inRows, showWord } from './board.js';

/**
 * A board with at most this many words has its grid on the game's card. One with up to `MAX_WORDS_SHOWN` has it behind
 * the Words button.
 */
export const MAX_WORDS_ON_CARD = 9n;
export const MAX_WORDS_SHOWN = 64n;
/** The longest words of which four fit across a phone. */
const MAX_N_FOR_FOUR = 4;

const MARK = { current: '📍', reachable: '🟩', repeat: '🔁', visited: '🟦', other: '▫️' };

export function wordGrid(play: Play): string {
  const current = wordOf(play);
  const reachable = movesOf(turnOf(play)).flatMap((move) => destinations(current, move).map(String));
  const markOf = (word: Word): string => {
    if (String(word) === String(current)) return MARK.current;
    if (reachable.includes(String(word)))
      return hasVisited(play, word) && !isAllZeros(word) ? MARK.repeat : MARK.reachable;
    return hasVisited(play, word) ? MARK.visited : MARK.other;
  };
  const cells = Array.from({ length: play.k ** play.n }, (_, value) => wordOfValue(value, play)).map(
    (word) => markOf(word) + showWord(word, play.k),
  );
  const width = play.n <= MAX_N_FOR_FOUR && play.k !== 3 ? 4 : 3;
  return lines(
    ...inRows(cells, width).map((row) => row.join(' ')),
    `-# ${MARK.current}here ${MARK.visited}seen ${MARK.other}not yet`,
    `-# ${MARK.reachable}one move away ${MARK.repeat}would repeat`,
  );
}

export function wordsView(play: Play): Card {
  const heading = `**${roundsOf(play) + 1} of ${sizeOf(play)} words visited**`;
  return { accent: ACCENT.playing, parts: [heading, wordGrid(play)] };
}
