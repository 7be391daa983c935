// Runs a match in a Discord message: starts it, and updates it when a button is pressed.
import type { ButtonInteraction } from 'discord.js';
import { InputError } from '../../core/errors.js';
import { roundsOf, turnOf, type Side } from '../../core/game/play.js';
import { mention } from '../../discord/markup.js';
import { saveName } from '../../daily/names.js';
import type { Call } from '../dispatch/call.js';
import { rungsPassed } from './ladder.js';
import { botSide, createMatch, outcomeOf, sideOf, type Match, type Setup } from './match.js';
import { Refusal } from '../dispatch/refusal.js';
import { WHY_ONLY_PRIVATE, isForcedPrivate } from './audience.js';
import { GAME_DAYS, gameSlot } from './records.js';
import { saveMatch } from './save.js';
import { submitPicture } from '../jobs/submit.js';
import { boardView, gameView, turnView } from './views/game.js';

/**
 * For each duel, a function that deletes its latest "your turn" message. An entry is dropped before its interaction
 * token expires, at 15 minutes.
 */
const notices = new Map<string, () => Promise<void>>();
const NOTICE_MS = 14 * 60_000;

export async function startMatch(call: Call, setup: Setup): Promise<void> {
  const { store, settings, random } = call.services;
  const { id, guildId } = call.interaction;
  if (setup.level === 'duel' && isForcedPrivate(call))
    throw new Refusal(`Your opponent could not see a challenge. ${WHY_ONLY_PRIVATE}`, { opponent: undefined });
  const fresh = createMatch(setup, { id, guildId }, random);
  if (outcomeOf(fresh)) {
    const reason = 'from this word the game would end before you had a choice. Take the other side, or another word.';
    throw new InputError('start', reason, { as: botSide(fresh) });
  }
  const lifeMs = settings.SHIFTBOT_CHALLENGE_SECONDS * 1000;
  if (setup.level === 'duel') fresh.challenge = { by: sideOf(fresh, call.userId)!, expiresAt: Date.now() + lifeMs };
  const match = await store.transact(async (transaction) => {
    const existing = await transaction.read(gameSlot(id));
    // Save the user's name for the leaderboard now, as they may win a duel on the opponent's press, when their name is
    // not available.
    if (guildId) saveName(transaction, call.interaction.user);
    return existing ?? saveMatch(transaction, fresh);
  });
  await call.reply(match.challenge || outcomeOf(match) ? gameView(match, Date.now()) : boardView(match, true));

  // Marks the challenge as expired on its card. If a restart loses this timer, the next button press shows the expiry
  // instead.
  const expire = async (): Promise<void> => {
    const latest = await store.read(gameSlot(id));
    if (latest?.challenge && !latest.challenge.answer) await call.edit(gameView(latest, Infinity));
  };
  if (match.challenge) setTimeout(() => call.inBackground(expire(), 'close the challenge'), lifeMs).unref();
}

export function requireMatch(match: Match | undefined): Match {
  if (match) return match;
  throw new Refusal(
    `This game is gone: games are kept for ${GAME_DAYS} days after their last move, unless a player erases them.`,
  );
}

/** The side of the user who pressed one of the match's buttons. Throws a `Refusal` if that user is not a player. */
export function requirePlayer(call: Call, match: Match): Side {
  const side = sideOf(match, call.userId);
  if (side) return side;
  const owners = Object.values(match.players).flatMap((userId) => (userId ? [mention(userId)] : []));
  throw new Refusal(`This game belongs to ${owners.join(' and ')}. You can start your own.`);
}

/**
 * Loads a match, applies `change` and saves the result, in one transaction with any stats. If `change` returns
 * undefined, nothing is saved. Returns the match and whether it changed.
 */
export function changeMatch(
  call: Call,
  id: string,
  change: (match: Match, side: Side) => Match | undefined,
): Promise<[Match, boolean]> {
  return call.services.store.transact(async (transaction) => {
    const match = requireMatch(await transaction.read(gameSlot(id)));
    const side = requirePlayer(call, match);
    const changed = outcomeOf(match) ? undefined : change(match, side);
    if (changed && match.guildId && !changed.challenge) saveName(transaction, call.interaction.user);
    return changed ? [await saveMatch(transaction, changed), true] : [match, false];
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

/**
 * Updates the pressed message to show the match, and asks a worker for the picture if the match is over. The picture
 * may arrive at any time, because no button on a result card edits that card. A late press of an earlier button does
 * edit it, which removes the picture, so the picture is then requested again.
 */
export async function show(call: Call<ButtonInteraction>, match: Match): Promise<void> {
  const showsLadder = outcomeOf(match) && botSide(match);
  const passed = showsLadder ? await rungsPassed(call.services.store, call.userId) : 0;
  await call.update(gameView(match, Date.now(), passed));
  if (outcomeOf(match) && roundsOf(match.play) > 0)
    call.inBackground(submitPicture(call, { kind: 'review', play: match.play }), 'ask for the picture');
}

/**
 * Handles a button that changes a match, and shows the new card. An outdated or repeated press changes nothing, and
 * shows the current card.
 */
export async function press(
  call: Call<ButtonInteraction>,
  id: string,
  change: (match: Match, side: Side) => Match | undefined,
): Promise<void> {
  const [match, hasChanged] = await changeMatch(call, id, change);
  await show(call, match);
  if (hasChanged && match.level === 'duel') call.inBackground(announceTurn(call, match), 'announce the turn');
}
