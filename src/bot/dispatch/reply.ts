// How the bot shows a tool's answer, and its Why.
import { z } from 'zod';
import { ACCENT } from '../../discord/card.js';
import { WHY_DAYS, loadWhy, saveWhy, type Reply } from '../../discord/why.js';
import type { Call } from './call.js';
import { onButton } from './command.js';
import type { View } from './payload.js';
import { Refusal } from './refusal.js';

/** Saves the text behind a reply's Why button. The save is not awaited, so that a tool answers even without Redis. */
export function keepWhy(call: Call, reply: Reply): void {
  call.inBackground(saveWhy(call.services.redis, reply), 'save the text of Why');
}

/** An answer with a file stays a plain message, where the buttons that read the file can find it. */
export function asCard(reply: Reply): View {
  const { accent = ACCENT.playing, content, buttons = [], file } = reply;
  return file ? reply : { accent, parts: [content, ...buttons] };
}

export function showReply(call: Call, reply: Reply, isPrivate?: boolean): Promise<void> {
  keepWhy(call, reply);
  return call.reply(asCard(reply), isPrivate);
}

export const showWhy = (call: Call, why: string): Promise<void> =>
  call.reply({ accent: ACCENT.over, parts: why.split('\n\n') }, true);

export const onWhy = onButton(z.tuple([z.base64url()]), async (call, hash) => {
  const why = await loadWhy(call.services.redis, hash);
  if (!why) throw new Refusal(`I keep this explanation for ${WHY_DAYS} days. Run the command again for a new one.`);
  await showWhy(call, why);
});
