import { z } from 'zod';
import { InputError } from '../../core/errors.js';
import { LEVELS } from '../../core/game/opponent.js';
import { MOVES, SIDES, movesOf, opponentOf, turnOf, wordOf } from '../../core/game/play.js';
import { parseWord } from '../../core/read/word.js';
import { MAX_N, largestN } from '../../core/word.js';
import { amount, mention } from '../../discord/markup.js';
import { snowflake } from '../../jobs/payload.js';
import { defineCommand, onButton } from '../dispatch/command.js';
import { afterMove, createMatch, outcomeOf, stepOf, type Match, type Setup } from '../games/match.js';
import * as option from '../dispatch/options.js';
import { Refusal } from '../dispatch/refusal.js';
import { gameSlot } from '../games/records.js';
import { changeMatch, press, requirePlayer, startMatch } from '../games/turns.js';
import { gameView, hintView } from '../games/views/game.js';

const MAX_WORDS = 4096;

function readStart(
  typed: string | undefined,
  n: number | undefined,
  k: number | undefined,
): Pick<Setup, 'start' | 'k' | 'inferred'> {
  if (typed === undefined) {
    const board = { start: Array<number>(n ?? 3).fill(0), k: k ?? 2 };
    if (board.k ** board.start.length <= MAX_WORDS) return board;
    const reason = `a game from 0…0 may have ${amount(MAX_WORDS)} words, and this board has ${board.k}^${board.start.length}. With start, any size will do.`;
    throw new InputError('n', reason, { n: largestN(MAX_WORDS, board.k) });
  }
  const { word, ...symbols } = parseWord(typed, { k }, 'start');
  if (word.length > MAX_N) throw new InputError('start', `has ${word.length} symbols, and the most is ${MAX_N}.`);
  if (n !== undefined && n !== word.length)
    throw new InputError('n', `is ${n}, but start has ${word.length} symbols.`, { n: undefined });
  return { start: word, k: symbols.k, inferred: symbols.inferred };
}

function playable(setup: Setup): Setup {
  if (!outcomeOf(createMatch(setup, { id: '0', guildId: null }, () => 1))) return setup;
  const as = setup.players.alice ? 'bob' : 'alice';
  throw new InputError(
    'start',
    'from this word the game would end before you had a choice. Take the other side, or another word.',
    { as },
  );
}

/** Whether a button with this step is from the board as it stands. */
const isAtStep = (match: Match, step: number): boolean =>
  !match.challenge && !outcomeOf(match) && step === stepOf(match);

function notYourTurn({ players, play }: Match): Refusal {
  return new Refusal(
    `It is ${mention(players[turnOf(play)]!)}'s turn. There is a puzzle for while you wait.`,
    '/puzzle',
  );
}

export const play = defineCommand({
  name: 'play',
  description: 'Play the bot or a friend',
  example: '/play level:easy',
  options: {
    as: option.choice('Your side (default alice)', SIDES),
    n: option.integer('The length of the words (default 3)', 1, MAX_N),
    k: option.k,
    level: option.choice('How well the bot plays (default perfect)', LEVELS),
    opponent: option.user('Challenge someone instead of the bot'),
    start: option.text('Begin at this word instead of 0…0'),
  },
  read({ as, n, k, level, opponent, start }, { userId, isPrivate }): Setup {
    const alone = { opponent: undefined };
    if (opponent?.bot)
      throw new InputError('opponent', 'is a bot, and bots cannot press buttons. Leave it out to play me.', alone);
    if (opponent?.id === userId)
      throw new InputError('opponent', 'you cannot challenge yourself. Leave it out to play me.', alone);
    if (opponent && isPrivate)
      throw new InputError('private', 'your opponent could not see a private duel.', { private: undefined });
    if (opponent && level !== 'perfect')
      throw new InputError('level', 'is for games against the bot, not for duels.', { level: undefined });
    const other = opponent?.id ?? null;
    const players = as === 'alice' ? { alice: userId, bob: other } : { alice: other, bob: userId };
    return playable({ ...readStart(start, n, k), players, level: opponent ? 'duel' : level });
  },
  run: (setup, call) => startMatch(call, setup),
  buttons: {
    move: onButton(z.tuple([snowflake, z.coerce.number(), z.enum(MOVES)]), (call, id, step, move) =>
      press(call, id, (match, side) => {
        if (!isAtStep(match, step)) return undefined;
        if (side !== turnOf(match.play)) throw notYourTurn(match);
        return movesOf(side).includes(move) ? afterMove(match, move, call.services.random) : undefined;
      }),
    ),

    resign: onButton(z.tuple([snowflake]), (call, id) =>
      press(call, id, (match, resigned) => (match.challenge ? undefined : { ...match, resigned })),
    ),

    hint: onButton(z.tuple([snowflake, z.coerce.number()]), async (call, id, step) => {
      const [match] = await changeMatch(call, id, (match, side) => {
        if (!isAtStep(match, step)) return undefined;
        if (side !== turnOf(match.play)) throw notYourTurn(match);
        return match.hinted.includes(side) ? undefined : { ...match, hinted: [...match.hinted, side] };
      });
      await (isAtStep(match, step) ? call.reply(hintView(match), true) : call.update(gameView(match, Date.now())));
    }),

    answer: onButton(z.tuple([snowflake, z.enum(['accept', 'decline'])]), (call, id, answer) =>
      press(call, id, ({ challenge, ...match }, side) => {
        if (!challenge || challenge.answer || Date.now() >= challenge.expiresAt) return undefined;
        const isHost = side === challenge.by;
        if (answer === 'decline')
          return { ...match, challenge: { ...challenge, answer: isHost ? 'withdrawn' : 'declined' } };
        if (isHost)
          throw new Refusal(
            `Only ${mention(match.players[opponentOf(side)]!)} can accept. Decline withdraws your challenge.`,
          );
        return match;
      }),
    ),

    again: onButton(z.tuple([snowflake, z.enum(['same', 'swap'])]), async (call, id, sides) => {
      await call.services.limitRate(call.userId);
      const [{ play, players, level }] = requirePlayer(call, await call.services.store.read(gameSlot(id)));
      const nextPlayers = sides === 'same' ? players : { alice: players.bob, bob: players.alice };
      await startMatch(call, playable({ start: wordOf(play, 0), k: play.k, players: nextPlayers, level }));
    }),
  },
});
