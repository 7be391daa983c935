import type { ButtonInteraction } from 'discord.js';
import { z } from 'zod';
import { InputError, quote } from '../../core/errors.js';
import { MOVES, type Move } from '../../core/game/play.js';
import { dateOf, dayOf, parseDate, puzzleOf, type Puzzle } from '../../core/game/puzzle.js';
import { MAX_PRACTICE_SEED } from '../../core/game/ring.js';
import { nameOfDay } from '../../daily/post-view.js';
import { placeOf } from '../../daily/tables.js';
import type { Card } from '../../discord/card.js';
import type { Store, Transaction } from '../../infra/store.js';
import type { Call } from '../dispatch/call.js';
import { defineCommand, onButton } from '../dispatch/command.js';
import * as option from '../dispatch/options.js';
import { Refusal } from '../dispatch/refusal.js';
import { statsSlot } from '../games/records.js';
import { GUIDED, dailyRing, daySchema, levelSchema, ringSchema, type Ring } from '../games/ring-id.js';
import { loadTry, needsGuide, pressRing } from '../games/ring-tries.js';
import { blankSchema, counts, isSolved, type Press } from '../games/ring.js';
import { shareOnce } from '../games/share.js';
import { NO_STATS, marksSchema, streakOn, withMarks, type Stats } from '../games/stats.js';
import { TRIES, movesSummary, movesView, type MovesTry } from '../games/views/moves.js';
import { shareView, type Player } from '../games/views/puzzle.js';
import { levelsView, ringSummary, rulesView, solvedView, unsolvedView, withEarlierDay } from '../games/views/ring.js';

const today = (): number => dayOf(Date.now());

/** The latest day with this name, such as "sunday" or "yesterday". */
function dayNamed(name: string): number | undefined {
  const week = Array.from({ length: 7 }, (_, daysAgo) => today() - daysAgo);
  return (
    week[['today', 'yesterday'].indexOf(name)] ??
    week.find((day) => nameOfDay(day).toLowerCase().startsWith(`${name} `))
  );
}

function readDay(date: string | undefined): number {
  if (date === undefined) return today();
  const day = parseDate(date.trim()) ?? dayNamed(date.trim().toLowerCase());
  const fix = { day: dateOf(today() - 1) };
  if (day === undefined)
    throw new InputError('day', `must be a date as year-month-day, or a weekday, not ${quote(date)}.`, fix);
  if (day > today()) throw new InputError('day', `is still to come. Today is ${dateOf(today())} in UTC.`, fix);
  return day;
}

const statsOf = async (from: Store | Transaction, { userId }: Call): Promise<Stats> =>
  (await from.read(statsSlot(userId))) ?? NO_STATS;

const playerOf = (stats: Stats): Player => ({ today: today(), streak: streakOn(stats, today()) });

async function ringPlayerOf(call: Call, ring: Ring): Promise<Player> {
  const { store } = call.services;
  const { guildId } = call.interaction;
  const rank = guildId && ring.kind === 'daily' ? await placeOf(store, guildId, ring.day, call.userId) : undefined;
  return { ...playerOf(await statsOf(store, call)), rank };
}

/** Applies a press, or with none just opens the ring, and returns the card that follows. */
async function ringCard(call: Call, ring: Ring, press: Press = {}): Promise<Card> {
  const progress = await pressRing(call, ring, press);
  if (!isSolved(progress)) return unsolvedView(ring, progress, press);
  return solvedView(ring, progress, await ringPlayerOf(call, ring));
}

const updateRing = async (call: Call<ButtonInteraction>, ring: Ring, press?: Press): Promise<void> =>
  call.update(await ringCard(call, ring, press));

/** Today's ring, or the guided one for a new player. `postedDay` is the day of the post whose Play was pressed. */
async function todaysCard(call: Call, postedDay = today()): Promise<Card> {
  if (await needsGuide(call.services.store, call.userId)) return ringCard(call, GUIDED);
  const card = await ringCard(call, dailyRing(today()));
  return postedDay < today() ? withEarlierDay(card, postedDay, today()) : card;
}

const firstTry = ({ puzzle }: Stats, day: number): string => (puzzle?.day === day ? puzzle.marks : '');
const isFinished = (stats: Stats, { day, choices }: Puzzle): boolean => firstTry(stats, day).length === choices.length;

function withMove({ choices }: Puzzle, marks: string, move: Move): string {
  const choice = choices[marks.length];
  return choice ? marks + String(Number(move === choice.best)) : marks;
}

/** `practice` is the marks so far of a practice try. Without it, the card shows the first try. */
function movesCard(puzzle: Puzzle, stats: Stats, practice?: string): Card {
  const shown: MovesTry =
    practice === undefined
      ? { kind: 'first', marks: firstTry(stats, puzzle.day) }
      : { kind: 'practice', marks: practice };
  return movesView(puzzle, shown, playerOf(stats), isFinished(stats, puzzle));
}

export const puzzle = defineCommand({
  name: 'puzzle',
  description: "Today's puzzle",
  example: '/puzzle',
  options: {
    kind: option.choice('Complete the ring (default), or find the best moves of a game', ['ring', 'moves']),
    day: option.text("An earlier day's puzzle, for practice, as 2026-12-21 or sunday"),
  },
  privacy: 'always',
  read: ({ kind, day }) => ({ kind, day: readDay(day) }),
  async run({ kind, day }, call) {
    const isEarlier = day < today();
    if (kind === 'ring') return call.reply(await (isEarlier ? ringCard(call, dailyRing(day)) : todaysCard(call)));
    const stats = await statsOf(call.services.store, call);
    const isPractice = isEarlier && stats.puzzle?.day !== day;
    return call.reply(movesCard(puzzleOf(day), stats, isPractice ? '' : undefined));
  },
  buttons: {
    // A post stays up past midnight UTC, and whoever presses its Play wants the ring that still counts.
    'ring-play': onButton(z.tuple([daySchema]), async (call, day) => call.reply(await todaysCard(call, day), true)),

    'ring-start': onButton(z.tuple([ringSchema]), (call, ring) => updateRing(call, ring)),

    'ring-pick': onButton(z.tuple([ringSchema, blankSchema]), (call, ring, blank) => updateRing(call, ring, { blank })),

    'ring-fill': onButton(z.tuple([ringSchema, blankSchema, z.string().regex(/^\d$/)]), (call, ring, blank, symbol) =>
      updateRing(call, ring, { blank, symbol }),
    ),

    'ring-hint': onButton(z.tuple([ringSchema]), (call, ring) => updateRing(call, ring, { isHint: true })),

    'ring-rules': onButton(z.tuple([ringSchema]), (call, ring) => call.reply(rulesView(ring), true)),

    'ring-another': onButton(z.tuple([levelSchema]), (call, level) =>
      call.reply(levelsView(level, Math.floor(call.services.random() * MAX_PRACTICE_SEED), today()), true),
    ),

    'ring-share': onButton(z.tuple([ringSchema]), async (call, ring) => {
      const progress = await loadTry(call.services.store, call.userId, ring);
      if (!progress || !isSolved(progress) || !counts(ring, progress))
        throw new Refusal('Only a recent daily ring that you have solved can be shared.');
      // A solve from release 0.3 enters the server's table only when its ring is opened.
      await pressRing(call, ring, {});
      const result = shareView(call.userId, ringSummary(ring, progress), await ringPlayerOf(call, ring));
      await shareOnce(call, `ring:${ring.id}`, result);
    }),

    puzzle: onButton(
      z.tuple([daySchema, z.enum(TRIES), marksSchema, z.enum(MOVES)]),
      async (call, day, kind, marks, move) => {
        const puzzle = puzzleOf(day);
        const marked = withMove(puzzle, marks, move);
        const stats = await call.services.store.transact(async (transaction) => {
          const stats = await statsOf(transaction, call);
          // A first try that was begun before midnight may be finished after it.
          if (kind === 'first' && day !== today() && stats.puzzle?.day !== day)
            throw new Refusal('That puzzle is over, and there is a new one.', '/puzzle kind:moves');
          if (kind === 'practice' && day === today() && !isFinished(stats, puzzle))
            throw new Refusal('Practice comes after your first try.');
          if (kind === 'practice' || marks !== firstTry(stats, day) || isFinished(stats, puzzle)) return stats;
          const changed = withMarks(stats, day, marked, puzzle.choices.length);
          transaction.write(statsSlot(call.userId), changed);
          return changed;
        });
        await call.update(movesCard(puzzle, stats, kind === 'practice' ? marked : undefined));
      },
    ),

    practise: onButton(z.tuple([daySchema]), async (call, day) =>
      call.update(movesCard(puzzleOf(day), await statsOf(call.services.store, call), '')),
    ),

    share: onButton(z.tuple([daySchema]), async (call, day) => {
      const stats = await statsOf(call.services.store, call);
      if (!isFinished(stats, puzzleOf(day))) throw new Refusal('Only your latest finished puzzle can be shared.');
      const result = shareView(call.userId, movesSummary(day, firstTry(stats, day)), playerOf(stats));
      await shareOnce(call, `moves:${day}`, result);
    }),
  },
});
