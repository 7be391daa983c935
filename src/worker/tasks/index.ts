import type { Message } from '../../discord/message.js';
import type { Task } from '../../jobs/payload.js';
import { answerTo } from './answer.js';
import type { TaskContext } from './context.js';
import { runGenerate } from './generate.js';

export type UserTask = Exclude<Task, { kind: 'review' }>;

/** Returns the last message, or nothing if files were lost or refused and have to be made anew. */
async function attempt(task: UserTask, context: TaskContext): Promise<Message | undefined> {
  if (task.kind === 'generate') return runGenerate(task, context);
  const message = await answerTo(task, context);
  return (await context.delivery.finish(message)) ? message : undefined;
}

/** Does a task and delivers it. Returns its last message. */
export async function runTask(task: UserTask, context: TaskContext): Promise<Message> {
  return (await attempt(task, context)) ?? runTask(task, context);
}
