// What has happened since a player last chose, and why they were not asked in between.
import { roundsOf, wordOf, type Play, type Side } from '../../../core/game/play.js';
import { moveOf } from '../../../core/game/review.js';
import { counted, lines } from '../../../discord/markup.js';
import { capital, quoted, showWord } from './board.js';

const MAX_ROUNDS = 4;

const symbolIn = (play: Play, round: number): number => wordOf(play, round - 1).at(-1)!;

function choseIn(play: Play, round: number, side: Side): boolean {
  if (side === 'bob') return symbolIn(play, round) < play.k - 1;
  return ['reset', 'keep'].includes(moveOf(play, round));
}

function deedOf(play: Play, round: number, you: Side | undefined): string {
  const nameOf = (side: Side): string => (side === you ? 'you' : capital(side));
  const move = moveOf(play, round);
  if (move === 'raise') return `${nameOf('bob')} raised${you === 'bob' ? '' : `, so no turn for ${nameOf('alice')}`}`;
  if (move === 'pass') return `${nameOf('bob')} passed${you === 'bob' ? '' : '; a 0 just moves'}`;
  const answer = `${nameOf('alice')} ${move === 'keep' ? 'kept' : 'reset'}`;
  if (you === 'alice') return answer;
  if (choseIn(play, round, 'bob')) return `${nameOf('bob')} passed, ${answer}`;
  return `${nameOf('bob')} could not raise ${showWord([play.k - 1], play.k)}, ${answer}`;
}

/** The rounds from `side`'s last choice on. `you` is the side that reads it, where only one does. */
export function moveLog(play: Play, side: Side, you: Side | undefined): string | false {
  const last = roundsOf(play);
  if (last === 0) return false;
  let since = last;
  while (since > 1 && !choseIn(play, since, side)) since--;
  const rounds = Array.from({ length: last - since + 1 }, (_, i) => since + i);
  const told = rounds.slice(-MAX_ROUNDS);
  const untold = rounds.length - told.length;
  return quoted(
    lines(
      told[0] === 1 && `${showWord(wordOf(play, 0), play.k)} The start`,
      untold > 0 && `After ${counted(untold, 'earlier round')}:`,
      ...told.map((round) => `${showWord(wordOf(play, round), play.k)} ${capital(deedOf(play, round, you))}`),
    ),
  );
}
