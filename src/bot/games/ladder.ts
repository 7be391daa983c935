// The ladder: five games against the bot, each harder than the last. A user's place on it is not stored. It is worked
// out from their awards, which every release keeps, so wins from before there was a ladder count too.
import { isStandard, type Side } from '../../core/game/play.js';
import type { Board } from '../../core/word.js';
import { ifUnreadable } from '../../infra/record.js';
import type { Store } from '../../infra/store.js';
import { soloSide, type Match } from './match.js';
import { hasAward, type Contest } from './points.js';
import { boardAwardsSlot } from './records.js';

/**
 * One game of the ladder. It is passed by the result that earns points: a win, or a tie with the perfect bot, from 0…0
 * and with no hint.
 */
export interface Rung extends Board {
  readonly side: Side;
  readonly level: Exclude<Contest['level'], 'duel'>;
  /** The rung's goal in words, short enough for a button on a phone. */
  readonly aim: string;
}

/**
 * The rungs, from the bottom. None is against the hard bot, which often makes no slip at all, so that beating it takes
 * luck.
 */
export const LADDER: readonly Rung[] = [
  { side: 'alice', level: 'easy', n: 2, k: 4, aim: 'beat the easy bot' },
  { side: 'alice', level: 'easy', n: 3, k: 3, aim: 'win on a larger board' },
  { side: 'bob', level: 'easy', n: 3, k: 3, aim: 'win as Bob' },
  { side: 'bob', level: 'perfect', n: 4, k: 2, aim: 'tie the perfect bot as Bob' },
  { side: 'bob', level: 'perfect', n: 3, k: 3, aim: 'tie on a larger board' },
];

/** The index in `LADDER` of the rung that a match is an attempt at, however it was started; or -1. */
export function rungOf(match: Match): number {
  const { play, level, isRetry } = match;
  if (isRetry || !isStandard(play)) return -1;
  return LADDER.findIndex(
    (rung) => rung.side === soloSide(match) && rung.level === level && rung.n === play.n && rung.k === play.k,
  );
}

/** How many rungs a user has passed. Passing a rung passes those below it too. */
export async function rungsPassed(store: Store, userId: string): Promise<number> {
  const record = await store.read(boardAwardsSlot(userId)).catch(ifUnreadable(() => undefined));
  return record ? LADDER.findLastIndex((rung) => hasAward(record, rung)) + 1 : 0;
}
