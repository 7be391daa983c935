// The message that shows the status of an unfinished job. The bot writes it first, and a worker later.
import { ButtonStyle } from 'discord-api-types/v10';
import { code, counted } from '../discord/markup.js';
import { button, buttonId, type Message } from '../discord/message.js';
import { sharedNow } from '../infra/clock.js';
import type { Target } from './payload.js';

export interface JobTitle {
  readonly id: string;
  readonly label: string;
}

/** The least time between two edits of a job's status. */
export const EDIT_INTERVAL_MS = 2000;

const FULL_TOKEN_LIFE_MS = 15 * 60_000;

export const isTokenAlive = ({ createdAt }: Target): boolean => sharedNow() - createdAt < FULL_TOKEN_LIFE_MS;

/** Whether the answer is an ordinary message of a channel that the bot is in, which needs no interaction's token. */
export const isInChannel = ({ isMember, isPrivate }: Pick<Target, 'isMember' | 'isPrivate'>): boolean =>
  isMember && !isPrivate;

export const cancelId = (jobId: string): string => buttonId('cancel', jobId);

export function statusView({ id, label }: JobTitle, status: string): Message {
  return { content: `${code(label)}\n${status}`, buttons: [[button('Cancel', cancelId(id), ButtonStyle.Danger)]] };
}

export function waitingView(title: JobTitle, place: number, workers: number): Message {
  const status = workers > 0 ? 'Queued' : 'No worker is running, so this is waiting until one starts';
  return statusView(title, `${status}: number ${place} in the queue.`);
}

export function progressView(title: JobTitle, fraction: number, secondsLeft: number | undefined): Message {
  const filled = Math.floor(fraction * 10);
  const seconds = Math.max(Math.ceil(secondsLeft ?? 0), 1);
  const time = seconds < 90 ? counted(seconds, 'second') : counted(Math.round(seconds / 60), 'minute');
  const bar = `${'▰'.repeat(filled)}${'▱'.repeat(10 - filled)} ${Math.floor(fraction * 100)}%`;
  return statusView(title, secondsLeft === undefined ? `${bar} · working` : `${bar} · about ${time} left`);
}

export const endedView = ({ label }: JobTitle, text: string): Message => ({ content: `${code(label)}\n${text}` });
export const cancelledView = (title: JobTitle): Message => endedView(title, 'Cancelled.');
