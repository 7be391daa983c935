import { CHAT, textView } from '../../discord/answers/style.js';
import { checkAttachment } from '../../jobs/limits.js';
import { verify as tool } from '../../tools/verify/index.js';
import { Refusal } from '../dispatch/refusal.js';
import { IN_BOT, toolCommand } from '../dispatch/tool-command.js';
import { submit } from '../jobs/submit.js';

const MEDIA = /^(image|video|audio)\//;
const CODE_BLOCK = /```(?:[a-z][\w+#-]{0,15}\n)?([^]+?)```/gi;
const CODE_SPAN = /`([^`]+)`/g;

/** What a message holds besides its talk: its code blocks, else its code spans, else all of it. */
function pastedIn(content: string): string[] {
  const found = [CODE_BLOCK, CODE_SPAN].map((form) => Array.from(content.matchAll(form), (match) => match[1]!));
  return found.find((pieces) => pieces.length > 0) ?? [content];
}

export const verify = toolCommand(tool, {
  task: (input, file) => ({ kind: 'verify', ...input, ...file! }),
  menu: {
    name: 'Verify',
    async run(call) {
      const { attachments, content } = call.interaction.targetMessage;
      const files = [...attachments.values()].filter(({ contentType }) => !MEDIA.test(contentType ?? ''));
      if (files.length > 1)
        throw new Refusal(`That message has ${files.length} files. Give /verify the one that you mean.`);
      if (files[0]) return submit(call, { kind: 'verify', ...checkAttachment(files[0], 'file') });
      if (content.trim() === '') throw new Refusal('That message has no file and no text to verify.');

      // A message is too short to need a worker.
      const pieces = pastedIn(content);
      const longest = pieces.reduce((best, piece) => (piece.length > best.length ? piece : best));
      const source = async function* (): AsyncGenerator<Uint8Array> {
        await IN_BOT.reportProgress();
        yield Buffer.from(longest);
      };
      const { result } = tool.describe(
        await tool.run({}, { ...IN_BOT, openFile: () => Promise.resolve(source) }),
        CHAT,
      );
      const which =
        pieces.length > 1 ? `the longest of the message's ${pieces.length} pieces of code` : "the message's text";
      return call.reply(textView({ result, notes: [`-# From ${which}.`] }));
    },
  },
});
