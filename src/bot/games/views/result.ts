// The card of a finished game: who won, the mistake that decided it, the points, and what to play next.
import { ButtonStyle } from 'discord.js';
import { defaultAlphabet, formatWord } from '../../../core/alphabet.js';
import {
  SIDES,
  bestMove,
  earlierVisit,
  isStandard,
  opponentOf,
  otherMove,
  roundsOf,
  wordOf,
  type Play,
  type Slip,
} from '../../../core/game/play.js';
import { rewind, turningPoint } from '../../../core/game/review.js';
import { ACCENT, type Card } from '../../../discord/card.js';
import { amount, code, counted, lines, mention, small } from '../../../discord/markup.js';
import { button, buttonId, type Button } from '../../../discord/message.js';
import { present } from '../../../tools/tool.js';
import { rungOf } from '../ladder.js';
import { resultFor, outcomeOf, retryPoint, soloSide, type Match } from '../match.js';
import { TRAIN_BUTTON, capital, showPath, showWord } from './board.js';
import { consequenceOf } from './consequence.js';
import { duelPlayers, showAllZeros, title } from './heading.js';
import { ladderButton, ladderResult } from './ladder.js';
import { finalLog } from './log.js';
import { explain } from './reasons.js';

/** The longest sequence that a tie's card writes out, which takes a few lines on a phone. */
const MAX_SPELLED = 256;

/**
 * Describes a tie from 0…0. Such a game has visited every word once, so the symbols that it moved form a De Bruijn
 * sequence.
 */
function describeFullTie(play: Play): string {
  const { k, par } = play;
  if (par > MAX_SPELLED) return `All ${amount(par)} words came once each. That path is a De Bruijn cycle.`;
  const symbols = Array.from({ length: roundsOf(play) }, (_, round) => wordOf(play, round).at(-1)!).reverse();
  const firstWords = [0, 1, 2].map((round) => wordOf(play, round));
  return lines(
    `The words spell ${code(formatWord(symbols, defaultAlphabet(k)))}, a **De Bruijn sequence**: read as a ring, it holds each of the ${par} words once.`,
    `-# The picture goes in the order of play: ${showPath(firstWords, k, 3)}. Each round adds a digit on the left, so the sequence grew from right to left.`,
  );
}

function describeEnding(match: Match): string {
  const { play, resigned } = match;
  const rounds = roundsOf(play);
  const word = showWord(wordOf(play), play.k);
  const earlier = earlierVisit(play);
  if (resigned) return `${capital(resigned)} resigned after ${counted(rounds, 'round')}.`;
  switch (outcomeOf(match)) {
    case 'alice':
      return `Alice finished ${counted(play.par - BigInt(rounds), 'round')} early.`;
    case 'bob':
      if (earlier === undefined) return `No ${showAllZeros(play)} by round ${amount(rounds)}: time is up.`;
      return `${word} came twice: ${earlier === 0 ? 'at the start and in round' : `in rounds ${earlier} and`} ${rounds}.`;
    default:
      return isStandard(play)
        ? describeFullTie(play)
        : `Alice reached ${word} in ${counted(rounds, 'round')}, just as best play does.`;
  }
}

function headline(match: Match): string {
  const outcome = outcomeOf(match)!;
  const isPerfect = match.play.slips.length === 0 && match.hinted.length === 0;
  if (outcome === 'tie') return isPerfect ? '## Tie 🎉 A perfect game!' : '## Tie';
  const you = soloSide(match);
  const winner = `## ${capital(outcome)} wins`;
  if (you) return `${winner} · ${you === outcome ? 'You won 🎉' : 'You lost'}`;
  return winner;
}

function describeSlip(match: Match, slip: Slip): string {
  const { play } = match;
  const before = rewind(play, slip);
  const best = bestMove(before);
  const made = otherMove(best);
  const whose = slip.by === soloSide(match) ? 'your' : `${capital(slip.by)}'s`;
  const others = SIDES.flatMap((side) => {
    const count = play.slips.filter(({ by }) => by === side).length - Number(side === slip.by);
    return count > 0 ? `${count} by ${side === soloSide(match) ? 'you' : capital(side)}` : [];
  });
  // The working is for the person who slipped, so the bot's slips go without it.
  const notes = present(
    match.players[slip.by] !== null &&
      `**${capital(best)}** was right. ${explain({ word: wordOf(before), k: play.k, side: slip.by })}`,
    others.length > 0 && `Other mistakes: ${others.join(', ')}.`,
  );
  return lines(
    `❌ Round ${amount(slip.round)}: ${whose} **${capital(made)}** ${consequenceOf(before, made)}.`,
    notes.length > 0 && small(notes.join(' ')),
  );
}

function review(match: Match): string | false {
  const turning = turningPoint(match.play);
  if (turning) return describeSlip(match, turning);
  return match.resigned !== undefined && 'Nobody had made a mistake: best play would still have tied.';
}

function scoreNote(match: Match): string | false {
  const { isRetry, points, level, hinted, players } = match;
  if (isRetry) return '-# A retry is unscored.';
  const earner = soloSide(match) ? 'you' : mention(players[outcomeOf(match) === 'alice' ? 'alice' : 'bob']!);
  if (points) return `**+${counted(points, 'point')}** for ${earner}`;
  if (points === 0)
    return `-# No points: ${level === 'duel' ? 'an opponent scores once a day' : 'a board, side and level scores once'}.`;
  return hinted.length > 0 && `-# Hints were used by ${hinted.map(capital).join(' and ')}.`;
}

/** The buttons. After a game against the bot, the first leads up the ladder. */
function nextSteps(match: Match, passed: number): Button[][] {
  const { id, level } = match;
  const you = soloSide(match);
  const retry = retryPoint(match) && button('Retry', buttonId('retry', id), ButtonStyle.Primary);
  const rematch = button('Rematch', buttonId('again', id, 'same'));
  const swap = button(you ? `Play as ${capital(opponentOf(you))}` : 'Swap sides', buttonId('again', id, 'swap'));
  const rows = you
    ? [
        [ladderButton(match, passed)],
        // On the rung that is still to be passed, the ladder's button is the rematch.
        [retry, rungOf(match) === passed ? undefined : rematch, TRAIN_BUTTON],
        [swap, button('Random start', buttonId('random', you, level))],
      ]
    : [[retry, rematch, swap]];
  return rows.map((row) => row.filter((each) => each !== undefined));
}

function accentOf(match: Match): number {
  const you = soloSide(match);
  if (!you) return ACCENT.over;
  return resultFor(match, you) === 'lost' ? ACCENT.bad : ACCENT.good;
}

/** `passed` is how many rungs of the ladder the player has passed. A duel shows no ladder. */
export function resultView(match: Match, passed: number): Card {
  const { play, players, level } = match;
  const isTie = outcomeOf(match) === 'tie';
  const names = SIDES.flatMap((side) => (players[side] ? [`${capital(side)}: ${mention(players[side])}`] : []));
  return {
    accent: accentOf(match),
    named: duelPlayers(match),
    parts: [
      lines(
        headline(match),
        level === 'duel' ? `-# ${names.join(' · ')}` : isTie && title(match),
        describeEnding(match),
      ),
      !isTie && finalLog(play, soloSide(match)),
      lines(review(match), scoreNote(match)),
      level !== 'duel' && ladderResult(match, passed),
      ...nextSteps(match, passed),
    ],
  };
}
