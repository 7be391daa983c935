import { ButtonStyle } from 'discord-api-types/v10';
import { startOfDay } from '../core/game/puzzle.js';
import { levelOf } from '../core/game/ring.js';
import { lines, relativeTime, small } from '../discord/markup.js';
import { button, buttonId, type Message } from '../discord/message.js';
import { standingsView } from './standings-view.js';
import type { Standings } from './standings.js';

export const playButtonId = (day: number): string => buttonId('ring-play', day);

const TITLE_DATE = new Intl.DateTimeFormat('en-GB', {
  weekday: 'long',
  day: 'numeric',
  month: 'short',
  timeZone: 'UTC',
});

/** As in "Thursday 24 Dec". */
export const nameOfDay = (day: number): string => TITLE_DATE.format(startOfDay(day));

/**
 * The post, less its picture. It is a plain message rather than a card, so an edit need not mention the picture, and
 * Discord shows the picture and Play last, where a phone's screen opens.
 */
export function postView(day: number, standings: Standings): Message {
  return {
    content: lines(
      `### The ring of ${nameOfDay(day)}`,
      // After midnight Discord shows the time as "2 hours ago", so the line stays true without an edit.
      small(`Level ${levelOf(day)} of 7 · deadline ${relativeTime(startOfDay(day + 1))}`),
      standingsView(standings),
      standings.today.players === 0 && 'Nobody here has solved it yet. Only you see your own try.',
    ),
    buttons: [[button('Play', playButtonId(day), ButtonStyle.Success)]],
  };
}
