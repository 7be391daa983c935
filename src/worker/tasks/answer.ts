import { wordAt } from '../../core/access.js';
import type { Message } from '../../discord/message.js';
import { placeView } from '../../discord/answers/place.js';
import type { Task } from '../../jobs/payload.js';
import { drawView } from './draw.js';
import type { TaskContext } from './context.js';
import { verifyView } from './verify.js';

/** Does a task whose answer is one message. */
export function answerTo(
  task: Exclude<Task, { kind: 'generate' | 'review' }>,
  context: TaskContext,
): Message | Promise<Message> {
  switch (task.kind) {
    case 'at':
      return placeView(task, wordAt(task.offset, task.n, task.k, task.order), task.offset);
    case 'draw':
      return drawView(task);
    case 'verify':
      return verifyView(task, context);
  }
}
