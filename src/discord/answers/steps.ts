// The buttons Previous, Next and Why under an answer. Each button's id holds the word or offset that it is about, if
// that fits. Otherwise the answer gets a text file, which Previous and Next read, and the text of Why is saved in
// Redis.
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

/**
 * A short tag that identifies a sequence in a button's id, such as `max`, `pcr3`, `random.7`, `ring.360` or
 * `balanced.52`. A trial order is `times` or `alternating`, then its seed, then how often each word occurs.
 */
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
  /**
   * The name of the handler for Previous and Next when their ids hold their target. With `-file` appended it names the
   * handler that reads the file instead, and with `-why` the handler of Why.
   */
  readonly action: string;
  readonly sequence: Spelled;
  /**
   * The word's value or the offset that Previous or Next leads to. Called with no argument, it gives the answer's own.
   */
  readonly target: (way?: Way) => bigint;
  /** The arguments in the ids of Previous and Next, after the direction, when their target is in the file. */
  readonly fileArgs: readonly (string | number)[];
  readonly why: string;
  /** Whether `why` must be saved because it cannot be recomputed from just the sequence and the target. */
  readonly mustSaveWhy?: boolean;
}

const BITS_PER_CHARACTER = 6;
/**
 * The longest message text: Discord's limit of 2,000 characters, less room for the mention that is added when an answer
 * is delivered late.
 */
const MAX_CONTENT = 1950;

/**
 * Builds an answer with Previous, Next and Why buttons from values that may be very long. `write` receives the values
 * as code spans and returns the text. If the values do not fit in the message or in the button ids, they are also
 * attached in full as a text file of `name: value` lines.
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
