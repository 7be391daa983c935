import {
  MessageFlags,
  type APIMessage,
  type RESTPatchAPIChannelMessageJSONBody as Change,
} from 'discord-api-types/v10';
import { withPicture } from '../../discord/card.js';
import { allowedMentionsOf, type File } from '../../discord/message.js';
import type { TaskOf } from '../../jobs/payload.js';
import { drawLoops } from '../../pictures/loops.js';
import { drawPath } from '../../pictures/path.js';
import { pngFile } from './picture.js';

/** The edit that adds a picture to a finished game or a lesson. No move changes that message again, so it may come late. */
export function reviewOf({ play }: TaskOf<'review'>, sent: APIMessage): { file: File; change: Change } {
  const file = pngFile('review.png', play ? drawPath(play) : drawLoops());
  const { flags = 0, components = [], mentions } = sent;
  // An edit has to allow again the users whose names the message shows.
  const change = { allowed_mentions: allowedMentionsOf({ named: mentions.map(({ id }) => id) }) };
  // A message that is not a card shows its files without a component for them.
  if (!(flags & MessageFlags.IsComponentsV2)) return { file, change };
  return { file, change: { ...change, flags: MessageFlags.IsComponentsV2, components: withPicture(components, file) } };
}
