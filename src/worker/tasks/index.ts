import { unitsOf } from '../../core/formats/index.js';
import type { Message } from '../../discord/message.js';
import { saveWhy } from '../../discord/why.js';
import type { Task } from '../../jobs/payload.js';
import { answerTo } from './answer.js';
import type { TaskContext } from './context.js';
import { runGenerate } from './generate.js';

export type UserTask = Exclude<Task, { kind: 'review' }>;

/** Returns the last message, or nothing if files were lost or refused and have to be generated again. */
async function runOnce(task: UserTask, context: TaskContext): Promise<Message | undefined> {
  const reply = await (task.kind === 'generate' ? runGenerate(task, context) : answerTo(task, context));
  if (!reply) return undefined;
  // The answer matters more than its explanation.
  await saveWhy(context.redis, reply).catch(() => undefined);
  const end = task.kind === 'generate' ? unitsOf(task) : undefined;
  return (await context.delivery.finish(reply, end)) ? reply : undefined;
}

/** Does a task and delivers it. Returns its last message. */
export async function runTask(task: UserTask, context: TaskContext): Promise<Message> {
  return (await runOnce(task, context)) ?? runTask(task, context);
}
