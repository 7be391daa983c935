import { InputError } from '../core/errors.js';
import { charactersPerUnit, unitsOf, type Output } from '../core/formats/index.js';
import { amount } from '../core/formats/phrases.js';
import { constructionOf, lengthOf, type Sequence } from '../core/sequence.js';
import { distanceTo } from '../core/query/slice.js';
import { attachmentSchema, type Attachment, type Target, type Task } from './payload.js';

export const MIB = 2 ** 20;

export const MAX_OPEN_JOBS = 3;
export const MAX_FILE_BYTES = 25 * MIB;
/** The most that a gzip file may unpack to: enough for any part that the bot sends, and for 2²⁸ symbols. */
export const MAX_UNPACKED_BYTES = 257 * MIB;
/** Text that is not one ASCII character for each symbol is parsed line by line. This much takes several seconds. */
const MAX_PARSED = { bytes: 64 * MIB, lines: 3_000_000 };

/** Gives an `onParse` for one file, which refuses it once all its passes together have parsed more than `MAX_PARSED`. */
export function parseLimiter(): (bytes: number, lines: number) => void {
  const parsed = { bytes: 0, lines: 0 };
  return (bytes, lines) => {
    if ((parsed.bytes += bytes) <= MAX_PARSED.bytes && (parsed.lines += lines) <= MAX_PARSED.lines) return;
    const limit = `${MAX_PARSED.bytes / MIB} MiB or ${amount(MAX_PARSED.lines)} lines`;
    const remedy = 'Save each symbol as one letter or digit, or use the command line.';
    throw new InputError('file', `would have me parse more than ${limit}, which takes too long here. ${remedy}`);
  };
}

/** Discord's 15 minutes, less time for a request to land. */
export const TOKEN_LIFE_MS = 14.5 * 60_000;
export const FILES_PER_MESSAGE = 10;

export type Uplink = Pick<Target, 'uploadLimit' | 'isMember'>;

/** A request may be 25 MiB, with the message and the form's own framing. */
export const plainLimit = ({ uploadLimit }: Uplink): number => Math.min(uploadLimit, 24 * MIB);

/** Parts stay at the default limit even where Nitro allows more, as larger uploads tend to time out. */
export const partLimit = ({ uploadLimit }: Uplink): number => Math.floor(Math.min(uploadLimit, 10 * MIB) * 0.99);

/** Text with decimal offsets compresses to about this many bits a character. */
const BITS_PER_DIGIT = 2;

/** The information in a unit of output: that of its characters, and at least that of one symbol. */
function bitsPerUnit(output: Output): number {
  const perSymbol = Math.log2(output.k);
  const hasOffsets = output.format === 'csv' || output.format === 'lookup';
  return Math.max(charactersPerUnit(output) * (hasOffsets ? BITS_PER_DIGIT : perSymbol), perSymbol);
}

/** The longest slice of this output that may be asked for. */
export function maxLength(output: Output, maxMib: number, uplink: Uplink): bigint {
  // Without a bot in the server there are six messages, and the last is kept for the mention.
  const maxParts = uplink.isMember ? 2000 : 5 * FILES_PER_MESSAGE;
  // gzip's fastest level takes up to about twice the information.
  const bytes = Math.min(maxMib * MIB, (maxParts * partLimit(uplink)) / 2);
  const units = Math.floor((bytes * 8) / bitsPerUnit(output));
  return BigInt(units) - (unitsOf(output) - output.length);
}

/** The file that was given for `option`, if a worker can take it. */
export function checkAttachment(given: unknown, option: string): Attachment {
  const { data: file } = attachmentSchema.safeParse(given);
  if (!file) throw new InputError(option, 'must be a file.');
  if (file.size <= MAX_FILE_BYTES) return file;
  throw new InputError(
    option,
    `is larger than ${MAX_FILE_BYTES / MIB} MiB. Pack it with gzip, or use the command line.`,
  );
}

/** Each lane is a queue of its own, so that a small job never waits behind a large one. */
export const LANES = ['small', 'large'] as const;
export type Lane = (typeof LANES)[number];

/** How many steps it takes to get to an offset or, with none given, to any. */
function stepsTo(sequence: Sequence, offset?: bigint): number {
  const construction = constructionOf(sequence);
  if (construction.offsetOf) return 0;
  const walk =
    offset === undefined
      ? lengthOf(sequence)
      : distanceTo({ ...sequence, first: offset, count: 1n, direction: 'forward' });
  return (construction.setupSteps?.(sequence) ?? 0) + Number(walk);
}

/** About how many bytes a task reads, walks past or makes. */
function weightOf(task: Task): number {
  switch (task.kind) {
    case 'verify':
    case 'find-in':
      return task.size;
    case 'generate':
      return stepsTo(task, task.start) + Number(unitsOf(task)) * charactersPerUnit(task);
    case 'at':
      return stepsTo(task, task.offset);
    case 'shift':
    case 'find':
      return stepsTo(task);
    case 'draw':
    case 'review':
      return 0;
  }
}

export const laneOf = (task: Task): Lane => (weightOf(task) > MIB ? 'large' : 'small');
