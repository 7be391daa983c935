import { ButtonStyle } from 'discord.js';
import {
  SIDES,
  bestMove,
  isStandard,
  opponentOf,
  roundsOf,
  turnOf,
  wordOf,
  type Play,
  type Side,
} from '../../../core/game/play.js';
import { moveOf } from '../../../core/game/review.js';
import { sizeOf } from '../../../core/word.js';
import { amount, counted, lines, mention, relativeTime } from '../../../discord/markup.js';
import { button, buttonId, type Message } from '../../../discord/message.js';
import { botSide, outcomeOf, stepOf, type Match } from '../match.js';
import { capital, explainBest, explainChoice, markedWord, moveButtons, showWord } from './board.js';
import { resultLines } from './result.js';

const LOG_ROUNDS = 4;
/** Up to here, the visited words fit in a few lines of a phone. */
const MAX_LISTED = 32;

function title({ play, level, inferred }: Match): string {
  return `**Shift game** · n=${play.n}, k=${play.k}${inferred ? ' (taken from the largest symbol)' : ''} · ${level === 'duel' ? level : `${level} bot`}`;
}

function goal(play: Play, side: Side): string {
  const home = showWord(Array<number>(play.n).fill(0), play.k, 13);
  const par = counted(play.par, 'round');
  if (side === 'bob')
    return `make a word other than ${home} repeat, or at least hold out for ${par} before ${home} comes.`;
  return `get ${isStandard(play) ? 'back ' : ''}to ${home}${play.par > 1n ? ` in under ${par}` : ''}, without repeating any other word.`;
}

function briefing(match: Match): string {
  const { play, players, level } = match;
  const bot = botSide(match);
  const sides = bot ? [opponentOf(bot)] : SIDES;
  return lines(
    ...sides.map((side) => `${mention(players[side]!)} is **${capital(side)}**. Goal: ${goal(play, side)}`),
    isStandard(play)
      ? `Exactly ${counted(play.par, 'round')} is a tie${level === 'perfect' ? ', and against this bot **a tie is the best possible result**' : ''}.`
      : `From ${showWord(wordOf(play, 0), play.k)}, **par is ${counted(play.par, 'round')}** with best play. Exactly par is a tie${level === 'perfect' ? ', the best possible result against this bot' : ''}.`,
    (level === 'easy' || level === 'hard') &&
      `This bot slips ${level === 'easy' ? 'often' : 'now and then'}, which is your chance to win.`,
    '-# Each round the last symbol moves to the front. Bob may raise it by one, or pass to Alice.',
  );
}

function moveLog(play: Play): string | false {
  const rounds = roundsOf(play);
  const shown = Array.from({ length: Math.min(rounds, LOG_ROUNDS) }, (_, i) => rounds - i).reverse();
  const deeds = {
    raise: 'Bob raised',
    pass: 'Bob passed',
    reset: 'Bob passed, Alice reset',
    keep: 'Bob passed, Alice kept',
  };
  return (
    rounds > 0 &&
    lines(
      ...shown.map(
        (round) => `> Round ${round}: ${deeds[moveOf(play, round)]} → ${showWord(wordOf(play, round), play.k)}`,
      ),
    )
  );
}

function visited(play: Play): string {
  const count = roundsOf(play) + 1;
  const list = (): string =>
    Array.from({ length: count }, (_, round) => showWord(wordOf(play, round), play.k)).join(' ');
  const isListed = count <= MAX_LISTED && play.n * count <= 160;
  return `-# ${amount(count)} of ${amount(sizeOf(play))} words visited${isListed ? `: ${list()}` : ''}`;
}

function boardView(match: Match): Message {
  const { id, play, players, level } = match;
  const [word, side, step] = [wordOf(play), turnOf(play), stepOf(match)];
  const passed = side === 'alice' ? (word.at(-1) === play.k - 1 ? 'Bob had to pass. ' : 'Bob passed. ') : '';
  return {
    content: lines(
      title(match),
      briefing(match),
      moveLog(play),
      markedWord(word, play.k),
      `**Round ${roundsOf(play) + 1}.** ${passed}${level === 'duel' ? `${mention(players[side]!)} (${capital(side)}), your` : 'Your'} move:`,
      explainChoice(word, play.k, side),
      visited(play),
    ),
    buttons: [
      moveButtons(word, play.k, side, (move) => buttonId('move', id, step, move)),
      [button('Hint', buttonId('hint', id, step)), button('Resign', buttonId('resign', id), ButtonStyle.Danger)],
    ],
  };
}

function finalView(match: Match): Message {
  const { id, play, players } = match;
  const bot = botSide(match);
  const cast = SIDES.map((side) => `${capital(side)}: ${players[side] ? mention(players[side]) : 'the bot'}`);
  return {
    content: lines(title(match), cast.join(' · '), moveLog(play), resultLines(match)),
    buttons: [
      [
        button('Rematch', buttonId('again', id, 'same'), ButtonStyle.Success),
        button(bot ? `Play as ${capital(bot)}` : 'Swap sides', buttonId('again', id, 'swap')),
      ],
    ],
  };
}

function challengeView(match: Match, { by, expiresAt, answer }: NonNullable<Match['challenge']>, now: number): Message {
  const { id, players } = match;
  const invited = players[opponentOf(by)]!;
  const [host, guest] = [mention(players[by]!), mention(invited)];
  if (answer === 'declined') return { content: lines(title(match), `${guest} declined ${host}'s challenge.`) };
  if (answer === 'withdrawn') return { content: lines(title(match), `${host} withdrew the challenge to ${guest}.`) };
  if (now >= expiresAt) return { content: lines(title(match), `${host}'s challenge to ${guest} has expired.`) };
  return {
    content: lines(
      title(match),
      `${guest}, ${host} challenges you.`,
      briefing(match),
      `-# The challenge expires ${relativeTime(expiresAt)}.`,
    ),
    buttons: [
      [
        button('Accept', buttonId('answer', id, 'accept'), ButtonStyle.Success),
        button('Decline', buttonId('answer', id, 'decline')),
      ],
    ],
    ping: invited,
  };
}

export function gameView(match: Match, now: number): Message {
  if (match.challenge) return challengeView(match, match.challenge, now);
  return outcomeOf(match) ? finalView(match) : boardView(match);
}

export function hintView({ play }: Match): Message {
  return {
    content: lines(`Best move: **${capital(bestMove(play))}**`, explainBest(wordOf(play), play.k, turnOf(play))),
  };
}

export function turnView({ play, players }: Match, link: string): Message {
  const userId = players[turnOf(play)]!;
  return { content: `${mention(userId)}, your turn in [the duel](${link}).`, ping: userId };
}
