// The buttons Previous, Next and Why. Each carries the word or the offset that it is about, if that fits its id.
// Otherwise the message has a file, which Previous and Next read, and the text of Why is saved.
import { isDefault } from '../../core/alphabet.js';
import { ORDERS } from '../../core/orders/index.js';
import { formatAlphabet } from '../../core/parse/alphabet.js';
import type { SequenceOptions } from '../../core/parse/options.js';
import type { Sequence } from '../../core/sequence.js';
import type { Spelled } from '../../tools/spelled.js';
import { code, shorten } from '../markup.js';
import { MAX_BUTTON_ID, button, buttonId } from '../message.js';
import { whyButton, type Reply } from '../why.js';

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

export interface Steps {
  /** The handler of buttons that carry where they lead. The others have `-file` or `-why` after this name. */
  readonly action: string;
  readonly sequence: Spelled;
  /** Where a step leads or, without a way, where the answer is. */
  readonly target: (way?: Way) => bigint;
  /** What a button says besides its way, if the rest is in the file. */
  readonly fileArgs: readonly (string | number)[];
  readonly why: string;
  /** Whether `why` says more than follows from the sequence and the target. */
  readonly mustSaveWhy?: boolean;
}

const BITS_PER_CHARACTER = 6;
/** Discord's 2,000, less a margin for the mention that a late delivery adds. */
const MAX_CONTENT = 1950;

/**
 * An answer made of values that may be long. `write` gets them as code spans. If they do not fit the message or its
 * buttons, they also go whole into a text file, as `name: value` lines.
 */
export function withSteps(
  fileName: string,
  values: Record<string, string>,
  write: (shown: Record<string, string>) => string,
  { action, sequence, target, fileArgs, why, mustSaveWhy }: Steps,
): Reply {
  const { n, k, alphabet } = sequence;
  const custom = isDefault(alphabet) ? '' : formatAlphabet(alphabet);
  const mayFit = n * Math.log2(k) < BITS_PER_CHARACTER * MAX_BUTTON_ID;
  const carrying = (name: string, way?: Way): string | undefined => {
    // The alphabet comes last, as it may have colons in it.
    const id = mayFit && buttonId(name, way?.[0] ?? '', tagOf(sequence), k, n, pack(target(way)), custom);
    return id && id.length <= MAX_BUTTON_ID ? id : undefined;
  };
  const carried = WAYS.map((way) => carrying(action, way));
  const isCarried = carried.every(Boolean);
  const [previous, next] = isCarried ? carried : WAYS.map((way) => buttonId(`${action}-file`, way, ...fileArgs));
  const whyId = mustSaveWhy ? undefined : carrying(`${action}-why`);
  const entries = Object.entries({ ...values, ...(custom && { alphabet: custom }) });
  const show = (most: number): string =>
    write(Object.fromEntries(entries.map(([name, value]) => [name, code(shorten(value, most))])));
  const whole = show(Infinity);
  const fits = whole.length <= MAX_CONTENT;
  const text = entries.map(([name, value]) => `${name}: ${value}\n`).join('');
  return {
    content: fits ? whole : `${show(60)}\nThe full answer is in the file.`,
    ...(!(fits && isCarried) && { file: { name: fileName, data: Buffer.from(text) } }),
    ...(!whyId && { why }),
    buttons: [[button('← Previous', previous!), button('Next →', next!), whyButton(why, whyId)]],
  };
}
