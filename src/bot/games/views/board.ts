// The parts that the cards of the game, the puzzle and training share: how a word is shown, and the buttons for a move.
import { ButtonStyle } from 'discord.js';
import { defaultAlphabet, formatWord, separatorOf } from '../../../core/alphabet.js';
import { movesOf, wordAfter, type Move, type Side } from '../../../core/game/play.js';
import type { Position } from '../../../core/game/positions.js';
import type { Board, Word } from '../../../core/word.js';
import { code, shorten } from '../../../discord/markup.js';
import { button, buttonId, type Button } from '../../../discord/message.js';

const MAX_IN_TEXT = 25;
const MAX_IN_LABEL = 21;
const MAX_ON_BOARD = 400;
/** The longest word that is shown as a heading. A longer heading would wrap on a phone. */
const MAX_IN_HEADING = 22;

export const capital = (text: string): string => text[0]!.toUpperCase() + text.slice(1);

export const inRows = <T>(items: readonly T[], width: number): T[][] =>
  Array.from({ length: Math.ceil(items.length / width) }, (_, row) => items.slice(row * width, (row + 1) * width));

export function spell(word: Word, k: number, most = MAX_IN_TEXT): string {
  const alphabet = defaultAlphabet(k);
  const whole = formatWord(word, alphabet);
  if (whole.length <= most) return whole;
  const text = shorten(whole, most);
  // Where symbols are numbers, drop the digits beside the "…", as part of a number would look like another symbol.
  return separatorOf(alphabet) ? text.replace(/\d*…\d*/, '…') : text;
}

export const showWord = (word: Word, k: number, most = MAX_IN_TEXT): string => code(spell(word, k, most));

/** Shows consecutive words of a game, joined by arrows. If there are more than `most`, the middle ones become "…". */
export function showPath(words: readonly Word[], k: number, most: number): string {
  const shown = words.map((word) => showWord(word, k));
  if (shown.length > most) shown.splice(2, shown.length - most + 1, '…');
  return shown.join(' → ');
}

export const showBoard = ({ n, k }: Board): string => `n=${n}, k=${k}: symbols 0–${spell([k - 1], k)}`;

/** Shows a word with its last symbol, the one about to move, in square brackets. */
export function markedWord(word: Word, k: number): string {
  const gap = word.length > 1 ? separatorOf(defaultAlphabet(k)) : '';
  const text = `${spell(word.slice(0, -1), k, MAX_ON_BOARD)}${gap}[${spell(word.slice(-1), k)}]`;
  return text.length <= MAX_IN_HEADING ? `# ${code(text)}` : code(text);
}

/** The words that a move can lead to. A pass leads to two if Alice then has a choice. */
export function destinations(word: Word, move: Move): Word[] {
  const moves: readonly Move[] = move === 'pass' && word.at(-1) !== 0 ? movesOf('alice') : [move];
  return moves.map((each) => wordAfter(word, each));
}

/**
 * The two move buttons, each in a row of its own so that long labels never shift them. Where a pass can lead to two
 * words, a visited one is listed first, so that a label ends in "(seen)" only if the move is sure to repeat a word.
 */
export function moveRows(
  { word, k, side }: Position,
  idOf: (move: Move) => string,
  isSeen: (word: Word) => boolean = () => false,
): Button[][] {
  return movesOf(side).map((move) => {
    const reached = destinations(word, move);
    const seen = reached.filter(isSeen).map((each) => `${spell(each, k, MAX_IN_LABEL)} (seen)`);
    const fresh = reached.filter((each) => !isSeen(each)).map((each) => spell(each, k, MAX_IN_LABEL));
    return [button(`${capital(move)} → ${[...seen, ...fresh].join(' or ')}`, idOf(move), ButtonStyle.Primary)];
  });
}

export const ROUND =
  "Each round, the word's last symbol, in [ ], moves to the front. Bob may **raise** it by 1. If he **passes**, Alice may **reset** it to 0, or **keep** it.";

/** Each side's complete strategy for best play, in one line. */
export const RULE: Record<Side, string> = {
  alice: 'Move any leading zeros to the end. If no rotation is larger, **Reset**. If one is, **Keep**.',
  bob: 'Add 1 to the last symbol, then move any leading zeros to the end. If no rotation is larger, **Raise**. If one is, **Pass**.',
};

export const TRAIN_BUTTON = button('Train', buttonId('train'));
export const RULES_BUTTON = button('Rules', buttonId('rules'));
