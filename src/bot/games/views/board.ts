// What the game and the puzzle both show: a word, a choice, and the reason for the best move.
import { ButtonStyle } from 'discord.js';
import { defaultAlphabet, formatWord } from '../../../core/alphabet.js';
import { movesOf, perfectMove, wordAfter, type Move, type Side } from '../../../core/game/play.js';
import { zerosLast } from '../../../core/rules.js';
import type { Word } from '../../../core/word.js';
import { code, lines, shorten } from '../../../discord/markup.js';
import { button, type Button } from '../../../discord/message.js';

export const capital = (text: string): string => text[0]!.toUpperCase() + text.slice(1);

const spell = (word: Word, k: number, most: number): string => shorten(formatWord(word, defaultAlphabet(k)), most);
export const showWord = (word: Word, k: number, most = 25): string => code(spell(word, k, most));

/** The word with the symbol in play marked. */
export function markedWord(word: Word, k: number): string {
  const text = code(
    `${spell(word.slice(0, -1), k, 400)}${k > 36 && word.length > 1 ? ' ' : ''}[${spell(word.slice(-1), k, 3)}]`,
  );
  return word.length <= 16 ? `# ${text}` : text;
}

/** The words that a move can lead to. After a pass, that may be up to Alice. */
function destinations(word: Word, move: Move): Word[] {
  const moves: Move[] = move === 'pass' && word.at(-1) !== 0 ? ['reset', 'keep'] : [move];
  return moves.map((each) => wordAfter(word, each));
}

export function explainChoice(word: Word, k: number, side: Side): string {
  const s = word.at(-1)!;
  const [symbol, raised] = [s, Math.min(s + 1, k - 1)].map((value) => showWord([value], k));
  if (side === 'alice')
    return lines(
      `**Reset** turns the ${symbol} into \`0\` and moves it to the front.`,
      `**Keep** moves the ${symbol} to the front as it is.`,
    );
  return lines(
    `**Raise** turns the ${symbol} into ${raised} and moves it to the front.`,
    s === 0
      ? '**Pass** moves the `0` to the front as it is.'
      : `**Pass** lets Alice choose: she resets the ${symbol} to \`0\`, or keeps it.`,
  );
}

export function moveButtons(word: Word, k: number, side: Side, idOf: (move: Move) => string): Button[] {
  return movesOf(side).map((move) => {
    const words = destinations(word, move).map((reached) => spell(reached, k, 21));
    return button(`${capital(move)} → ${words.join(' or ')}`, idOf(move), ButtonStyle.Primary);
  });
}

const MAX_ROTATIONS = 8;

function listRotations(tested: Word, k: number): string {
  const keyOf = (word: Word): string => String.fromCharCode(...word);
  const all = new Map(
    tested.map((_, i) => [...tested.slice(i), ...tested.slice(0, i)]).map((word) => [keyOf(word), word]),
  );
  const largest = [...all.keys()].sort().at(-1)!;
  const keys = [...all.keys()].filter((key, i) => i < MAX_ROTATIONS || key === largest);
  const shown = keys.map((key) =>
    key === largest ? `**${showWord(all.get(key)!, k)} (largest)**` : showWord(all.get(key)!, k),
  );
  return `Its rotations: ${shown.join(' · ')}${keys.length < all.size ? ` and ${all.size - keys.length} more` : ''}`;
}

/** Why A† or B* moves as it does. It names that move only. */
export function explainBest(word: Word, k: number, side: Side): string {
  const move = perfectMove(word, k, side);
  const isLargest = move === movesOf(side)[0];
  const tried = side === 'bob' ? word.with(-1, word.at(-1)! + 1) : word;
  const tested = zerosLast(tried);
  const rule = side === 'bob' ? 'B\\*' : 'A†';
  return lines(
    side === 'bob' && `With its last symbol one higher, ${showWord(word, k)} would be ${showWord(tried, k)}.`,
    tried[0] === 0
      ? `Move the leading zeros of ${showWord(tried, k)} to its end: ${showWord(tested, k)}.`
      : `${showWord(tried, k)} has no leading zeros to move to its end.`,
    listRotations(tested, k),
    `${showWord(tested, k)} is ${isLargest ? '' : 'not '}the largest, so ${capital(side)}'s perfect strategy, ${rule}, says ${move}.`,
  );
}
