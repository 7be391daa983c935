// The order of players in a day's or a week's table.

/** How one ring was solved. */
export interface Solve {
  readonly userId: string;
  readonly misses: number;
  readonly hints: number;
  readonly seconds: number;
}

/** A player's totals over the table's days. */
export interface Row extends Solve {
  readonly rings: number;
  /** Counted from 1. Players with equal totals share a place. */
  readonly place: number;
}

type Totals = Omit<Row, 'place'>;

/** A miss costs two hints, or guessing between two symbols would pay. */
const penaltyOf = ({ misses, hints }: Solve): number => 2 * misses + hints;

const compare = (a: Totals, b: Totals): number =>
  b.rings - a.rings || penaltyOf(a) - penaltyOf(b) || a.seconds - b.seconds;

/** Adds up each player's solves, and ranks by most rings, then lowest penalty, then least time. */
export function rank(solves: readonly Solve[]): Row[] {
  const players = new Map<string, Totals>();
  for (const { userId, misses, hints, seconds } of solves) {
    const sum = players.get(userId) ?? { rings: 0, misses: 0, hints: 0, seconds: 0 };
    players.set(userId, {
      userId,
      rings: sum.rings + 1,
      misses: sum.misses + misses,
      hints: sum.hints + hints,
      seconds: sum.seconds + seconds,
    });
  }
  const sorted = [...players.values()].sort((a, b) => compare(a, b) || a.userId.localeCompare(b.userId));
  let place = 1;
  return sorted.map((totals, i) => {
    if (i > 0 && compare(sorted[i - 1]!, totals) < 0) place = i + 1;
    return { ...totals, place };
  });
}
