// Serves the chat page: its files, its stream of events, and the user's actions.
import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { z } from 'zod';
import type { Chat } from './chat.js';
import type { ChatMessage } from './message.js';
import { TypingError } from './commands.js';
import { readBody, sendJson } from './http.js';
import type { Interaction, Interactions } from './interactions.js';
import { ApiError, BOT, USERS, dmOf, type Channels } from './world.js';

interface Parts {
  readonly channels: Channels;
  readonly chat: Chat;
  readonly interactions: Interactions;
  readonly nextDay: () => Promise<void>;
}

const ROOT = new URL('../../', import.meta.url);
const STATIC: Record<string, [path: string, type: string]> = {
  '/': ['public/index.html', 'text/html'],
  '/shiftbot.html': ['dist/shiftbot.html', 'text/html'],
  '/style.css': ['public/style.css', 'text/css'],
};

const actionSchema = z
  .object({ userId: z.string(), channelId: z.string() })
  .and(
    z.union([
      z.object({ line: z.string() }),
      z.object({ messageId: z.string(), customId: z.string() }),
      z.object({ text: z.string() }),
      z.object({ nextDay: z.literal(true) }),
      z.object({ messageId: z.string(), app: z.string() }),
      z.object({ command: z.string(), option: z.string(), typed: z.string() }),
    ]),
  );

function streamEvents(response: ServerResponse, { channels, chat, interactions: { commands } }: Parts): void {
  const send = (event: string, data: object): void =>
    void response.write(`event: ${event}\ndata: ${JSON.stringify(data)}\n\n`);
  const onChange = (message: ChatMessage): void => send('change', message);
  const onDelete = (message: ChatMessage): void => send('delete', message);
  response.writeHead(200, { 'content-type': 'text/event-stream' }).write('retry: 1000\n\n');
  const places = [...channels.values(), ...USERS.map(({ id }) => dmOf(id))];
  // The page draws everything again on each hello, and so shows the new date.
  const hello = (): void =>
    send('hello', { bot: BOT, users: USERS, places, commands, messages: [...chat.messages.values()], now: Date.now() });
  hello();
  chat.on('change', onChange).on('delete', onDelete).on('next-day', hello);
  response.on('close', () => chat.off('change', onChange).off('delete', onDelete).off('next-day', hello));
}

/** Does what the page asks. A plain message and Next day are not interactions. */
async function act(
  request: IncomingMessage,
  { channels, chat, interactions, nextDay }: Parts,
): Promise<Interaction | undefined> {
  const { body, uploads } = await readBody(request);
  const action = actionSchema.safeParse(body).data;
  const user = USERS.find(({ id }) => id === action?.userId);
  const place = channels.placeOf(action?.channelId ?? '');
  if (!action || !user || !place) throw new TypingError('The sandbox does not know this action.');
  const actor = { user, place };
  if ('text' in action) {
    chat.post(place.channelId, user, action.text, [...uploads.values()]);
    return undefined;
  }
  if ('nextDay' in action) {
    await nextDay();
    chat.emit('next-day');
    return undefined;
  }
  if ('app' in action) return interactions.messageCommand(actor, action.app, chat.get(action.messageId));
  if ('line' in action) return interactions.command(actor, action.line, uploads.get('0'));
  if ('typed' in action) return interactions.autocomplete(actor, action.command, action.option, action.typed);
  return interactions.press(actor, chat.get(action.messageId), action.customId);
}

export async function serveSite(
  path: string,
  request: IncomingMessage,
  response: ServerResponse,
  sandbox: Parts,
): Promise<void> {
  // The tools' page has a stricter policy inside it, which allows its inline script.
  const sources = path === '/shiftbot.html' ? '' : "default-src 'self'; img-src 'self' data:; ";
  response.setHeader('content-security-policy', `${sources}frame-ancestors 'none'`);
  response.setHeader('x-content-type-options', 'nosniff');
  if (path === '/events') return streamEvents(response, sandbox);
  if (path === '/act' && request.method === 'POST') {
    try {
      const interaction = await act(request, sandbox);
      if (interaction && !(await interaction.answered)) throw new TypingError('The application did not respond.');
      return sendJson(response, 200, { choices: interaction?.choices });
    } catch (error) {
      if (error instanceof TypingError || error instanceof ApiError)
        return sendJson(response, 200, { error: error.message });
      throw error;
    }
  }

  const data = sandbox.chat.files.get(/^\/attachments\/(\d+)\//.exec(path)?.[1] ?? '');
  if (data)
    return void response
      .writeHead(200, { 'content-type': path.endsWith('.png') ? 'image/png' : 'application/octet-stream' })
      .end(data);
  const [file, type] = /^\/page\/[a-z]+\.js$/.test(path)
    ? [`dist/sandbox${path}`, 'text/javascript']
    : (STATIC[path] ?? []);
  const text = file && (await readFile(new URL(file, ROOT)).catch(() => undefined));
  if (!text) throw new ApiError(404, 0, '404: Not Found');
  return void response.writeHead(200, { 'content-type': `${type}; charset=utf-8` }).end(text);
}
