// Running a match in a message: starting it, and changing it when a button is pressed.
import type { ButtonInteraction } from 'discord.js';
import { roundsOf, turnOf, type Side } from '../../core/game/play.js';
import { mention } from '../../discord/markup.js';
import type { Call } from '../dispatch/call.js';
import { createMatch, outcomeOf, sideOf, type Match, type Setup } from './match.js';
import { Refusal } from '../dispatch/refusal.js';
import { GAME_DAYS, gameSlot, saveMatch } from './records.js';
import { submitPicture } from '../jobs/submit.js';
import { gameView, turnView } from './views/game.js';

/** How to delete each duel's latest turn notice, while its token lasts. */
const notices = new Map<string, () => Promise<void>>();
const NOTICE_MS = 14 * 60_000;

export async function startMatch(call: Call, setup: Setup): Promise<void> {
  const { store, settings, random } = call.services;
  const { id, guildId } = call.interaction;
  const fresh = createMatch(setup, { id, guildId }, random);
  const lifeMs = settings.SHIFTBOT_CHALLENGE_SECONDS * 1000;
  if (setup.level === 'duel') fresh.challenge = { by: sideOf(fresh, call.userId)!, expiresAt: Date.now() + lifeMs };
  const match = await store.transact(async (transaction) => {
    const existing = await transaction.read(gameSlot(id));
    if (!existing) await saveMatch(transaction, fresh);
    return existing ?? fresh;
  });
  await call.reply(gameView(match, Date.now()));

  // After a restart this timer is gone, and the next press shows the expiry instead.
  const expire = async (): Promise<void> => {
    const latest = await store.read(gameSlot(id));
    if (latest?.challenge && !latest.challenge.answer) await call.edit(gameView(latest, Infinity));
  };
  if (match.challenge) setTimeout(() => call.inBackground(expire(), 'close the challenge'), lifeMs).unref();
}

/** The match, and the side of the user who pressed one of its buttons. */
export function requirePlayer(call: Call, match: Match | undefined): [Match, Side] {
  if (!match)
    throw new Refusal(
      `This game is gone: games are kept for ${GAME_DAYS} days after their last move, unless a player erases them.`,
    );
  const side = sideOf(match, call.userId);
  if (side) return [match, side];
  const owners = Object.values(match.players).flatMap((userId) => (userId ? [mention(userId)] : []));
  throw new Refusal(`This game belongs to ${owners.join(' and ')}. You can start your own.`);
}

/** Applies `change` to the match in one step with its stats. Where it returns nothing, the match stays as it is. */
export function changeMatch(
  call: Call,
  id: string,
  change: (match: Match, side: Side) => Match | undefined,
): Promise<[Match, boolean]> {
  return call.services.store.transact(async (transaction) => {
    const [match, side] = requirePlayer(call, await transaction.read(gameSlot(id)));
    const changed = outcomeOf(match) ? undefined : change(match, side);
    if (changed) await saveMatch(transaction, changed);
    return [changed ?? match, changed !== undefined];
  });
}

async function announceTurn(call: Call<ButtonInteraction>, match: Match): Promise<void> {
  const { interaction } = call;
  const isOthersTurn = !outcomeOf(match) && !match.challenge && match.players[turnOf(match.play)] !== call.userId;
  const removeEarlier = notices.get(match.id);
  notices.delete(match.id);
  removeEarlier?.().catch(() => undefined);
  if (!isOthersTurn) return;
  const link = `https://discord.com/channels/${interaction.guildId ?? '@me'}/${interaction.channelId}/${interaction.message.id}`;
  const noticeId = await call.followUp(turnView(match, link), false);
  const remove = (): Promise<void> => interaction.deleteReply(noticeId);
  notices.set(match.id, remove);
  setTimeout(() => notices.get(match.id) === remove && notices.delete(match.id), NOTICE_MS).unref();
}

/** Changes the match and shows it. A stale or repeated press changes nothing, and shows the true board. */
export async function press(
  call: Call<ButtonInteraction>,
  id: string,
  change: (match: Match, side: Side) => Match | undefined,
): Promise<void> {
  const [match, hasChanged] = await changeMatch(call, id, change);
  await call.update({ ...gameView(match, Date.now()), ping: undefined });
  if (!hasChanged) return;
  if (match.level === 'duel') call.inBackground(announceTurn(call, match), 'announce the turn');
  if (outcomeOf(match) && roundsOf(match.play) > 0)
    call.inBackground(submitPicture(call, { kind: 'review', play: match.play }), 'ask for the picture');
}
