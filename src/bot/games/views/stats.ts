import { ButtonStyle } from 'discord.js';
import { code, counted, lines, mention } from '../../../discord/markup.js';
import { button, buttonId, type Message } from '../../../discord/message.js';
import { MIN_RANKED_WORDS, POINTS, streakOn, type Stats } from '../stats.js';
import type { Standing } from '../records.js';
import { capital } from './board.js';

function record(stats: Stats, today: number): string {
  const results = Object.entries(stats.results)
    .sort()
    .map(([key, { won, tied, lost }]) => {
      const [side, level] = key.split(' ');
      return `${capital(side!)}, ${level}: ${won} won · ${tied} tied · ${lost} lost`;
    });
  return lines(
    ...(results.length > 0 ? results : [`No finished games yet. Try ${code('/play')}`]),
    stats.hintedGames > 0 && `Hints were used in ${counted(stats.hintedGames, 'game')}.`,
    `**Puzzle streak** ${counted(streakOn(stats, today), 'day')} · best ${stats.streak.best} · ${stats.puzzlesSolved} solved`,
  );
}

function table(standings: readonly Standing[]): string {
  return lines(
    '**Server leaderboard**',
    ...(standings.length > 0
      ? standings.map(({ userId, points }, i) => `${i + 1}. ${mention(userId)} · ${counted(points, 'point')}`)
      : ['Nobody has a point yet.']),
    `-# Tie the perfect bot: ${POINTS.perfect} points. Beat hard or win a duel: ${POINTS.hard}. Beat easy: ${POINTS.easy}. ` +
      `From 0…0, on ${MIN_RANKED_WORDS} words or more, with no hint and no resignation.`,
  );
}

/** `stats` is a sentence if the record could not be read. Outside a server there are no standings. */
export function statsView(
  userId: string,
  stats: Stats | string,
  standings: readonly Standing[] | undefined,
  today: number,
): Message {
  return {
    content: lines(
      `**Stats** of ${mention(userId)}`,
      typeof stats === 'string' ? stats : record(stats, today),
      standings && table(standings),
    ),
    buttons: [[button('Erase my data', buttonId('erase', 'ask'))]],
  };
}

export const ERASE_QUESTION: Message = {
  content:
    'Erase all that I store about you? That is your stats, streak, leaderboard points, games (duels too) and jobs. It cannot be undone.',
  buttons: [
    [
      button('Yes, erase everything', buttonId('erase', 'yes'), ButtonStyle.Danger),
      button('No, keep it', buttonId('erase', 'no')),
    ],
  ],
};
