// The tasks whose answer is one message: each runs a tool, and shows its answer.
import type { InputError } from '../../core/errors.js';
import { findView } from '../../discord/answers/find.js';
import { placeView } from '../../discord/answers/place.js';
import { shiftView } from '../../discord/answers/shift.js';
import { CHAT, describeError, fileLine, sequenceLine } from '../../discord/answers/style.js';
import { LYNDON_BLOCKS, aboutSequence } from '../../discord/answers/terms.js';
import { verifyView } from '../../discord/answers/verify.js';
import { code, lines, paragraphs } from '../../discord/markup.js';
import { explained, type Reply } from '../../discord/why.js';
import type { Task, TaskOf } from '../../jobs/payload.js';
import { at } from '../../tools/at.js';
import { draw } from '../../tools/draw.js';
import { find } from '../../tools/find/index.js';
import { withHint } from '../../tools/find/read.js';
import { shift } from '../../tools/shift.js';
import { sequenceName } from '../../tools/spelled.js';
import { withoutFile, type Context } from '../../tools/tool.js';
import { verify } from '../../tools/verify/index.js';
import { readAttachment } from './attachment.js';
import type { TaskContext } from './context.js';
import { pngFile } from './picture.js';

async function drawView(task: TaskOf<'draw'>, context: Context): Promise<Reply> {
  const wheel = await draw.run(task, context);
  const content = lines('## De Bruijn wheel', ...draw.describe(wheel, CHAT).notes!, sequenceLine(task));
  const why = paragraphs(aboutSequence(task), wheel.blocks > 0 && LYNDON_BLOCKS);
  return { ...explained(content, why), file: pngFile(`${sequenceName(task)}.png`, wheel) };
}

async function answerOnFile(task: TaskOf<'verify' | 'find-in'>, context: TaskContext): Promise<Reply> {
  const reply = await readAttachment(task, context, async (file) => {
    const withFile = { ...context, openFile: () => Promise.resolve(file) };
    return task.kind === 'verify'
      ? verifyView(await verify.run(task, withFile))
      : findView(await find.run(task, withFile));
  });
  return { ...reply, content: lines(reply.content, fileLine(task.name)) };
}

export async function answerTo(
  task: Exclude<Task, { kind: 'generate' | 'review' }>,
  taskContext: TaskContext,
): Promise<Reply> {
  const context = withoutFile(taskContext.reportProgress);
  switch (task.kind) {
    case 'shift':
      return shiftView(await shift.run(task, context));
    case 'at':
      return placeView(await at.run(task, context));
    case 'find':
      return findView(await find.run(withHint(task), context));
    case 'draw':
      return drawView(task, context);
    case 'verify':
    case 'find-in':
      return answerOnFile(task, taskContext);
  }
}

/** Why a task's input could not be used: all of it for its user, and a line for a public message. */
export function refusalView(error: InputError): { detail: string; brief: string } {
  const { option, fix } = error;
  const isSettable = fix && Object.values(fix).every((value) => value !== undefined);
  const advice = isSettable
    ? `Try it again with ${CHAT.options(fix)}`
    : option === 'file' && `Try ${code('/generate n:4 k:2')} for a file that I can read.`;
  return {
    detail: lines(describeError(error), advice),
    brief: option === 'word' ? 'I could not read that word.' : 'I could not read that file.',
  };
}
