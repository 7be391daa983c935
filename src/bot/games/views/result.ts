// How a game ended, and where it turned.
import { ButtonStyle } from 'discord.js';
import { defaultAlphabet, formatWord } from '../../../core/alphabet.js';
import {
  SIDES,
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
import type { Card } from '../../../discord/card.js';
import { amount, code, counted, lines, mention } from '../../../discord/markup.js';
import { button, buttonId, type Button } from '../../../discord/message.js';
import { fateOf, outcomeOf, retryPoint, soloSide, type Match } from '../match.js';
import { ACCENT, TRAIN_BUTTON, capital, showWord } from './board.js';
import { duellists, title } from './heading.js';
import { reasonFor } from './reasons.js';

/** A few lines of a phone. */
const MAX_SPELLED = 256;

/** A tie from 0…0 has been through every word, so the symbols that it moved are a De Bruijn sequence. */
function tieFromHome(play: Play): string {
  const { n, k, par } = play;
  if (par > MAX_SPELLED) return `All ${amount(par)} words came once each. That path is a De Bruijn cycle.`;
  const symbols = Array.from({ length: roundsOf(play) }, (_, round) => wordOf(play, round).at(-1)!).reverse();
  const firstWords = [0, 1].map((offset) => showWord(symbols.slice(offset, offset + n), k));
  return lines(
    `This game made a **De Bruijn sequence**: ${code(formatWord(symbols, defaultAlphabet(k)))}`,
    `-# Read round it, and each of the ${par} words comes once: ${firstWords.join(', ')} and so on.`,
  );
}

function why(match: Match): string {
  const { play, resigned } = match;
  const rounds = roundsOf(play);
  const word = showWord(wordOf(play), play.k);
  const earlier = earlierVisit(play);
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
        ? tieFromHome(play)
        : `The word reached ${word} exactly at par, in ${counted(rounds, 'round')}.`;
  }
}

function headline(match: Match): string {
  const outcome = outcomeOf(match)!;
  const isPerfect = match.play.slips.length === 0 && match.hinted.length === 0;
  if (outcome === 'tie') return isPerfect ? '## Tie 🎉 A perfect game!' : '## Tie';
  const you = soloSide(match);
  const winner = `## ${capital(outcome)} wins`;
  if (you) return `${winner} · ${you === outcome ? 'You won 🎉' : 'You lost'}`;
  return lines(
    winner,
    `${mention(match.players[outcome]!)} won, and ${mention(match.players[opponentOf(outcome)]!)} lost.`,
  );
}

function describeSlip(match: Match, slip: Slip): string {
  const { play } = match;
  const word = wordOf(play, slip.round - 1);
  const best = perfectMove(word, play.k, slip.by);
  const whose = slip.by === soloSide(match) ? 'Your' : `${capital(slip.by)}'s`;
  const cost = counted(costOf(play, slip), 'round');
  const endedAtOnce = slip.by === 'alice' && slip.round === roundsOf(play);
  const price = endedAtOnce ? '' : ` It ${slip.by === 'bob' ? 'gave away' : 'cost'} ${cost}.`;
  const reason = reasonFor({ word, k: play.k, side: slip.by });
  return lines(
    `${whose} mistake was **${capital(otherMove(best))}** in round ${slip.round}, at ${showWord(word, play.k)}.${price}`,
    `**${capital(best)}** was right: ${reason}.`,
  );
}

function review(match: Match): string | false {
  const { play, resigned } = match;
  const { slips } = play;
  const turning = turningPoint(play);
  if (!turning && slips.length > 0) return `The ${slips.length} slips cancelled out.`;
  if (!turning) return resigned !== undefined && 'Nobody had slipped: best play would still have tied.';
  const others = slips.filter((slip) => slip !== turning);
  const given = others.reduce((sum, slip) => sum + (slip.by === 'bob' ? costOf(play, slip) : 0n), 0n);
  const rest = `${counted(others.length, 'other slip')}${given > 0n ? `, with ${counted(given, 'round')} given away by Bob` : ''}`;
  return `${describeSlip(match, turning)}${others.length > 0 ? ` The game had ${rest}.` : ''}`;
}

function scoreNote({ isRetry, points, level, hinted }: Match): string | false {
  if (isRetry) return false;
  if (points) return `**+${counted(points, 'point')}** in this server`;
  if (points === 0)
    return `-# No points: ${level === 'duel' ? 'an opponent scores once a day' : 'a board, side and level scores once'}.`;
  return hinted.length > 0 && `-# Hints were used by ${hinted.map(capital).join(' and ')}.`;
}

function nextSteps(match: Match): Button[][] {
  const { id, level } = match;
  const you = soloSide(match);
  const retry = retryPoint(match) ? [button('Retry', buttonId('retry', id), ButtonStyle.Success)] : [];
  const rematch = button('Rematch', buttonId('again', id, 'same'), ButtonStyle.Primary);
  const swap = button(you ? `Play as ${capital(opponentOf(you))}` : 'Swap sides', buttonId('again', id, 'swap'));
  const random = you ? [button('Random start', buttonId('random', you, level))] : [];
  return [
    [...retry, rematch, swap],
    [...random, TRAIN_BUTTON],
  ];
}

function accentOf(match: Match): number {
  const you = soloSide(match);
  if (!you) return ACCENT.over;
  return fateOf(match, you) === 'lost' ? ACCENT.bad : ACCENT.good;
}

export function resultView(match: Match): Card {
  const { players, level } = match;
  const cast = SIDES.flatMap((side) => (players[side] ? [`${capital(side)}: ${mention(players[side])}`] : []));
  return {
    accent: accentOf(match),
    named: duellists(match),
    parts: [
      lines(title(match), level === 'duel' && `-# ${cast.join(' · ')}`, headline(match), why(match)),
      review(match),
      scoreNote(match),
      ...nextSteps(match),
      retryPoint(match) && '-# Retry goes back to that round, unscored.',
    ],
  };
}
