import { z } from 'zod';
import { InputError } from '../../core/errors.js';
import { LEVELS } from '../../core/game/opponent.js';
import { MOVES, SIDES, movesOf, opponentOf, startPlay, turnOf, wordOf } from '../../core/game/play.js';
import type { Random } from '../../core/game/random.js';
import { MAX_PAR, MIN_PAR } from '../../core/game/start.js';
import { MAX_N, sizeOf } from '../../core/word.js';
import { mention } from '../../discord/markup.js';
import { snowflake } from '../../jobs/payload.js';
import type { Call } from '../dispatch/call.js';
import { defineCommand, onButton } from '../dispatch/command.js';
import { LADDER } from '../games/ladder.js';
import { afterMove, outcomeOf, playersOf, retryPoint, stepOf, type Match, type Setup } from '../games/match.js';
import * as option from '../dispatch/options.js';
import { Refusal } from '../dispatch/refusal.js';
import { gameSlot } from '../games/records.js';
import { randomStart, standardStart, typedStart } from '../games/starts.js';
import { changeMatch, press, requireMatch, requirePlayer, show, startMatch } from '../games/turns.js';
import { RULES, hintView } from '../games/views/help.js';
import { MAX_WORDS_SHOWN, wordsView } from '../games/views/words.js';

/** Whether a button that carries `step` belongs to the match's current turn, and not to an outdated card. */
const isAtStep = (match: Match, step: number): boolean =>
  !match.challenge && !outcomeOf(match) && step === stepOf(match);

function notYourTurn({ players, play }: Match): Refusal {
  return new Refusal(
    `It is ${mention(players[turnOf(play)]!)}'s turn. There is a puzzle for while you wait.`,
    '/puzzle',
  );
}

/**
 * Loads the match that Rematch or Retry was pressed on, for one of its players. Starting a new match counts toward the
 * user's rate limit.
 */
async function earlierMatch(call: Call, id: string): Promise<Match> {
  await call.services.limitRate(call.userId);
  const match = requireMatch(await call.services.store.read(gameSlot(id)));
  requirePlayer(call, match);
  return match;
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
    random: option.flag(`Begin at a random word, ${MIN_PAR} to ${MAX_PAR} rounds from 0…0`),
  },
  read({ as, n, k, level, opponent, start, random }, { userId, isPrivate }): (random: Random) => Setup {
    const alone = { opponent: undefined };
    if (opponent?.bot)
      throw new InputError('opponent', 'is a bot, and bots cannot press buttons. Leave it out to play me.', alone);
    if (opponent?.id === userId)
      throw new InputError('opponent', 'you cannot challenge yourself. Leave it out to play me.', alone);
    if (opponent && isPrivate)
      throw new InputError('private', 'your opponent could not see a private duel.', { private: undefined });
    if (opponent && level !== 'perfect')
      throw new InputError('level', 'is for games against the bot, not for duels.', { level: undefined });
    if (random && start !== undefined)
      throw new InputError('random', 'picks the first word, so it cannot go with start.', { random: undefined });
    const sides = { players: playersOf(as, userId, opponent?.id), level: opponent ? ('duel' as const) : level };
    if (random) return (source) => ({ ...sides, ...randomStart({ n, k }, as, source) });
    const given = start === undefined ? standardStart({ n, k }) : typedStart(start, { n, k });
    return () => ({ ...sides, ...given });
  },
  run: (setupFrom, call) => startMatch(call, setupFrom(call.services.random)),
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
      if (!isAtStep(match, step)) return show(call, match);
      if (match.level !== 'duel') return call.reply(hintView(match.play), true);
      // The shared card tells the opponent. It changes first, so that no hint is given unseen.
      await show(call, match);
      await call.followUp(hintView(match.play), true);
    }),

    rules: onButton(z.tuple([]), (call) => call.reply(RULES, true)),

    words: onButton(z.tuple([snowflake]), async (call, id) => {
      const { play } = requireMatch(await call.services.store.read(gameSlot(id)));
      if (sizeOf(play) > MAX_WORDS_SHOWN) throw new Refusal('This board has too many words to show.');
      await call.reply(wordsView(play), true);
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
      const { play, players, level } = await earlierMatch(call, id);
      const nextPlayers = sides === 'same' ? players : { alice: players.bob, bob: players.alice };
      await startMatch(call, { play: startPlay(wordOf(play, 0), play.k), players: nextPlayers, level });
    }),

    retry: onButton(z.tuple([snowflake]), async (call, id) => {
      const match = await earlierMatch(call, id);
      const play = outcomeOf(match) && retryPoint(match);
      if (!play) throw new Refusal('This game has no mistake to go back to.');
      const level = match.level === 'duel' ? 'perfect' : match.level;
      await startMatch(call, { play, players: playersOf(turnOf(play), call.userId), level, isRetry: true });
    }),

    rung: onButton(z.tuple([z.coerce.number().refine((index) => index in LADDER)]), async (call, index) => {
      await call.services.limitRate(call.userId);
      const { side, level, n, k } = LADDER[index]!;
      await startMatch(call, { ...standardStart({ n, k }), players: playersOf(side, call.userId), level });
    }),

    random: onButton(z.tuple([z.enum(SIDES), z.enum(LEVELS)]), async (call, side, level) => {
      await call.services.limitRate(call.userId);
      const start = randomStart({}, side, call.services.random);
      await startMatch(call, { ...start, players: playersOf(side, call.userId), level });
    }),
  },
});
