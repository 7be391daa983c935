import type { Message } from '../../discord/message.js';
import type { Task } from '../../jobs/payload.js';
import { Rewind, Undeliverable } from '../delivery/delivery.js';
import { answerTo } from './answer.js';
import type { TaskContext } from './context.js';
import { runGenerate } from './generate.js';

export type UserTask = Exclude<Task, { kind: 'review' }>;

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
