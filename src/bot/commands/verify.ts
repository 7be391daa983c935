import { InputError } from '../../core/errors.js';
import { describeMenuError } from '../../discord/answers/menu.js';
import { verifyView } from '../../discord/answers/verify.js';
import { code, shorten } from '../../discord/markup.js';
import { postedIn } from '../../discord/posted.js';
import type { Reply } from '../../discord/why.js';
import { checkAttachment } from '../../jobs/limits.js';
import { verify as tool } from '../../tools/verify/index.js';
import { Refusal } from '../dispatch/refusal.js';
import { onWhy, showReply } from '../dispatch/reply.js';
import { IN_BOT, toolCommand } from '../dispatch/tool-command.js';
import { submit } from '../jobs/submit.js';

const CODE_BLOCK = /```(?:[a-z][\w+#-]{0,15}\n)?([^]+?)```/gi;
const CODE_SPAN = /`([^`]+)`/g;
const COMMAND = /^\/[a-z]+( |$)/;
/** Bold, underlined, struck out or hidden as a whole. */
const MARKED = /^(\*\*|__|~~|\|\|)([^*_~|]+)\1$/;
const MAX_QUOTED = 40;
const ASK_FOR_ONE = `Give ${code('/verify')} the one that you mean.`;

const quoted = (text: string): string => code(shorten(text.replace(/\s+/g, ' '), MAX_QUOTED));

/** What may be the sequence: the longest code blocks, else the longest code spans, else each text. */
function candidatesIn(texts: readonly string[]): { candidates: string[]; place: string } {
  for (const form of [CODE_BLOCK, CODE_SPAN]) {
    const found = texts.flatMap((text) => Array.from(text.matchAll(form), (match) => match[1]!.trim()));
    const pieces = [...new Set(found)].filter((piece) => piece && !COMMAND.test(piece));
    const longest = Math.max(...pieces.map(({ length }) => length));
    const place = pieces.length > 1 ? `the longest of the message's ${pieces.length} pieces of code` : 'in the message';
    if (pieces.length > 0) return { candidates: pieces.filter(({ length }) => length === longest), place };
  }
  return { candidates: [...new Set(texts.map((text) => text.replace(MARKED, '$2')))], place: 'in the message' };
}

/** A message is too short to need a worker. */
const verdictOn = async (text: string): Promise<Reply> => verifyView(await tool.run({ text }, IN_BOT));

/** Judges the one text that reads as a sequence. Whether it is valid plays no part in the choice. */
async function verifyTexts(texts: readonly string[]): Promise<Reply> {
  const { candidates, place } = candidatesIn(texts);
  let judged: { text: string; result: Reply } | undefined;
  let refusal: unknown;
  for (const text of candidates) {
    const result = await verdictOn(text).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      refusal ??= error;
    });
    if (!result) continue;
    if (judged) throw new Refusal(`That message has both ${quoted(judged.text)} and ${quoted(text)}. ${ASK_FOR_ONE}`);
    judged = { text, result };
  }
  if (!judged) throw refusal;
  return { ...judged.result, content: `${judged.result.content}\n-# From ${quoted(judged.text)}, ${place}.` };
}

export const verify = toolCommand(tool, {
  task: (input, file) => file && { kind: 'verify', ...input, ...file },
  view: verifyView,
  // Any tool's answer may have this button.
  buttons: { why: onWhy },
  menu: {
    name: 'Verify',
    async run(call, message) {
      const { texts, files } = postedIn(message);
      if (files.length > 1) throw new Refusal(`That message has ${files.length} files. ${ASK_FOR_ONE}`);
      if (texts.length + files.length === 0)
        throw new Refusal('That message has no text or file to verify. I cannot read pictures or sound.');
      try {
        if (files[0]) await submit(call, { kind: 'verify', ...checkAttachment(files[0], 'file') });
        else await showReply(call, await verifyTexts(texts));
      } catch (error) {
        throw error instanceof InputError ? new Refusal(describeMenuError(error, files[0] ? 'file' : 'text')) : error;
      }
    },
  },
});
