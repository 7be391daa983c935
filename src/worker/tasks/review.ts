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

/** How to add its picture to the message of a finished game or a lesson. That never moves on, so this may come late. */
export function reviewOf({ play }: TaskOf<'review'>, sent: APIMessage): { file: File; change: Change } {
  const file = pngFile('review.png', play ? drawPath(play) : drawLoops());
  const { flags = 0, components = [], mentions } = sent;
  // An edit has to allow again the users whose names the message shows.
  const change = { allowed_mentions: allowedMentionsOf({ named: mentions.map(({ id }) => id) }) };
  // A classic message shows its files as it is.
  if (!(flags & MessageFlags.IsComponentsV2)) return { file, change };
  return { file, change: { ...change, flags: MessageFlags.IsComponentsV2, components: withPicture(components, file) } };
}
