import { ButtonStyle } from 'discord.js';
import { SIDES, opponentOf } from '../../../core/game/play.js';
import { ACCENT, type Card } from '../../../discord/card.js';
import { lines, mention, relativeTime } from '../../../discord/markup.js';
import { button, buttonId } from '../../../discord/message.js';
import type { Match } from '../match.js';
import { RULES_BUTTON } from './board.js';
import { introduction, duelPlayers, goals, title } from './heading.js';

export function challengeView(
  match: Match,
  { by, expiresAt, answer }: NonNullable<Match['challenge']>,
  now: number,
): Card {
  const { id, players } = match;
  const invited = players[opponentOf(by)]!;
  const host = mention(players[by]!);
  const guest = mention(invited);
  const closed = (text: string): Card => ({
    accent: ACCENT.over,
    named: duelPlayers(match),
    parts: [lines(title(match), text)],
  });
  if (answer === 'declined') return closed(`${guest} declined ${host}'s challenge.`);
  if (answer === 'withdrawn') return closed(`${host} withdrew the challenge to ${guest}.`);
  if (now >= expiresAt) return closed(`${host}'s challenge to ${guest} has expired.`);
  const accept = button('Accept', buttonId('answer', id, 'accept'), ButtonStyle.Success);
  return {
    accent: ACCENT.playing,
    ping: invited,
    parts: [
      lines(title(match), `**${guest}, ${host} challenges you.**`),
      goals(match, SIDES),
      introduction(match),
      [accept, button('Decline', buttonId('answer', id, 'decline')), RULES_BUTTON],
      `-# The challenge expires ${relativeTime(expiresAt)}.`,
    ],
  };
}
