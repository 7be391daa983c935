// The button Why, where its text cannot be worked out again from the button's id. The id is then a hash of the text,
// which Redis keeps for a while.
import { createHash } from 'node:crypto';
import type { Redis } from 'ioredis';
import { z } from 'zod';
import { decodeRecord, encodeRecord } from '../infra/record.js';
import { button, buttonId, type Button, type Message } from './message.js';

export const WHY_DAYS = 7;

/** A tool's answer. The bot shows it as a card, and a worker as it is. */
export interface Reply extends Message {
  /** The colour of its card, unless that is the usual one. */
  readonly accent?: number;
  /** The text to save for its `whyButton`. */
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
