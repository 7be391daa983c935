import type { ButtonInteraction } from 'discord.js';
import { z } from 'zod';
import { MOVES, type Move } from '../../core/game/play.js';
import { dayOf, puzzleOf, type Puzzle } from '../../core/game/puzzle.js';
import { ringOf, type RingPuzzle } from '../../core/game/ring.js';
import type { Call } from '../dispatch/call.js';
import { defineCommand, onButton } from '../dispatch/command.js';
import * as option from '../dispatch/options.js';
import { Refusal } from '../dispatch/refusal.js';
import { WHY_ONLY_PRIVATE, isForcedPrivate } from '../games/audience.js';
import { ringSlot, setRingScore, statsSlot } from '../games/records.js';
import { blankSchema, isSolved, newTry, withHint, withSymbol, type RingTry } from '../games/ring.js';
import { NO_STATS, marksSchema, streakOn, withMarks, withSolved, type Stats } from '../games/stats.js';
import type { Store, Transaction } from '../../infra/store.js';
import { TRIES, movesSummary, movesView } from '../games/views/moves.js';
import { shareView, type Summary } from '../games/views/puzzle.js';
import { ringIntro, ringRules, ringSummary, ringView, type Press } from '../games/views/ring.js';

const today = (): number => dayOf(Date.now());
const day = z.coerce.number().refine((value) => Number.isInteger(value) && value >= 0 && value <= today());

const statsOf = async (from: Store | Transaction, { userId }: Call): Promise<Stats> =>
  (await from.read(statsSlot(userId))) ?? NO_STATS;

async function ringTryOf(from: Store | Transaction, { userId }: Call, day: number): Promise<RingTry | undefined> {
  const attempt = await from.read(ringSlot(userId));
  return attempt?.day === day ? attempt : undefined;
}

/** A try that was begun before midnight may be finished after it. */
function requireOpen(day: number, isBegun: boolean): void {
  if (day !== today() && !isBegun) throw new Refusal('That puzzle is over, and there is a new one.', '/puzzle');
}

const firstTry = ({ puzzle }: Stats, day: number): string => (puzzle?.day === day ? puzzle.marks : '');
const isFinished = (stats: Stats, { day, choices }: Puzzle): boolean => firstTry(stats, day).length === choices.length;

function marked({ choices }: Puzzle, marks: string, move: Move): string {
  const choice = choices[marks.length];
  return choice ? marks + String(Number(move === choice.best)) : marks;
}

/** Changes the presser's try, which it begins if need be. A solve is counted in the same step, and so only once. */
async function pressRing(
  call: Call<ButtonInteraction>,
  day: number,
  press: Press,
  change: (puzzle: RingPuzzle, attempt: RingTry) => RingTry = (_, attempt) => attempt,
): Promise<void> {
  const { user } = call.interaction;
  const card = await call.services.store.transact(async (transaction) => {
    const before = await ringTryOf(transaction, call, day);
    requireOpen(day, before !== undefined);
    const puzzle = ringOf(day);
    const attempt = change(puzzle, before ?? newTry(day, Date.now()));
    let stats = await statsOf(transaction, call);
    if (attempt !== before) transaction.write(ringSlot(user.id), attempt);
    if (attempt !== before && isSolved(attempt)) {
      stats = withSolved(stats, day);
      transaction.write(statsSlot(user.id), stats);
      await setRingScore(transaction, call, attempt);
    }
    return ringView(puzzle, attempt, streakOn(stats, day), press);
  });
  await call.update(card);
}

/** `summary` is missing unless the presser has finished that day's puzzle. */
async function share(call: Call, day: number, summary: Summary | false | undefined): Promise<void> {
  await call.services.limitRate(call.userId);
  if (!summary) throw new Refusal('Only your latest finished puzzle can be shared.');
  if (isForcedPrivate(call))
    throw new Refusal(`Nobody else would see it. ${WHY_ONLY_PRIVATE} You can share it from another chat.`);
  await call.reply(shareView(call.userId, summary, streakOn(await statsOf(call.services.store, call), day)), false);
}

export const puzzle = defineCommand({
  name: 'puzzle',
  description: "Today's puzzle",
  example: '/puzzle',
  options: { kind: option.choice('Complete the ring (default), or find the best moves of a game', ['ring', 'moves']) },
  privacy: 'always',
  read: ({ kind }) => kind,
  async run(kind, call) {
    const day = today();
    const stats = await statsOf(call.services.store, call);
    const streak = streakOn(stats, day);
    if (kind === 'moves')
      return call.reply(movesView(puzzleOf(day), { kind: 'first', marks: firstTry(stats, day) }, streak));
    const attempt = await ringTryOf(call.services.store, call, day);
    return call.reply(attempt ? ringView(ringOf(day), attempt, streak) : ringIntro(ringOf(day)));
  },
  buttons: {
    'ring-play': onButton(z.tuple([day]), async (call, _postedDay) => {
      const day = today();
      const streak = streakOn(await statsOf(call.services.store, call), day);
      const attempt = await ringTryOf(call.services.store, call, day);
      await call.reply(attempt ? ringView(ringOf(day), attempt, streak) : ringIntro(ringOf(day)), true);
    }),

    'ring-start': onButton(z.tuple([day]), (call, day) => pressRing(call, day, {})),

    'ring-pick': onButton(z.tuple([day, blankSchema]), (call, day, blank) => pressRing(call, day, { blank })),

    'ring-fill': onButton(z.tuple([day, blankSchema, z.string().regex(/^\d$/)]), (call, day, blank, symbol) =>
      pressRing(call, day, { blank, symbol }, (puzzle, attempt) =>
        withSymbol(puzzle, attempt, blank, symbol, Date.now()),
      ),
    ),

    'ring-hint': onButton(z.tuple([day]), (call, day) => pressRing(call, day, { isHint: true }, withHint)),

    'ring-rules': onButton(z.tuple([day]), (call, day) => call.reply(ringRules(ringOf(day)), true)),

    'ring-share': onButton(z.tuple([day]), async (call, day) => {
      const attempt = await ringTryOf(call.services.store, call, day);
      await share(call, day, attempt && isSolved(attempt) && ringSummary(attempt));
    }),

    puzzle: onButton(
      z.tuple([day, z.enum(TRIES), marksSchema, z.enum(MOVES)]),
      async (call, day, kind, marks, move) => {
        const puzzle = puzzleOf(day);
        const stats = await call.services.store.transact(async (transaction) => {
          const stats = await statsOf(transaction, call);
          if (kind === 'first') requireOpen(day, stats.puzzle?.day === day);
          if (kind === 'practice' && day === today() && !isFinished(stats, puzzle))
            throw new Refusal('Practice comes after your first try.');
          if (kind === 'practice' || marks !== firstTry(stats, day) || isFinished(stats, puzzle)) return stats;
          const changed = withMarks(stats, day, marked(puzzle, marks, move), puzzle.choices.length);
          transaction.write(statsSlot(call.userId), changed);
          return changed;
        });
        const shown = kind === 'first' ? firstTry(stats, day) : marked(puzzle, marks, move);
        await call.update(movesView(puzzle, { kind, marks: shown }, streakOn(stats, day)));
      },
    ),

    practise: onButton(z.tuple([day]), (call, day) =>
      call.update(movesView(puzzleOf(day), { kind: 'practice', marks: '' }, 0)),
    ),

    share: onButton(z.tuple([day]), async (call, day) => {
      const stats = await statsOf(call.services.store, call);
      await share(call, day, isFinished(stats, puzzleOf(day)) && movesSummary(day, firstTry(stats, day)));
    }),
  },
});
