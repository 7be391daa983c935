import { z } from 'zod';
import { MOVES, type Move } from '../../core/game/play.js';
import { dayOf, puzzleOf, type Puzzle } from '../../core/game/puzzle.js';
import { defineCommand, onButton } from '../dispatch/command.js';
import { Refusal } from '../dispatch/refusal.js';
import { WHY_ONLY_PRIVATE, isForcedPrivate } from '../games/audience.js';
import { NO_STATS, marksSchema, streakOn, withMarks, type Stats } from '../games/stats.js';
import { statsSlot } from '../games/records.js';
import { TRIES, puzzleView, shareView } from '../games/views/puzzle.js';

const day = z.coerce.number().refine((value) => Number.isInteger(value) && value >= 0 && value <= dayOf(Date.now()));

const firstTry = ({ puzzle }: Stats, day: number): string => (puzzle?.day === day ? puzzle.marks : '');
const isFinished = (stats: Stats, { day, choices }: Puzzle): boolean => firstTry(stats, day).length === choices.length;

function marked({ choices }: Puzzle, marks: string, move: Move): string {
  const choice = choices[marks.length];
  return choice ? marks + String(Number(move === choice.best)) : marks;
}

export const puzzle = defineCommand({
  name: 'puzzle',
  description: "Today's puzzle",
  example: '/puzzle',
  options: {},
  privacy: 'always',
  async run(_, call) {
    const today = dayOf(Date.now());
    const stats = (await call.services.store.read(statsSlot(call.userId))) ?? NO_STATS;
    await call.reply(
      puzzleView(puzzleOf(today), { kind: 'first', marks: firstTry(stats, today) }, streakOn(stats, today)),
    );
  },
  buttons: {
    puzzle: onButton(
      z.tuple([day, z.enum(TRIES), marksSchema, z.enum(MOVES)]),
      async (call, day, kind, marks, move) => {
        const puzzle = puzzleOf(day);
        const slot = statsSlot(call.userId);
        const stats = await call.services.store.transact(async (transaction) => {
          const stats = (await transaction.read(slot)) ?? NO_STATS;
          // A try that was begun before midnight may be finished after it.
          const isToday = day === dayOf(Date.now());
          if (kind === 'first' && !isToday && stats.puzzle?.day !== day)
            throw new Refusal('That puzzle is over, and there is a new one.');
          if (kind === 'practice' && isToday && !isFinished(stats, puzzle))
            throw new Refusal('Practice comes after your first try.');
          if (kind === 'practice' || marks !== firstTry(stats, day) || isFinished(stats, puzzle)) return stats;
          const changed = withMarks(stats, day, marked(puzzle, marks, move), puzzle.choices.length);
          transaction.write(slot, changed);
          return changed;
        });
        const shown = kind === 'first' ? firstTry(stats, day) : marked(puzzle, marks, move);
        await call.update(puzzleView(puzzle, { kind, marks: shown }, streakOn(stats, day)));
      },
    ),

    practise: onButton(z.tuple([day]), (call, day) =>
      call.update(puzzleView(puzzleOf(day), { kind: 'practice', marks: '' }, 0)),
    ),

    share: onButton(z.tuple([day]), async (call, day) => {
      await call.services.limitRate(call.userId);
      const stats = (await call.services.store.read(statsSlot(call.userId))) ?? NO_STATS;
      if (!isFinished(stats, puzzleOf(day))) throw new Refusal('Only your latest finished puzzle can be shared.');
      if (isForcedPrivate(call))
        throw new Refusal(`Nobody else would see it. ${WHY_ONLY_PRIVATE} You can share it from another chat.`);
      await call.reply(shareView(call.userId, day, firstTry(stats, day), streakOn(stats, day)), false);
    }),
  },
});
