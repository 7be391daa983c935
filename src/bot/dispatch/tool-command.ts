// Makes a slash command of a tool.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { CHAT, commandLine, textView } from '../../discord/answers/style.js';
import type { Reply } from '../../discord/why.js';
import { checkAttachment } from '../../jobs/limits.js';
import { type Attachment, type Task } from '../../jobs/payload.js';
import { fileOptionOf, type Options, type ValuesOf } from '../../tools/options.js';
import { withSeed } from '../../tools/sequence-options.js';
import { withoutFile, type Tool } from '../../tools/tool.js';
import { submit } from '../jobs/submit.js';
import { defineCommand, type Command, type ReadContext } from './command.js';
import { showReply } from './reply.js';

interface Chat<O extends Options, Input, Answer> extends Pick<Command, 'buttons' | 'menu'> {
  /** Throws for input that the tool accepts but chat cannot deliver. */
  readonly check?: (input: Input, context: ReadContext, values: ValuesOf<O>) => void;
  /** The job for a worker, unless the bot can answer at once. */
  readonly task?: (input: Input, file: Attachment | undefined) => Task | undefined;
  /** By default, the tool's own words. */
  readonly view?: (answer: Answer) => Reply;
}

/** The context of a tool that runs in the bot. Long work yields to other interactions, and no file can be opened. */
export const IN_BOT = withoutFile(() => nextTurn());

export function toolCommand<O extends Options, Input, Answer>(
  tool: Tool<O, Input, Answer>,
  chat: Chat<O, Input, Answer> = {},
): Command {
  const { name, description, options, examples } = tool;
  const { check, task, view = (answer): Reply => textView(tool.describe(answer, CHAT)), ...rest } = chat;
  const fileOption = fileOptionOf(options);
  return defineCommand({
    ...rest,
    name,
    description,
    options,
    example: commandLine(name, examples[0]),
    read(checked, context, given) {
      const values = withSeed(checked);
      const input = tool.read(values);
      check?.(input, context, values);
      const hasFile = fileOption !== undefined && given[fileOption] !== undefined;
      const file = hasFile ? checkAttachment(given[fileOption], fileOption) : undefined;
      return { input, job: task?.(input, file) };
    },
    run: async ({ input, job }, call) =>
      job ? submit(call, job) : showReply(call, view(await tool.run(input, IN_BOT))),
  });
}
