// The Previous and Next buttons. They need no storage: each carries the word or the offset that it leads to if that
// fits its id. Otherwise the message has a file, and they read it from there.
import { isDefault } from '../../core/alphabet.js';
import { ORDERS } from '../../core/orders/index.js';
import { formatAlphabet } from '../../core/parse/alphabet.js';
import type { SequenceOptions } from '../../core/parse/options.js';
import type { Sequence } from '../../core/sequence.js';
import type { Word } from '../../core/word.js';
import type { Spelled } from '../../tools/spelled.js';
import { MAX_BUTTON_ID, button, buttonId, withValues, type Message } from '../message.js';

export const WAYS = ['previous', 'next'] as const;
export type Way = (typeof WAYS)[number];

/** `max`, `pcr3`, `random.7`, `ring.360`, `balanced.52`, or `times` or `alternating` with the seed and how often. */
export function tagOf({ order, seed, ring, balanced, times, alternating }: Sequence): string {
  if (ring !== undefined) return `${balanced ? 'balanced' : 'ring'}.${ring}`;
  const name = order?.replace('prefer-', '') ?? (alternating ? 'alternating' : 'times');
  return [name, seed, times].filter((part) => part !== undefined).join('.');
}

export function readTag(tag: string): SequenceOptions | undefined {
  const [name, number, times] = tag.split('.');
  if (name === 'ring' || name === 'balanced') return { ring: number, balanced: name === 'balanced' };
  if (name === 'times' || name === 'alternating')
    return { seed: number, times: Number(times), alternating: name !== 'times' };
  const order = ORDERS.find((each) => each.replace('prefer-', '') === name);
  return order && { order, seed: number };
}

function pack(value: bigint): string {
  const hex = value.toString(16);
  return Buffer.from(hex.length % 2 ? `0${hex}` : hex, 'hex').toString('base64url');
}

export const unpack = (packed: string): bigint => BigInt(`0x0${Buffer.from(packed, 'base64url').toString('hex')}`);

/** A word as one number in base k. */
export const valueOf = (word: Word, k: number): bigint =>
  word.reduce((value, symbol) => value * BigInt(k) + BigInt(symbol), 0n);

export function wordOfValue(value: bigint, n: number, k: number): Word {
  const word: number[] = [];
  for (let rest = value; word.length < n; rest /= BigInt(k)) word.push(Number(rest % BigInt(k)));
  return word.reverse();
}

export interface Steps {
  /** The handler of buttons that carry where they lead. The other has `-file` after this name. */
  readonly action: string;
  readonly sequence: Spelled;
  readonly target: (way: Way) => bigint;
  /** What a button says besides its way, if the rest is in the file. */
  readonly fileArgs: readonly (string | number)[];
}

const BITS_PER_CHARACTER = 6;

/** `withValues`, with the two buttons. */
export function withSteps(
  fileName: string,
  values: Record<string, string>,
  write: (shown: Record<string, string>) => string,
  { action, sequence, target, fileArgs }: Steps,
): Message {
  const { n, k, alphabet } = sequence;
  const custom = isDefault(alphabet) ? '' : formatAlphabet(alphabet);
  const mayFit = n * Math.log2(k) < BITS_PER_CHARACTER * MAX_BUTTON_ID;
  // The alphabet comes last, as it may have colons in it.
  const carried = mayFit
    ? WAYS.map((way) => buttonId(action, way[0]!, tagOf(sequence), k, n, pack(target(way)), custom))
    : [];
  const isCarried = mayFit && carried.every((id) => id.length <= MAX_BUTTON_ID);
  const [previous, next] = isCarried ? carried : WAYS.map((way) => buttonId(`${action}-file`, way, ...fileArgs));
  return {
    ...withValues(fileName, { ...values, ...(custom && { alphabet: custom }) }, write, !isCarried),
    buttons: [[button('← Previous', previous!), button('Next →', next!)]],
  };
}
