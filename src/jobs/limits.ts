import { charactersPerUnit, unitsOf, type Output } from '../core/formats/index.js';
import type { Target, Task } from './payload.js';

export const MIB = 2 ** 20;

export const MAX_OPEN_JOBS = 3;
export const MAX_FILE_BYTES = 25 * MIB;
/** What one gzip part can hold, and the 2²⁸ symbols that people will try. */
export const MAX_UNPACKED_BYTES = 257 * MIB;
/** Longer words take tens of milliseconds to find, which is too long to keep the bot from other users. */
export const MAX_N_IN_BOT = 128;

/** Discord's 15 minutes, less time for a request to land. */
export const TOKEN_LIFE_MS = 14.5 * 60_000;
export const FILES_PER_MESSAGE = 10;

export type Uplink = Pick<Target, 'uploadLimit' | 'isMember'>;

/** A request may be 25 MiB, with the message and the form's own framing. */
export const plainLimit = ({ uploadLimit }: Uplink): number => Math.min(uploadLimit, 24 * MIB);

/** Parts stay at the default limit even where Nitro allows more, as larger uploads tend to time out. */
export const partLimit = ({ uploadLimit }: Uplink): number => Math.floor(Math.min(uploadLimit, 10 * MIB) * 0.99);

/** The longest slice of this output that may be asked for. */
export function maxLength(output: Output, maxMib: number, uplink: Uplink): bigint {
  // Without a bot in the server there are six messages, and the last is kept for the mention.
  const maxParts = uplink.isMember ? 2000 : 5 * FILES_PER_MESSAGE;
  // gzip's fastest level takes up to about twice the information.
  const bytes = Math.min(maxMib * MIB, (maxParts * partLimit(uplink)) / 2);
  const units = Math.floor((bytes * 8) / (charactersPerUnit(output) * Math.log2(output.k)));
  return BigInt(units) - (unitsOf(output) - output.length);
}

/** Each lane is a queue of its own, so that a small job never waits behind a large one. */
export const LANES = ['small', 'large'] as const;
export type Lane = (typeof LANES)[number];

export function laneOf(task: Task): Lane {
  if (task.kind === 'verify') return task.size > MIB ? 'large' : 'small';
  return task.kind === 'generate' && Number(task.length) * charactersPerUnit(task) > MIB ? 'large' : 'small';
}
