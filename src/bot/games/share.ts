// Posting a puzzle's result in the channel.
import type { Call } from '../dispatch/call.js';
import { Refusal } from '../dispatch/refusal.js';
import type { Message } from '../../discord/message.js';
import { WHY_ONLY_PRIVATE, isForcedPrivate } from './audience.js';
import { sharesSlot } from './records.js';

const MAX_REMEMBERED = 20;

/** Notes whether `share` has been posted. Returns false if that was noted already. */
function setPosted({ services, userId }: Call, share: string, isPosted: boolean): Promise<boolean> {
  return services.store.transact(async (transaction) => {
    const { shares } = (await transaction.read(sharesSlot(userId))) ?? { shares: [] as string[] };
    if (shares.includes(share) === isPosted) return false;
    const changed = isPosted ? [...shares, share].slice(-MAX_REMEMBERED) : shares.filter((each) => each !== share);
    transaction.write(sharesSlot(userId), { shares: changed });
    return true;
  });
}

/** Posts `result` unless the user has already shared `puzzle`, such as "ring:20811", in this channel. */
export async function shareOnce(call: Call, puzzle: string, result: Message): Promise<void> {
  await call.services.limitRate(call.userId);
  if (isForcedPrivate(call))
    throw new Refusal(`Nobody else would see it. ${WHY_ONLY_PRIVATE} You can share it from another chat.`);
  const share = `${puzzle}:${call.interaction.channelId}`;
  if (!(await setPosted(call, share, true)))
    return call.reply({ content: 'You have already shared this result here.' }, true);
  try {
    await call.reply(result, false);
  } catch (error) {
    await setPosted(call, share, false);
    throw error;
  }
}
