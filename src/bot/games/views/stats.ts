import { ButtonStyle, type User } from 'discord.js';
import { LESSONS } from '../../../core/game/lessons.js';
import { code, counted, escape, lines, shorten } from '../../../discord/markup.js';
import { button, buttonId, type Message } from '../../../discord/message.js';
import { MIN_RANKED_N, MIN_RANKED_WORDS, POINTS } from '../points.js';
import type { Standing } from '../records.js';
import { streakOn, type Stats } from '../stats.js';
import type { Training } from '../training.js';
import { capital } from './board.js';

function record(stats: Stats, today: number): string {
  const results = Object.entries(stats.results)
    .sort()
    .map(([key, { won, tied, lost }]) => {
      const [side, level] = key.split(' ');
      return `${capital(side!)} ${level === 'duel' ? 'in duels' : `vs ${level} bot`}: ${won} won · ${tied} tied · ${lost} lost`;
    });
  return lines(
    '### Games',
    ...(results.length > 0 ? results : [`No finished games yet. Try ${code('/play')}`]),
    stats.hintedGames > 0 && `Hints were used in ${counted(stats.hintedGames, 'game')}.`,
    '### Puzzle streak',
    `${counted(streakOn(stats, today), 'day')} · best ${stats.streak.best} · ${stats.puzzlesSolved} solved`,
  );
}

function trainingRecord({ stage, best }: Training): string {
  const place = stage === 'run' ? 'Past the lessons' : `Lesson ${LESSONS.indexOf(stage) + 1} of ${LESSONS.length}`;
  return lines('### Training', `${place} · best run ${best}`);
}

/** A longer name would wrap its line on a phone. */
const MAX_NAME = 14;

const showName = (name: string | undefined): string => (name ? escape(shorten(name, MAX_NAME)) : '*Unnamed*');

const ranked = (standings: readonly Standing[], show: (score: number) => string): string[] =>
  standings.map(({ name, score }, i) => `${i + 1}. ${showName(name)} · ${show(score)}`);

function pointsTable(standings: readonly Standing[]): string {
  return lines(
    '### Server leaderboard',
    ...ranked(standings, (points) => counted(points, 'point')),
    standings.length === 0 && 'Nobody has a point yet.',
  );
}

export function runsTable(standings: readonly Standing[]): string | false {
  return standings.length > 0 && lines('### Best runs here', ...ranked(standings, (score) => `${score} in a row`));
}

interface Overview {
  readonly user: User;
  /** Each is a sentence if its record could not be read. */
  readonly stats: Stats | string;
  readonly training: Training | string;
  /** Outside a server there are none. */
  readonly points: readonly Standing[] | undefined;
  readonly runs: readonly Standing[] | undefined;
}

export function statsView({ user, stats, training, points, runs = [] }: Overview, today: number): Message {
  return {
    content: lines(
      `**Stats** of ${showName(user.displayName)}`,
      typeof stats === 'string' ? stats : record(stats, today),
      typeof training === 'string' ? training : trainingRecord(training),
      points && pointsTable(points),
      runsTable(runs),
      [...(points ?? []), ...runs].some(({ name }) => !name) && '-# Players are unnamed until their next game.',
    ),
    buttons: [[button('How points work', buttonId('scoring')), button('Erase my data', buttonId('erase', 'ask'))]],
  };
}

export const SCORING: Message = {
  content: lines(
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
    'Erase all that I store about you? That is your name, stats, streak, training, leaderboard points, games (duels too) and jobs. It cannot be undone.',
  buttons: [
    [
      button('Yes, erase everything', buttonId('erase', 'yes'), ButtonStyle.Danger),
      button('No, keep it', buttonId('erase', 'no')),
    ],
  ],
};
