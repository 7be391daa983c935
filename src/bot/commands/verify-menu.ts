// Verify in a message's Apps menu, which has to work out which part of the message is the sequence.
import { InputError } from '../../core/errors.js';
import { describeMenuError } from '../../discord/answers/menu.js';
import { verifyView } from '../../discord/answers/verify.js';
import { code, lines, shorten, small } from '../../discord/markup.js';
import { postedIn, type Posted } from '../../discord/posted.js';
import type { Visible } from '../../discord/visible.js';
import { checkAttachment } from '../../jobs/limits.js';
import { verify } from '../../tools/verify/index.js';
import type { Verification } from '../../tools/verify/verify.js';
import type { Call } from '../dispatch/call.js';
import type { MenuEntry } from '../dispatch/command.js';
import { Refusal } from '../dispatch/refusal.js';
import { showReply } from '../dispatch/reply.js';
import { IN_BOT } from '../dispatch/tool-command.js';
import { submit } from '../jobs/submit.js';

const COMMAND = /^\/[a-z]+( |$)/;
/** Every answer of a tool has one of these buttons. Unlike the message's author, they survive forwarding. */
const WHY_BUTTON = /^\d+:why:/;
const STEP_BUTTON = /^\d+:(?:step|place)[:-]/;
const MAX_QUOTED = 40;
const ASK_FOR_ONE = `Give ${code('/verify')} the one that you mean.`;
const OWN_MESSAGE = 'That is one of my own messages, and it has no sequence that I can verify.';

const quoted = (text: string): string => code(shorten(text.replace(/\s+/g, ' '), MAX_QUOTED));

/** The texts that may be the sequence: the longest code blocks, else the longest code spans, else each whole text. */
function candidatesIn({ blocks, spans, texts }: Visible): { candidates: string[]; place: string } {
  for (const found of [blocks, spans]) {
    const pieces = [...new Set(found.map((piece) => piece.trim()))].filter((piece) => piece && !COMMAND.test(piece));
    const longest = Math.max(...pieces.map(({ length }) => length));
    const place = pieces.length > 1 ? `the longest of the message's ${pieces.length} pieces of code` : 'in the message';
    if (pieces.length > 0) return { candidates: pieces.filter(({ length }) => length === longest), place };
  }
  return { candidates: [...new Set(texts)], place: 'in the message' };
}

/** Verifies the one candidate that reads as a sequence. Whether it is valid plays no part in the choice. */
async function verifyOneOf(candidates: readonly string[]): Promise<{ text: string; result: Verification }> {
  let chosen: { text: string; result: Verification } | undefined;
  let refusal: unknown;
  for (const text of candidates) {
    try {
      // A message is too short to need a worker.
      const result = await verify.run({ text }, IN_BOT);
      if (chosen) throw new Refusal(`That message has both ${quoted(chosen.text)} and ${quoted(text)}. ${ASK_FOR_ONE}`);
      chosen = { text, result };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal ??= error;
    }
  }
  if (!chosen) throw refusal;
  return chosen;
}

async function verifyText(call: Call, visible: Visible, isOwn: boolean): Promise<void> {
  const { candidates, place } = candidatesIn(visible);
  const { text, result } = await verifyOneOf(candidates).catch((error: unknown) => {
    throw isOwn && (error instanceof InputError || error instanceof Refusal) ? new Refusal(OWN_MESSAGE) : error;
  });
  // The sequence on a tied game's card is valid. Any other code in the bot's messages is a word, a table or a drawing.
  if (isOwn && !(result.valid && result.n > 1)) throw new Refusal(OWN_MESSAGE);
  const reply = verifyView(result);
  await showReply(call, { ...reply, content: lines(reply.content, small(`From ${quoted(text)}, ${place}.`)) });
}

/** A tool's answer quotes words, offsets and alphabets. Only that of /generate holds a sequence, in its file. */
function isAnswerWithoutSequence({ buttonIds, files }: Posted): boolean {
  return buttonIds.some((id) => STEP_BUTTON.test(id) || (WHY_BUTTON.test(id) && files.length === 0));
}

export const verifyMenu: MenuEntry = {
  name: 'Verify',
  async run(call, message) {
    const posted = postedIn(message);
    const { texts, files } = posted;
    if (isAnswerWithoutSequence(posted)) throw new Refusal(OWN_MESSAGE);
    if (files.length > 1) throw new Refusal(`That message has ${files.length} files. ${ASK_FOR_ONE}`);
    if (texts.length + files.length === 0)
      throw new Refusal('That message has no text or file to verify. I cannot read pictures or sound.');
    try {
      if (files[0]) await submit(call, { kind: 'verify', ...checkAttachment(files[0], 'file') });
      else await verifyText(call, posted, message.author?.id === call.interaction.client.user.id);
    } catch (error) {
      throw error instanceof InputError ? new Refusal(describeMenuError(error, files[0] ? 'file' : 'text')) : error;
    }
  },
};
