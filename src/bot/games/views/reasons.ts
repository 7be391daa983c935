// Why a move is the best one: the rotation test, worked through or in a line.
import type { Side } from '../../../core/game/play.js';
import { answerOf, type Position } from '../../../core/game/positions.js';
import { largestRotation, rotate, testedWord, triedWord } from '../../../core/game/rotation.js';
import type { Word } from '../../../core/word.js';
import { lines } from '../../../discord/markup.js';
import { capital, showWord, spell } from './board.js';

export const bestOf = (position: Position): string => `**${capital(answerOf(position))}**`;

/** The rotation that is larger than the tested word, if there is one. */
function rivalOf({ word, k, side }: Position): string | false {
  const tested = testedWord(word, side);
  const by = largestRotation(tested);
  return by > 0 && showWord(rotate(tested, by), k);
}

/** Beyond this many, only the rotation that comes closest is worth reading. */
const MAX_ROTATIONS = 5;
const LABEL_WIDTH = 12;
/** Leaves room on a phone's line for a note. */
const MAX_N_WITH_NOTE = 10;

function noteOn(rotation: string, tested: string): string {
  if (rotation < tested || tested.length > MAX_N_WITH_NOTE) return '';
  return rotation === tested ? ' ← equal' : ' ← larger';
}

/** Each row moves the last symbol to the front, as a round does. */
function rotationRows(word: Word, k: number): string[] {
  const tested = spell(word, k);
  const others = word.slice(1).map((_, i) => spell(rotate(word, word.length - 1 - i), k));
  const isCut = others.length > MAX_ROTATIONS;
  const shown = isCut ? others.sort().slice(-1) : others;
  const label = isCut ? 'top rival' : 'rotations';
  return shown.map((text, i) => (i === 0 ? label : '').padEnd(LABEL_WIDTH) + text + noteOn(text, tested));
}

/** The test with its words one under another, for the short words of digits that lessons and puzzles have. */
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

/** The whole test in a sentence. It has no arrows, which are for moves. */
function reasonFor(position: Position): string {
  const { word, k, side } = position;
  const steps = [side === 'bob' && '1 added', triedWord(word, side)[0] === 0 && 'leading zeros last'].filter(Boolean);
  const tested =
    steps.length > 0 ? ` with ${steps.join(' and ')} is ${showWord(testedWord(word, side), k)}, which` : '';
  const rival = rivalOf(position);
  return `${showWord(word, k)}${tested} has ${rival ? `a larger rotation, ${rival}` : 'no larger rotation'}`;
}

/** What is said of an answer. */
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
