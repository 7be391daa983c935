import { describeVerification } from '../../core/files/describe.js';
import { verify } from '../../core/files/verify.js';
import { code, shorten } from '../../discord/markup.js';
import type { Message } from '../../discord/message.js';
import type { TaskOf } from '../../jobs/payload.js';
import { openAttachment } from './attachment.js';
import type { TaskContext } from './context.js';

export async function verifyView(task: TaskOf<'verify'>, context: TaskContext): Promise<Message> {
  const result = await verify(await openAttachment(task, context), { n: task.n, k: task.k, alphabet: task.alphabet });
  const show = (value: string): string => code(shorten(value, 200));
  return {
    content: `${describeVerification(result, show)}\n-# File: ${show(task.name.replace(/[\p{Cc}\p{Cf}]/gu, ''))}`,
  };
}
