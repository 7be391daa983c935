// Keeps the chat over a restart, because a game can only be continued from its message's buttons.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { z } from 'zod';
import { UnreadableRecord, decodeRecord, encodeRecord } from '../infra/record.js';
import type { Chat } from './chat.js';
import type { ChatMessage } from './message.js';

const MAX_MESSAGES = 200;
const MAX_FILE_BYTES = 256 * 1024;
const SAVE_MS = 1000;

const message = z.looseObject({
  id: z.string(),
  content: z.string(),
  components: z.array(z.unknown()),
  attachments: z.array(z.unknown()),
});
const historySchema = z.object({ messages: z.array(message), files: z.record(z.string(), z.base64()) });

/** Loads the chat from `path` and saves it after changes. Returns a function that saves at once. */
export function keepHistory(chat: Chat, path: string, warn: (text: string) => void): () => void {
  try {
    const { messages = [], files = {} } = existsSync(path)
      ? decodeRecord(historySchema, readFileSync(path, 'utf8'), `The chat in ${path}`)
      : {};
    for (const saved of messages) chat.messages.set(saved.id, saved as unknown as ChatMessage);
    for (const [id, data] of Object.entries(files)) chat.files.set(id, Buffer.from(data, 'base64'));
  } catch (error) {
    if (!(error instanceof UnreadableRecord)) throw error;
    warn(`${error.message} No chat will be kept until it is moved away.`);
    return () => undefined;
  }

  let timer: NodeJS.Timeout | undefined;
  const save = (): void => {
    clearTimeout(timer);
    timer = undefined;
    const messages = [...chat.messages.values()]
      .slice(-MAX_MESSAGES)
      .map((kept) => ({ ...kept, attachments: kept.attachments.filter(({ size }) => size <= MAX_FILE_BYTES) }));
    const files = messages.flatMap(({ attachments }) =>
      attachments.map(({ id }) => [id, chat.files.get(id)?.toString('base64')] as const),
    );
    try {
      writeFileSync(`${path}.new`, encodeRecord({ messages, files: Object.fromEntries(files) }), { mode: 0o600 });
      renameSync(`${path}.new`, path);
    } catch (error) {
      warn(`Could not save the chat: ${(error as Error).message}`);
    }
  };
  const saveSoon = (): void => {
    timer ??= setTimeout(save, SAVE_MS);
  };
  chat.on('change', saveSoon).on('delete', saveSoon);
  return save;
}
