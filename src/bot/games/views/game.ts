// The card of a match, from its challenge to its last turn.
import { hasVisited, isHome, movesOf, roundsOf, turnOf, wordOf, type Play } from '../../../core/game/play.js';
import { sizeOf } from '../../../core/word.js';
import { DIVIDER, type Card } from '../../../discord/card.js';
import { amount, lines, mention } from '../../../discord/markup.js';
import { button, buttonId, type Button, type Message } from '../../../discord/message.js';
import { outcomeOf, soloSide, stepOf, type Match } from '../match.js';
import { ACCENT, RULES_BUTTON, destinations, markedWord, moveButtons, showWord } from './board.js';
import { moveLog } from './log.js';
import { resultView } from './result.js';
import { challengeView } from './challenge.js';
import { briefing, duellists, goals, homeOf, title } from './heading.js';
import { MAX_WORDS_ON_CARD, MAX_WORDS_SHOWN, wordGrid } from './words.js';

const BAR_CELLS = 10n;

function progress(play: Play): string {
  const rounds = roundsOf(play);
  const cells = play.par < BAR_CELLS ? play.par : BAR_CELLS;
  const filled = Number((BigInt(rounds) * cells) / play.par);
  const bar = '▰'.repeat(filled) + '▱'.repeat(Number(cells) - filled);
  return `${bar} Round ${amount(rounds + 1)} · par ${amount(play.par)}`;
}

function choiceOf(play: Play): string {
  const s = wordOf(play).at(-1)!;
  const symbol = showWord([s], play.k);
  if (turnOf(play) === 'bob') return `raise the ${symbol} to ${showWord([s + 1], play.k)}, or pass.`;
  return `reset the ${symbol} to \`0\`, or keep it.`;
}

function prompt({ play, players, level }: Match): string {
  const side = turnOf(play);
  const word = wordOf(play);
  const passed = word.at(-1) === play.k - 1 ? 'Bob cannot raise the top symbol.' : 'Bob passed.';
  const whose = level === 'duel' ? `${mention(players[side]!)}, your` : 'Your';
  const canEnd = movesOf(side).some((move) => destinations(word, move).some(isHome));
  return lines(
    side === 'alice' && passed,
    `**${whose} move:** ${choiceOf(play)}`,
    canEnd && `-# Reaching ${homeOf(play)} ends the game.`,
  );
}

function toolButtons(match: Match): Button[] {
  const { id, play } = match;
  const size = sizeOf(play);
  const words = size > MAX_WORDS_ON_CARD && size <= MAX_WORDS_SHOWN ? [button('Words', buttonId('words', id))] : [];
  const hint = button('Hint', buttonId('hint', id, stepOf(match)));
  return [hint, ...words, RULES_BUTTON, button('Resign', buttonId('resign', id))];
}

/** A turn. The first also says how the game goes. */
export function boardView(match: Match, isFirst = false): Card {
  const { id, play } = match;
  const side = turnOf(play);
  const position = { word: wordOf(play), k: play.k, side };
  const moves = moveButtons(
    position,
    (move) => buttonId('move', id, stepOf(match), move),
    // Coming back to 0…0 is no repeat: it is the goal.
    (word) => !isHome(word) && hasVisited(play, word),
  );
  return {
    accent: ACCENT.playing,
    named: duellists(match),
    parts: [
      lines(title(match), goals(match, [side]), isFirst && briefing(match)),
      moveLog(play, side, soloSide(match)),
      DIVIDER,
      lines(`-# ${progress(play)}`, markedWord(position.word, play.k), prompt(match)),
      moves,
      DIVIDER,
      sizeOf(play) <= MAX_WORDS_ON_CARD && wordGrid(play),
      toolButtons(match),
    ],
  };
}

export function gameView(match: Match, now: number): Card {
  if (match.challenge) return challengeView(match, match.challenge, now);
  return outcomeOf(match) ? resultView(match) : boardView(match);
}

export function turnView({ play, players }: Match, link: string): Message {
  const userId = players[turnOf(play)]!;
  return { content: `${mention(userId)}, your turn in [the duel](${link}).`, ping: userId };
}
