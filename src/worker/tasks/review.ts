import { MessageFlags, type APIMessage, type APIMessageTopLevelComponent } from 'discord-api-types/v10';
import { withPicture } from '../../discord/card.js';
import type { File } from '../../discord/message.js';
import type { TaskOf } from '../../jobs/payload.js';
import { drawPath } from '../../pictures/path.js';
import { pngFile } from './picture.js';

interface Review {
  readonly file: File;
  /** The card, with the picture in it. A classic message shows its files as it is. */
  readonly components: APIMessageTopLevelComponent[] | undefined;
  /** The users whose names the message shows, which an edit has to allow again. */
  readonly named: string[];
}

/** How to add its picture to the message of a finished game. That message never moves on, so this may come late. */
export function reviewOf({ play }: TaskOf<'review'>, sent: APIMessage): Review {
  const file = pngFile('review.png', drawPath(play));
  const { flags = 0, components = [], mentions } = sent;
  return {
    file,
    components: flags & MessageFlags.IsComponentsV2 ? withPicture(components, file) : undefined,
    named: mentions.map(({ id }) => id),
  };
}
