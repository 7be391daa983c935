// The text at the top of a match's card: the board, the players and their goals.
import { bestMove, isStandard, otherMove, type Play, type Side } from '../../../core/game/play.js';
import { amount, lines, mention } from '../../../discord/markup.js';
import type { Match } from '../match.js';
import { ROUND, capital, showBoard, showWord } from './board.js';

const MAX_ZEROS_SHOWN = 13;

const OUTLOOK: Record<Match['level'], string> = {
  perfect: ', the best that you can do against this bot',
  hard: '. This bot slips now and then, so you may win',
  easy: '. This bot slips often, so you may win',
  duel: '',
};

export const showAllZeros = ({ n, k }: Play): string => showWord(Array<number>(n).fill(0), k, MAX_ZEROS_SHOWN);

function goal(play: Play, side: Side): string {
  if (side === 'alice')
    return `${isStandard(play) ? 'Get back to' : 'Reach'} ${showAllZeros(play)} by round ${amount(play.par)}, with no word twice.`;
  return `${isStandard(play) ? 'Delay the return to' : 'Hold off'} ${showAllZeros(play)} until round ${amount(play.par)}, or make a word repeat.`;
}

export function goals(match: Match, sides: readonly Side[]): string {
  return lines(
    ...sides.map((side) => `${mention(match.players[side]!)} is **${capital(side)}**. ${goal(match.play, side)}`),
  );
}

/**
 * The introduction on a match's first card: the rules of a round or, for a retry, the mistake that was made last time.
 */
export function introduction({ play, level, isRetry }: Match): string {
  if (isRetry) return `Last time, **${capital(otherMove(bestMove(play)))}** was the mistake here.`;
  return lines(ROUND, `-# Ending in round ${amount(play.par)} is a tie${OUTLOOK[level]}.`);
}

export function title({ play, level, inferred, isRetry }: Match): string {
  const board = `${showBoard(play)}${inferred ? ' (k is taken from the largest symbol)' : ''}`;
  return `-# ${isRetry ? 'Retry, unscored · ' : ''}${board} · ${level === 'duel' ? level : `${level} bot`}`;
}

/**
 * The users whose names a match's card must show. In a duel, an onlooker's client may know neither player. Against the
 * bot, Discord already shows who used the command.
 */
export const duelPlayers = ({ level, players }: Match): string[] =>
  level === 'duel' ? [players.alice!, players.bob!] : [];
