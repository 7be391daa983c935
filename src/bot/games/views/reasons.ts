// Explains why a move is the best one, by showing the rotation test either step by step or in one sentence.
import type { Side } from '../../../core/game/play.js';
import { answerOf, type Position } from '../../../core/game/positions.js';
import { largestRotation, rotate, testedWord, triedWord } from '../../../core/game/rotation.js';
import type { Word } from '../../../core/word.js';
import { lines } from '../../../discord/markup.js';
import { capital, showWord, spell } from './board.js';

export const bestOf = (position: Position): string => `**${capital(answerOf(position))}**`;

/** The largest rotation of the tested word, formatted for chat, or false if the tested word is itself the largest. */
function rivalOf({ word, k, side }: Position): string | false {
  const tested = testedWord(word, side);
  const by = largestRotation(tested);
  return by > 0 && showWord(rotate(tested, by), k);
}

/** If a word has more other rotations than this, only the largest of them is listed. */
const MAX_ROTATIONS = 5;
const LABEL_WIDTH = 12;
/** The longest word that leaves room on a phone's line for a note such as "← larger". */
const MAX_N_WITH_NOTE = 10;

function noteOn(rotation: string, tested: string): string {
  if (rotation < tested || tested.length > MAX_N_WITH_NOTE) return '';
  return rotation === tested ? ' ← equal' : ' ← larger';
}

/**
 * The rows that list a word's other rotations. Each row moves the last symbol to the front, as a round of the game
 * does.
 */
function rotationRows(word: Word, k: number): string[] {
  const tested = spell(word, k);
  const others = word.slice(1).map((_, i) => spell(rotate(word, word.length - 1 - i), k));
  const isCut = others.length > MAX_ROTATIONS;
  const shown = isCut ? others.sort().slice(-1) : others;
  const label = isCut ? 'top rival' : 'rotations';
  return shown.map((text, i) => (i === 0 ? label : '').padEnd(LABEL_WIDTH) + text + noteOn(text, tested));
}

/**
 * The rotation test step by step, as a table. It is meant for the short words of single digits that lessons and puzzles
 * use.
 */
export function workedTest(position: Position): string {
  const { word, k, side } = position;
  const row = (label: string, each: Word): string => label.padEnd(LABEL_WIDTH) + spell(each, k);
  const tried = triedWord(word, side);
  const tested = testedWord(word, side);
  return lines(
    '```',
    row('the word', word),
    side === 'bob' && row('add 1', tried),
    tried[0] === 0 && row('zeros last', tested),
    ...rotationRows(tested, k),
    '```',
    `${rivalOf(position) || 'None'} is larger, so ${bestOf(position)}.`,
  );
}

/** The rotation test's working as one sentence. It uses no arrows, because on a card an arrow always means a move. */
function reasonFor(position: Position): string {
  const { word, k, side } = position;
  const steps = [side === 'bob' && '1 added', triedWord(word, side)[0] === 0 && 'leading zeros last'].filter(Boolean);
  const tested =
    steps.length > 0 ? ` with ${steps.join(' and ')} is ${showWord(testedWord(word, side), k)}, which` : '';
  const rival = rivalOf(position);
  return `${showWord(word, k)}${tested} has ${rival ? `a larger rotation, ${rival}` : 'no larger rotation'}`;
}

/** The response to an answer in training or a puzzle: one line if it was right, and the full working if not. */
export function feedback(position: Position, isRight: boolean): string {
  if (isRight) return `✅ ${bestOf(position)} was right: ${reasonFor(position)}.`;
  return lines(`❌ The best move was ${bestOf(position)}.`, workedTest(position));
}

const RULE_IN_A_LINE: Record<Side, string> = {
  alice: 'Reset just when the word, with leading zeros last,',
  bob: 'Raise just when the word, with 1 added and leading zeros last,',
};

/** The rotation test and its result at `position`, for someone who may not have had the lessons. */
export function explain(position: Position): string {
  const rule = `${RULE_IN_A_LINE[position.side]} has no larger rotation (digits moved from back to front)`;
  return `${rule}. Here ${reasonFor(position)}. Train shows why.`;
}
