import { dayOf } from '../../src/core/game/puzzle.js';
import { ringOf } from '../../src/core/game/ring.js';
import type { ChatMessage } from '../../src/sandbox/chat.js';
import type { Person, Stage } from './stage.js';

export const today = () => dayOf(Date.now());

/** Solves today's ring on `card`, which is any private message of the player's. The try is stored one blank short. */
export async function solveRing(
  stage: Stage,
  person: Person,
  { misses = 0, hints = 0, minutes = 0 },
  card?: ChatMessage,
) {
  const { clues, solution, k } = ringOf(today());
  const blanks = [...clues.replace(/\d/g, '')];
  const right = (blank: string) => Number(solution[clues.indexOf(blank)]);
  const attempt = {
    v: 1,
    day: today(),
    startedAt: Date.now() - minutes * 60_000,
    filled: blanks.slice(1),
    misses: blanks.slice(1, 1 + misses).map((blank) => ({ blank, symbol: String((right(blank) + 1) % k) })),
    hinted: blanks.slice(1, 1 + hints),
  };
  await stage.redis.set(`shiftbot:ring:${person.user.id}`, JSON.stringify(attempt));
  return person.pressId(card ?? (await person.say('/puzzle')), `1:ring-fill:${today()}:A:${right('A')}`);
}

/** The rows under a table's bold title, less the seconds, which vary. */
export function rowsOf(text: string, title: string) {
  const after = text.split('\n').slice(text.split('\n').findIndex((line) => line.startsWith(`**${title}`)) + 1);
  const rows = text.includes(`**${title}`)
    ? after.slice(
        0,
        after.findIndex((line) => /^(\*\*|-#)/.test(line)),
      )
    : [];
  return rows.map((row) => row.replace(/ \d+s$/, ''));
}
