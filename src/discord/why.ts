// Storage for the explanations behind Why buttons. It is used when the text cannot be recomputed from the button's id.
// The id then holds a hash of the text, and Redis keeps the text for a week.
import { createHash } from 'node:crypto';
import type { Redis } from 'ioredis';
import { z } from 'zod';
import { decodeRecord, encodeRecord } from '../infra/record.js';
import { button, buttonId, type Button, type Message } from './message.js';

export const WHY_DAYS = 7;

/**
 * A tool's answer for chat. The bot shows it as a card with a coloured bar, and a worker sends it as a plain message.
 */
export interface Reply extends Message {
  /** The colour of the card's bar, if not the default. */
  readonly accent?: number;
  /** The explanation behind the answer's Why button, if it has to be saved in Redis. */
  readonly why?: string;
}

const hashOf = (why: string): string => createHash('sha256').update(why).digest('base64url').slice(0, 22);
const keyOf = (hash: string): string => `shiftbot:why:${hash}`;

export const whyButton = (why: string, id = buttonId('why', hashOf(why))): Button => button('Why', id);
export const explained = (content: string, why: string): Reply => ({ content, why, buttons: [[whyButton(why)]] });

export async function saveWhy(redis: Redis, { why }: Reply): Promise<void> {
  if (why) await redis.set(keyOf(hashOf(why)), encodeRecord({ text: why }), 'EX', WHY_DAYS * 86_400);
}

export async function loadWhy(redis: Redis, hash: string): Promise<string | undefined> {
  const stored = await redis.get(keyOf(hash));
  return stored ? decodeRecord(z.object({ text: z.string() }), stored, 'This explanation').text : undefined;
}
