import { ButtonStyle, type User } from 'discord.js';
import { LESSONS } from '../../../core/game/lessons.js';
import { showName } from '../../../daily/names.js';
import { DAY_RULE, WEEK_RULE, standingsView } from '../../../daily/standings-view.js';
import { MAX_ROWS, type Standings } from '../../../daily/standings.js';
import { code, codeBlock, counted, lines } from '../../../discord/markup.js';
import { button, buttonId, type Message } from '../../../discord/message.js';
import { MIN_RANKED_N, MIN_RANKED_WORDS, POINTS } from '../points.js';
import type { Standing } from '../records.js';
import { streakOn, type Stats } from '../stats.js';
import type { Training } from '../training.js';
import { capital } from './board.js';
import { ladderLine } from './ladder.js';

/** A row of the table of results, which fits across a phone. */
const row = (label: string, ...cells: (string | number)[]): string =>
  label.padEnd(16) + cells.map((cell) => String(cell).padStart(5)).join('');

const puzzlesText = (stats: Stats, today: number): string =>
  lines(
    `Puzzle streak: ${counted(streakOn(stats, today), 'day')} (best ${stats.streak.best})`,
    `Daily puzzles solved: ${stats.puzzlesSolved}`,
  );

function resultsText(stats: Stats): string {
  const results = Object.entries(stats.results)
    .sort()
    .map(([key, { won, tied, lost }]) =>
      row(capital(key.replace(' ', ' vs ').replace('vs duel', 'in duels')), won, tied, lost),
    );
  return lines(
    results.length > 0
      ? codeBlock(lines(row('Games', 'won', 'tied', 'lost'), ...results))
      : `No games yet. Try ${code('/play')}`,
    stats.hintedGames > 0 && `Games with hints: ${stats.hintedGames}`,
  );
}

function trainingText({ stage, best }: Training): string {
  return stage === 'run' || best > 0
    ? `Best training run: ${best} in a row`
    : `Training: at lesson ${LESSONS.indexOf(stage) + 1}`;
}

function table(title: string, standings: readonly Standing[], show: (standing: Standing) => string): string | false {
  const rows = standings.map((standing, i) => `${i + 1}. ${showName(standing.name)} · ${show(standing)}`);
  return rows.length > 0 && lines(`### ${title}`, ...rows);
}

export const runsTable = (standings: readonly Standing[]): string | false =>
  table('Best runs here', standings, ({ score }) => `${score} in a row`);

interface Overview {
  readonly user: User;
  /** If `stats` or `training` could not be read, it is the sentence that says so. */
  readonly stats: Stats | string;
  readonly training: Training | string;
  /** How many rungs of the ladder the user has passed. */
  readonly rungs: number;
  /** Outside a server these are empty. */
  readonly points: readonly Standing[];
  readonly runs: readonly Standing[];
  readonly rings: Standings | undefined;
}

const MAX_CONTENT = 2000;

function statsText(
  { user, stats, training, rungs, points, runs, rings }: Overview,
  today: number,
  maxRows: number,
): string {
  const ringTables = rings && standingsView(rings, { viewerId: user.id, maxRows });
  return lines(
    `### Stats of ${showName(user.displayName)}`,
    typeof stats === 'string' ? stats : puzzlesText(stats, today),
    ringTables && lines('### The daily ring here', ringTables),
    '### The game of Alice and Bob',
    typeof stats !== 'string' && resultsText(stats),
    ladderLine(rungs),
    typeof training === 'string' ? training : trainingText(training),
    table('Points in this server', points.slice(0, 2 * maxRows), ({ score }) => counted(score, 'point')),
    runsTable(runs.slice(0, maxRows)),
    [...points, ...runs].some(({ name }) => !name) && '-# Players are unnamed until their next game.',
  );
}

/** The tables are cut shorter if their names would make the message too long for Discord. */
export function statsView(overview: Overview, today: number, maxRows: number = MAX_ROWS): Message {
  const content = statsText(overview, today, maxRows);
  if (content.length > MAX_CONTENT && maxRows > 1) return statsView(overview, today, maxRows - 1);
  return {
    content,
    buttons: [[button('How points work', buttonId('scoring')), button('Erase my data', buttonId('erase', 'ask'))]],
  };
}

export const SCORING: Message = {
  content: lines(
    '### The daily ring',
    DAY_RULE,
    WEEK_RULE,
    'The server’s streak counts the days in a row on which someone here solved the ring.',
    '### Points for games',
    `- Tie the perfect bot: **${POINTS.perfect} points**`,
    `- Beat the hard bot: **${POINTS.hard}**`,
    `- Win a duel: **${POINTS.duel}**`,
    `- Beat the easy bot: **${POINTS.easy}**`,
    `The game has to start at 0…0, with n of at least ${MIN_RANKED_N} and at least ${MIN_RANKED_WORDS} words. A hint or a resignation means no points.`,
    'In each server, a board, side and level scores once, and an opponent once a day.',
  ),
};

export const ERASE_QUESTION: Message = {
  content:
    'Erase all that I store about you? That is your name, stats, streak, training, places in every table, games (duels too) and jobs. It cannot be undone.',
  buttons: [
    [
      button('Yes, erase everything', buttonId('erase', 'yes'), ButtonStyle.Danger),
      button('No, keep it', buttonId('erase', 'no')),
    ],
  ],
};
