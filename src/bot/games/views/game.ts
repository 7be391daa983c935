// The card of a match while it is being played, and the choice between that, the challenge and the result.
import {
  hasVisited,
  isAllZeros,
  isStandard,
  movesOf,
  opponentOf,
  roundsOf,
  turnOf,
  wordOf,
  type Play,
} from '../../../core/game/play.js';
import { sizeOf } from '../../../core/word.js';
import { ACCENT, DIVIDER, type Card } from '../../../discord/card.js';
import { amount, lines, mention } from '../../../discord/markup.js';
import { button, buttonId, type Button, type Message } from '../../../discord/message.js';
import { outcomeOf, soloSide, stepOf, type Match } from '../match.js';
import { RULES_BUTTON, destinations, markedWord, moveRows, showWord } from './board.js';
import { challengeView } from './challenge.js';
import { introduction, duelPlayers, goals, showAllZeros, title } from './heading.js';
import { ladderGoal } from './ladder.js';
import { turnLog } from './log.js';
import { resultView } from './result.js';
import { MAX_WORDS_ON_CARD, MAX_WORDS_SHOWN, wordGrid } from './words.js';

const BAR_CELLS = 10n;

function progress(play: Play): string {
  const rounds = roundsOf(play);
  const cells = play.par < BAR_CELLS ? play.par : BAR_CELLS;
  const filled = Number((BigInt(rounds) * cells) / play.par);
  const bar = '▰'.repeat(filled) + '▱'.repeat(Number(cells) - filled);
  return `${bar} Round ${amount(rounds + 1)} of ${amount(play.par)}`;
}

function prompt({ play, players, level }: Match): string {
  const side = turnOf(play);
  const word = wordOf(play);
  const symbol = showWord(word.slice(-1), play.k);
  const passed = word.at(-1) === play.k - 1 ? `Bob cannot raise: ${symbol} is the highest.` : 'Bob passed.';
  const whose = level === 'duel' ? `${mention(players[side]!)}, your` : 'Your';
  const choice = side === 'bob' ? `raise or pass the ${symbol}` : `reset or keep the ${symbol}`;
  const canEnd = movesOf(side).some((move) => destinations(word, move).some(isAllZeros));
  return lines(
    side === 'alice' && passed,
    `**${whose} move:** ${choice}.`,
    canEnd && `-# ${isStandard(play) ? 'Returning to' : 'Reaching'} ${showAllZeros(play)} ends the game.`,
  );
}

/** Tells both players of a duel who has pressed Hint. */
function hintNotice({ level, hinted, players }: Match): string | false {
  const users = hinted.map((side) => mention(players[side]!));
  return (
    level === 'duel' && users.length > 0 && `💡 ${users.join(' and ')} ${users.length > 1 ? 'have' : 'has'} used Hint.`
  );
}

function toolButtons(match: Match, hasGrid: boolean): Button[] {
  const { id, play } = match;
  const words = !hasGrid && sizeOf(play) <= MAX_WORDS_SHOWN ? [button('Words', buttonId('words', id))] : [];
  const hint = button('Hint', buttonId('hint', id, stepOf(match)));
  return [hint, ...words, RULES_BUTTON, button('Resign', buttonId('resign', id))];
}

/** The card for a turn. With `isFirst`, it also explains how a round goes. */
export function boardView(match: Match, isFirst = false): Card {
  const { id, play } = match;
  const side = turnOf(play);
  const position = { word: wordOf(play), k: play.k, side };
  const moves = moveRows(
    position,
    (move) => buttonId('move', id, stepOf(match), move),
    // Never mark 0…0 as seen: returning to it is the goal, and not a losing repeat.
    (word) => !isAllZeros(word) && hasVisited(play, word),
  );
  const hasGrid = !isFirst && sizeOf(play) <= MAX_WORDS_ON_CARD;
  return {
    accent: ACCENT.playing,
    named: duelPlayers(match),
    parts: [
      lines(
        title(match),
        isFirst && ladderGoal(match),
        goals(match, [side]),
        isFirst && introduction(match),
        hintNotice(match),
      ),
      !(isFirst && match.isRetry) && turnLog(play, side, soloSide(match)),
      !isFirst && DIVIDER,
      lines(`-# ${progress(play)}`, markedWord(position.word, play.k), prompt(match)),
      ...moves,
      hasGrid && DIVIDER,
      hasGrid && wordGrid(play),
      toolButtons(match, hasGrid),
    ],
  };
}

/** The card of a match in any state. `rungsPassed` matters only to the result of a game against the bot. */
export function gameView(match: Match, now: number, rungsPassed = 0): Card {
  if (match.challenge) return challengeView(match, match.challenge, now);
  return outcomeOf(match) ? resultView(match, rungsPassed) : boardView(match);
}

/** The message that calls a player of a duel to their turn. */
export function turnView({ play, players, hinted }: Match, link: string): Message {
  const side = turnOf(play);
  const userId = players[side]!;
  const warning = hinted.includes(opponentOf(side)) ? ' 💡 Your opponent has used Hint.' : '';
  return { content: `${mention(userId)}, your turn in [the duel](${link}).${warning}`, ping: userId };
}
