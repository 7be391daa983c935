// What the handlers of Previous and Next share. discord/answers/steps.ts writes their ids.
import { MessageFlags, type ButtonInteraction } from 'discord.js';
import { z } from 'zod';
import { isDefault } from '../../core/alphabet.js';
import { formatAlphabet, parseStoredAlphabet } from '../../core/parse/alphabet.js';
import { readSequence, type SequenceOptions } from '../../core/parse/options.js';
import { MAX_WORD_LENGTH } from '../../core/parse/word.js';
import { DEFAULT_ORDER, choicesOf } from '../../core/sequence.js';
import { MAX_K } from '../../core/word.js';
import { WAYS, readTag, unpack } from '../../discord/answers/steps.js';
import { commandLine } from '../../discord/answers/style.js';
import { download } from '../../discord/download.js';
import type { Reply } from '../../discord/why.js';
import { MIB } from '../../jobs/limits.js';
import type { TaskOf } from '../../jobs/payload.js';
import type { Given } from '../../tools/options.js';
import type { Spelled } from '../../tools/spelled.js';
import { submit } from '../jobs/submit.js';
import type { Call } from './call.js';
import { labelOf, onButton, suggestible, type ButtonHandler } from './command.js';
import { Refusal } from './refusal.js';
import { asCard, keepWhy, showReply } from './reply.js';

type Press = Call<ButtonInteraction>;

export const way = z.enum(WAYS);
export const k = z.coerce.number().int().min(2).max(MAX_K);
export const n = z.coerce.number().int().min(1).max(MAX_WORD_LENGTH);
export const tag = z.string().transform(readTag).pipe(z.custom<SequenceOptions>(Boolean));

export function storedSequence(options: SequenceOptions, alphabet: string | undefined): Spelled {
  return readSequence({ ...options, alphabet: alphabet ? parseStoredAlphabet(alphabet) : undefined }, MAX_WORD_LENGTH);
}

/** The handler of buttons that carry a sequence and a number. */
export function onStep(handle: (call: Press, sequence: Spelled, target: bigint) => Promise<void>): ButtonHandler {
  return onButton(
    z.tuple([z.string(), tag, k, n, z.base64url()], z.string()),
    (call, _, options, k, n, packed, ...typed) =>
      handle(call, storedSequence({ ...options, n, k }, typed.join(':')), unpack(packed)),
  );
}

/** Only the user who ran the command can change its message. Anyone else gets a private copy to step through. */
function isAsker({ interaction, userId, isPrivate }: Press): boolean {
  return isPrivate || interaction.message.interactionMetadata?.user.id === userId;
}

/** Downloads the message's file of `name: value` lines. */
export async function readValues(call: Press): Promise<(name: string) => string | undefined> {
  const url = call.interaction.message.attachments.first()?.url;
  if (!url) throw new Refusal('The file that held this word has been removed.');
  await (isAsker(call) ? call.deferUpdate() : call.deferReply(true));
  const file = (await download(url, call.services.settings.DISCORD_API_URL, MIB)).toString();
  return (name) => new RegExp(`^${name}: (.*)$`, 'm').exec(file)?.[1];
}

/**
 * Shows the next step. A plain message stays plain, because a worker may still edit it. A card cannot become a plain
 * message, so a reply with a file is then sent as a new message.
 */
export async function showStep(call: Press, reply: Reply): Promise<void> {
  const { deferred, message } = call.interaction;
  const isCard = message.flags.has(MessageFlags.IsComponentsV2);
  if (!deferred && !isAsker(call)) return showReply(call, reply, true);
  if (isCard && reply.file) return showReply(call, reply);
  keepWhy(call, reply);
  if (isCard) return call.update(asCard(reply));
  if (!deferred && !reply.file && message.attachments.size === 0) return call.update(reply);
  if (!deferred) await call.deferUpdate();
  return call.edit(reply);
}

/** Queues a step that has to walk through the sequence. Like any job, it gets a message of its own. */
export async function submitStep(call: Press, task: TaskOf<'shift' | 'at'>, values: Given): Promise<void> {
  const { kind, k, order, alphabet } = task;
  const symbols = isDefault(alphabet) ? { k } : { alphabet: formatAlphabet(alphabet) };
  const line = commandLine(kind, {
    ...values,
    ...symbols,
    ...choicesOf(task),
    order: order === DEFAULT_ORDER ? undefined : order,
  });
  // Once the file has been fetched, the interaction's own message is the old one.
  if (call.interaction.deferred)
    throw new Refusal('This step is a job for a worker, so it takes a command.', suggestible(line));
  await call.services.limitRate(call.userId);
  await submit(call, task, { label: labelOf(line), isPrivate: call.isPrivate || !isAsker(call) });
}
