// The rounds that led to a turn or to the result, one to a line.
import { roundsOf, wordOf, type Play, type Side } from '../../../core/game/play.js';
import { moveOf, turningPoint } from '../../../core/game/review.js';
import { amount, lines } from '../../../discord/markup.js';
import { capital, quoted, showPath, showWord } from './board.js';

/** More lines would push a card's top off a phone. */
const MAX_LINES = 4;
const MAX_PATH_SYMBOLS = 64;
const MIN_FINAL_ROUNDS = 3;

function choseIn(play: Play, round: number, side: Side): boolean {
  if (side === 'bob') return wordOf(play, round - 1).at(-1)! < play.k - 1;
  return ['reset', 'keep'].includes(moveOf(play, round));
}

function deedOf(play: Play, round: number, you: Side | undefined): string {
  const nameOf = (side: Side): string => (side === you ? 'you' : capital(side));
  const move = moveOf(play, round);
  if (move === 'raise') return `${nameOf('bob')} raised`;
  if (move === 'pass') return `${nameOf('bob')} passed a 0`;
  const answer = `${nameOf('alice')} ${move === 'keep' ? 'kept' : 'reset'}`;
  if (choseIn(play, round, 'bob')) return `${nameOf('bob')} passed, ${answer}`;
  return you === 'bob' ? `forced pass, ${answer}` : answer;
}

/** The rounds from `first` on, with only the words of the middle ones if they are many. `you` is the side that reads it, where only one does. */
function roundLines(play: Play, first: number, you: Side | undefined, mistake?: number): string {
  const rounds = Array.from({ length: roundsOf(play) - first + 1 }, (_, i) => first + i);
  const tell = (round: number): string =>
    `${round === mistake ? '❌' : ''}**${amount(round)}** ${capital(deedOf(play, round, you))} → ${showWord(wordOf(play, round), play.k)}`;
  if (rounds.length <= MAX_LINES) return quoted(lines(...rounds.map(tell)));
  const [middle, ending] = [rounds.slice(1, -2), rounds.slice(-2)];
  const path = showPath(
    middle.map((round) => wordOf(play, round)),
    play.k,
    Math.max(Math.floor(MAX_PATH_SYMBOLS / (play.n + 3)), 4),
  );
  return lines(quoted(tell(first)), `-# Then ${path}`, quoted(lines(...ending.map(tell))));
}

/** The rounds from `side`'s last choice on. */
export function turnLog(play: Play, side: Side, you: Side | undefined): string | false {
  let since = roundsOf(play);
  if (since === 0) return false;
  while (since > 1 && !choseIn(play, since, side)) since--;
  const start = `From ${showWord(wordOf(play, 0), play.k)}, ${you ? 'you' : capital(side)} had no choice yet:`;
  return lines(!choseIn(play, since, side) && `-# ${start}`, roundLines(play, since, you));
}

/** The rounds from the mistake that decided the play to its end, and a few before it if it came late. */
export function finalLog(play: Play, you: Side | undefined): string | false {
  if (roundsOf(play) === 0) return false;
  const mistake = turningPoint(play)?.round;
  const first = Math.max(1, Math.min(mistake ?? Infinity, roundsOf(play) - MIN_FINAL_ROUNDS + 1));
  const caption = `-# The last rounds, from ${showWord(wordOf(play, first - 1), play.k)}:`;
  return lines(caption, roundLines(play, first, you, mistake));
}
