import type { Message } from '../../discord/message.js';
import type { TaskOf } from '../../jobs/payload.js';
import { drawPath } from '../../pictures/path.js';
import { pngFile } from './picture.js';

/** The picture to add to a finished game. With no `message`, the game's own stays as it is. */
export function reviewOf({ play }: TaskOf<'review'>): { message?: Message; file: NonNullable<Message['file']> } {
  return { file: pngFile('review.png', drawPath(play)) };
}
