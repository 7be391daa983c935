import { wordAt } from '../../core/access.js';
import type { Message } from '../../discord/message.js';
import { placeView } from '../../discord/answers/place.js';
import type { Task } from '../../jobs/payload.js';
import { Rewind, Undeliverable } from '../delivery/delivery.js';
import { drawView } from './draw.js';
import type { TaskContext } from './context.js';
import { runGenerate } from './generate.js';
import { verifyView } from './verify.js';

export type UserTask = Exclude<Task, { kind: 'review' }>;

function answerTo(task: Exclude<UserTask, { kind: 'generate' }>, context: TaskContext): Message | Promise<Message> {
  switch (task.kind) {
    case 'at':
      return placeView(task, wordAt(task.offset, task.n, task.k, task.order), task.offset);
    case 'draw':
      return drawView(task);
    case 'verify':
      return verifyView(task, context);
  }
}

async function attempt(task: UserTask, context: TaskContext): Promise<Message> {
  if (task.kind === 'generate') return runGenerate(task, context);
  const message = await answerTo(task, context);
  if ((message.file?.data.length ?? 0) > context.delivery.maxBytes)
    throw new Undeliverable('Discord refused the file as too large.');
  await context.delivery.finish(message);
  return message;
}

/** Does a task and delivers it. Returns its last message. */
export async function runTask(task: UserTask, context: TaskContext): Promise<Message> {
  for (;;) {
    try {
      return await attempt(task, context);
    } catch (error) {
      if (!(error instanceof Rewind)) throw error;
    }
  }
}
