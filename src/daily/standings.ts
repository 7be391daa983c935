// The tables that the daily post and /stats show.
import { weekdayOf } from '../core/game/ring.js';
import type { Store } from '../infra/store.js';
import { withNames, type Named } from './names.js';
import { rank, type Row, type Solve } from './ranking.js';
import { serverStreak, solvesOn } from './tables.js';

export const MAX_ROWS = 5;

export interface Table {
  /** The first `MAX_ROWS` rows, and the viewer's row if it comes later. */
  readonly rows: readonly Named<Row>[];
  readonly players: number;
}

export interface Standings {
  readonly today: Table;
  readonly yesterday: Table;
  /** On a Monday this is last week's result, since the new week's table would only repeat today's. */
  readonly week: Table;
  readonly isLastWeek: boolean;
  readonly streak: number;
}

export async function standingsOf(store: Store, guildId: string, day: number, viewerId?: string): Promise<Standings> {
  const tableOf = async (solves: readonly Solve[]): Promise<Table> => {
    const rows = rank(solves);
    const shown = rows.filter(({ userId }, i) => i < MAX_ROWS || userId === viewerId);
    return { rows: await withNames(store, shown), players: rows.length };
  };
  const isMonday = weekdayOf(day) === 0;
  const daysAgo = Array.from({ length: 1 + (isMonday ? 7 : weekdayOf(day)) }, (_, i) => i);
  const solves = await Promise.all(daysAgo.map((ago) => solvesOn(store, guildId, day - ago)));
  const [today, yesterday, week, streak] = await Promise.all([
    tableOf(solves[0]!),
    tableOf(solves[1]!),
    tableOf(solves.slice(isMonday ? 1 : 0).flat()),
    serverStreak(store, guildId, day),
  ]);
  return { today, yesterday, week, isLastWeek: isMonday, streak };
}
