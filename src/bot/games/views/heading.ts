// What a match's card begins with: the board, the players and their goals.
import { bestMove, isStandard, otherMove, type Play, type Side } from '../../../core/game/play.js';
import { amount, lines, mention } from '../../../discord/markup.js';
import type { Match } from '../match.js';
import { ROUND, capital, showBoard, showWord } from './board.js';

const MAX_HOME_SHOWN = 13;

const OUTLOOK: Record<Match['level'], string> = {
  perfect: ', the best that you can do against this bot',
  hard: '. This bot slips now and then, so you may win',
  easy: '. This bot slips often, so you may win',
  duel: '',
};

export const homeOf = ({ n, k }: Play): string => showWord(Array<number>(n).fill(0), k, MAX_HOME_SHOWN);

function goal(play: Play, side: Side): string {
  if (side === 'alice')
    return `${isStandard(play) ? 'Get back to' : 'Reach'} ${homeOf(play)} by round ${amount(play.par)}, with no word twice.`;
  return `${isStandard(play) ? 'Delay the return to' : 'Hold off'} ${homeOf(play)} until round ${amount(play.par)}, or make a word repeat.`;
}

export function goals(match: Match, sides: readonly Side[]): string {
  return lines(
    ...sides.map((side) => `${mention(match.players[side]!)} is **${capital(side)}**. ${goal(match.play, side)}`),
  );
}

/** Said once, before the first move. */
export function briefing({ play, level, isRetry }: Match): string {
  if (isRetry) return `Last time, **${capital(otherMove(bestMove(play)))}** was the mistake here.`;
  return lines(ROUND, `-# Ending in round ${amount(play.par)} is a tie${OUTLOOK[level]}.`);
}

export function title({ play, level, inferred, isRetry }: Match): string {
  const board = `${showBoard(play)}${inferred ? ' (k is taken from the largest symbol)' : ''}`;
  return `-# ${isRetry ? 'Retry, unscored · ' : ''}${board} · ${level === 'duel' ? level : `${level} bot`}`;
}

/** Onlookers may know neither player of a duel. A lone player's name comes with their command. */
export const duellists = ({ level, players }: Match): string[] =>
  level === 'duel' ? [players.alice!, players.bob!] : [];
