// The move log on a game's card: the rounds that led to the current turn or to the result, one to a line.
import { roundsOf, wordOf, type Play, type Side } from '../../../core/game/play.js';
import { moveOf, turningPoint } from '../../../core/game/review.js';
import { amount, lines } from '../../../discord/markup.js';
import { capital, showPath, showWord } from './board.js';

/** The most lines in a move log. More would push the top of the card off a phone's screen. */
const MAX_LINES = 4;
const MAX_MIDDLE_WORDS = 8;
const MIN_FINAL_ROUNDS = 3;

function choseIn(play: Play, round: number, side: Side): boolean {
  if (side === 'bob') return wordOf(play, round - 1).at(-1)! < play.k - 1;
  return ['reset', 'keep'].includes(moveOf(play, round));
}

function describeMoves(play: Play, round: number, you: Side | undefined): string {
  const nameOf = (side: Side): string => (side === you ? 'you' : capital(side));
  const move = moveOf(play, round);
  if (move === 'raise') return `${nameOf('bob')} raised`;
  if (move === 'pass') return `${nameOf('bob')} passed a 0`;
  const answer = `${nameOf('alice')} ${move === 'keep' ? 'kept' : 'reset'}`;
  if (choseIn(play, round, 'bob')) return `${nameOf('bob')} passed, ${answer}`;
  return you === 'bob' ? `forced pass, ${answer}` : answer;
}

/**
 * The log of the rounds from `first` to the latest. If there are many, the middle ones are shown only as their words.
 * `you` is the user's side in a game against the bot, and `mistake` is a round to mark.
 */
function roundLines(play: Play, first: number, you: Side | undefined, mistake?: number): string {
  const rounds = Array.from({ length: roundsOf(play) - first + 1 }, (_, i) => first + i);
  const logLine = (round: number): string =>
    `> ${round === mistake ? '❌' : ''}**${amount(round)}** ${capital(describeMoves(play, round, you))} → ${showWord(wordOf(play, round), play.k)}`;
  if (rounds.length <= MAX_LINES) return lines(...rounds.map(logLine));
  const middle = rounds.slice(1, -2).map((round) => wordOf(play, round));
  return lines(
    logLine(first),
    `-# Then ${showPath(middle, play.k, MAX_MIDDLE_WORDS)}`,
    ...rounds.slice(-2).map(logLine),
  );
}

/** The log for a turn of `side`: the rounds since that side's previous choice, including it. */
export function turnLog(play: Play, side: Side, you: Side | undefined): string | false {
  let since = roundsOf(play);
  if (since === 0) return false;
  while (since > 1 && !choseIn(play, since, side)) since--;
  const start = `From ${showWord(wordOf(play, 0), play.k)}, ${you ? 'you' : capital(side)} had no choice yet:`;
  return lines(!choseIn(play, since, side) && `-# ${start}`, roundLines(play, since, you));
}

/** The log for a finished game: the rounds from the deciding mistake to the end, and at least the last three. */
export function finalLog(play: Play, you: Side | undefined): string | false {
  if (roundsOf(play) === 0) return false;
  const mistake = turningPoint(play)?.round;
  const first = Math.max(1, Math.min(mistake ?? Infinity, roundsOf(play) - MIN_FINAL_ROUNDS + 1));
  const caption = `-# From ${showWord(wordOf(play, first - 1), play.k)}, round by round:`;
  return lines(caption, roundLines(play, first, you, mistake));
}
