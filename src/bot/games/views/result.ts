// How a game ended, and where it turned.
import {
  earlierVisit,
  isStandard,
  opponentOf,
  otherMove,
  perfectMove,
  roundsOf,
  wordOf,
  type Play,
  type Slip,
} from '../../../core/game/play.js';
import { costOf, turningPoint } from '../../../core/game/review.js';
import { amount, counted, lines } from '../../../discord/markup.js';
import { botSide, outcomeOf, type Match } from '../match.js';
import { capital, showWord } from './board.js';

function why(match: Match): string {
  const { play, resigned } = match;
  const [rounds, word, earlier] = [roundsOf(play), showWord(wordOf(play), play.k), earlierVisit(play)];
  if (resigned) return `${capital(resigned)} resigned after ${counted(rounds, 'round')}.`;
  switch (outcomeOf(match)) {
    case 'alice':
      return `She reached ${word} in ${counted(rounds, 'round')}, under the ${amount(play.par)} that best play takes.`;
    case 'bob':
      if (earlier === undefined)
        return `He lasted until par: ${counted(rounds, 'round')} are played, and the word is ${word}.`;
      return `The word ${word} repeated: it was already there ${earlier === 0 ? 'at the start' : `after round ${earlier}`}.`;
    default:
      return isStandard(play)
        ? `All ${amount(play.par)} words were visited once each, and then ${word} came back.${play.slips.length === 0 ? ' That path is a De Bruijn cycle.' : ''}`
        : `The word reached ${word} exactly at par, in ${counted(rounds, 'round')}.`;
  }
}

function cheer(match: Match): string {
  const bot = botSide(match);
  const outcome = outcomeOf(match);
  if (outcome === 'tie') return match.play.slips.length === 0 ? ' 🎉 A perfect game!' : '';
  return bot && outcome === opponentOf(bot) ? ' 🎉 You beat the bot!' : '';
}

function describeSlip(play: Play, slip: Slip): string {
  const word = wordOf(play, slip.round - 1);
  const best = perfectMove(word, play.k, slip.by);
  const cost = counted(costOf(play, slip), 'round');
  const price = slip.by === 'bob' ? `gave away ${cost}` : `went back ${cost} along the cycle`;
  return `**round ${slip.round}**, at ${showWord(word, play.k)}: ${capital(slip.by)} chose ${capital(otherMove(best))} and ${price}. The better move was **${capital(best)}**.`;
}

function review({ play, resigned }: Match): string {
  const { slips } = play;
  const turning = turningPoint(play);
  if (!turning && slips.length > 0) return `The ${slips.length} slips cancelled out.`;
  if (!turning)
    return resigned
      ? 'Nobody had slipped: best play would still have tied.'
      : 'Nobody slipped: every move was the best one.';
  const others = slips.filter((slip) => slip !== turning);
  const given = others.reduce((sum, slip) => sum + (slip.by === 'bob' ? costOf(play, slip) : 0n), 0n);
  const rest = `${counted(others.length, 'other slip')}${given > 0n ? `, with ${counted(given, 'round')} given away by Bob` : ''}`;
  return `It turned in ${describeSlip(play, turning)}${others.length > 0 ? ` The game had ${rest}.` : ''}`;
}

export function resultLines(match: Match): string {
  const outcome = outcomeOf(match)!;
  return lines(
    `## ${outcome === 'tie' ? 'Tie' : `${capital(outcome)} wins`}${cheer(match)}`,
    why(match),
    `**Review.** ${review(match)}`,
    match.hinted.length > 0 && `-# Hints were used by ${match.hinted.map(capital).join(' and ')}.`,
  );
}
