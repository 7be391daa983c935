// A server's ring tables as lines that fit across a phone.
import { counted, lines, small } from '../discord/markup.js';
import { showName, type Named } from './names.js';
import type { Row } from './ranking.js';
import { MAX_ROWS, type Standings, type Table } from './standings.js';

export const DAY_RULE = 'A miss costs 2 and a hint 1: the lowest total wins the day, and time breaks ties.';
export const WEEK_RULE =
  'Whoever solves the most rings from Monday to Sunday wins the week, with ties broken as in a day.';

const MEDALS = ['🥇', '🥈', '🥉'];
const PODIUM = MEDALS.length;

export const showSeconds = (seconds: number): string => `${Math.floor(seconds / 60)}m ${seconds % 60}s`;

/** The dot is escaped because Discord renumbers a list, and would hide a shared or a skipped place. */
const showPlace = (place: number): string => MEDALS[place - 1] ?? `${place}\\.`;
const showPenalty = ({ misses, hints }: Row): string =>
  [misses > 0 && `❌${misses}`, hints > 0 && `💡${hints}`].filter(Boolean).join(' ');

const dayCells = (row: Row): string[] => [showPenalty(row), showSeconds(row.seconds)];
const weekCells = (row: Row): string[] => [counted(row.rings, 'ring'), showPenalty(row)];

function winnerOf({ rows }: Table): string {
  const [first, second] = rows;
  return second?.place === 1 ? 'a tie for first' : `${showName(first?.name)} won`;
}

interface Options {
  /** This player's row is shown even if it is far down. */
  readonly viewerId?: string;
  readonly maxRows?: number;
}

/** Empty tables are left out. */
export function standingsView(standings: Standings, { viewerId, maxRows = MAX_ROWS }: Options = {}): string | false {
  const { today, yesterday, week, isLastWeek, streak } = standings;
  const show = (title: string, { rows }: Table, cells: (row: Row) => string[], count: number): string | false => {
    const shown = rows.filter(({ userId }, i) => i < Math.min(count, maxRows) || userId === viewerId);
    const line = (row: Named<Row>): string =>
      [`${showPlace(row.place)} ${showName(row.name)}`, ...cells(row)].filter(Boolean).join(' · ');
    return rows.length > 0 && lines(`**${title}**`, ...shown.map(line));
  };
  const tables = lines(
    show(`Today: ${today.players} solved`, today, dayCells, MAX_ROWS),
    show(`Yesterday: ${winnerOf(yesterday)}`, yesterday, dayCells, PODIUM),
    show(isLastWeek ? `Last week: ${winnerOf(week)}` : 'This week', week, weekCells, MAX_ROWS),
  );
  const reminder = today.players === 0 ? '. One solve today keeps it.' : '';
  return (
    tables !== '' &&
    lines(
      tables,
      small('A miss ❌ costs 2, a hint 💡 1. The lowest cost wins the day; the most rings win the week.'),
      streak > 0 && `🔥 Server streak: ${counted(streak, 'day')}${reminder}`,
    )
  );
}
