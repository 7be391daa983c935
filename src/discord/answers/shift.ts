import { indexAt, offsetOf } from '../../core/access.js';
import { formatWord, isDefault } from '../../core/alphabet.js';
import { formatAlphabet } from '../../core/read/alphabet.js';
import type { ParsedWord } from '../../core/read/word.js';
import { next, previous } from '../../core/rules.js';
import { MAX_N, mirror, type Order, type Word } from '../../core/word.js';
import { code, lines, shorten } from '../markup.js';
import { MAX_BUTTON_ID, button, buttonId, withValues, type Message } from '../message.js';
import { describeSequence } from './place.js';

interface Position extends ParsedWord {
  readonly order: Order;
}

/** The case of each rule that applies, and why. The paper writes A† as `head` for prefer-min. */
function reasons({ word, k, order, alphabet }: Position, before: Word, after: Word): [string, string, string] {
  const isMax = order === 'prefer-max';
  const [test, up, down, larger, largest] = isMax
    ? ['A†', 'up', 'down', 'larger', 'largest']
    : ['head', 'down', 'up', 'smaller', 'smallest'];
  const show = (symbols: Word): string => code(shorten(formatWord(mirror(symbols, k, order), alphabet), 25));
  const [w, front, back] = [mirror(word, k, order), mirror(before, k, order)[0]!, mirror(after, k, order).at(-1)!];
  const [first, last, zero] = [w[0]!, w.at(-1)!, show([0])];
  const rotated = [...w.slice(1), first];

  const backward =
    front > last
      ? `${test} holds for ${show(w.with(-1, front))}, so the last symbol goes ${up} by one as it moves to the front (raise).`
      : front < last
        ? `${test} holds for ${show(w)} but for no ${larger} last symbol, so that turns into ${zero} as it moves to the front (reset).`
        : `${test} fails for ${show(w)} and for every ${larger} last symbol, so that moves to the front as it is (keep).`;
  const forward =
    back < first
      ? `${test} holds for ${show(rotated)}, so the first symbol goes ${down} by one as it moves to the end.`
      : back > first
        ? `The first symbol is ${zero}, so it gives way to ${show([back])}, the ${largest} last symbol for which ${test} holds.`
        : `${test} fails for ${show(rotated)}${first === 0 ? ' and for every other last symbol' : ''}, so the first symbol moves to the end as it is.`;
  const rule = `${test} holds if a word does not end in ${zero} and, with any leading ${zero} moved to its end, is the ${largest} of its rotations.`;
  return [backward, forward, rule];
}

/** A word as one number in base k, written in base64. */
function pack(word: Word, k: number): string {
  const hex = word.reduce((value, symbol) => value * BigInt(k) + BigInt(symbol), 0n).toString(16);
  return Buffer.from(hex.length % 2 ? `0${hex}` : hex, 'hex').toString('base64url');
}

export function unpack(packed: string, n: number, k: number): Word {
  let value = BigInt(`0x0${Buffer.from(packed, 'base64url').toString('hex')}`);
  const takeLast = (): number => {
    const symbol = Number(value % BigInt(k));
    value /= BigInt(k);
    return symbol;
  };
  return Array.from({ length: n }, takeLast).reverse();
}

/**
 * The buttons need no storage. Each carries the word that it leads to if that fits its id; otherwise the message has
 * a file, and they read the word from there.
 */
export function shiftView(position: Position): Message {
  const { word, k, order, alphabet } = position;
  const sequence = { ...position, n: word.length };
  const [before, after] = [previous(word, k, order), next(word, k, order)];
  const custom = isDefault(alphabet) ? '' : formatAlphabet(alphabet);
  const orderFlag = order === 'prefer-max' ? 'max' : 'min';
  const carrying = (way: string, target: Word): string =>
    buttonId('step', way, orderFlag, k, word.length, pack(target, k), custom);
  const carried = word.length * Math.log2(k) < 6 * MAX_BUTTON_ID ? [carrying('p', before), carrying('n', after)] : [];
  const isCarried = carried.length > 0 && carried.every((id) => id.length <= MAX_BUTTON_ID);
  const ids = isCarried ? carried : ['previous', 'next'].map((way) => buttonId('step-file', way, orderFlag, k));

  const offset = word.length <= MAX_N ? offsetOf(word, k, order) : undefined;
  const values = {
    word: formatWord(word, alphabet),
    previous: formatWord(before, alphabet),
    next: formatWord(after, alphabet),
    ...(offset !== undefined && { offset: String(offset), index: String(indexAt(offset, sequence)) }),
    ...(custom && { alphabet: custom }),
  } as Record<string, string>;
  const [backward, forward, rule] = reasons(position, before, after);
  const write = (shown: Record<string, string>): string =>
    lines(
      `**Word** ${shown.word} · ${describeSequence(sequence)}`,
      shown.offset && `Offset ${shown.offset} · index ${shown.index}`,
      `**Previous** ${shown.previous}`,
      backward,
      `**Next** ${shown.next}`,
      forward,
      `-# ${rule}`,
    );
  return {
    ...withValues('shift.txt', values, write, !isCarried),
    buttons: [[button('← Previous', ids[0]!), button('Next →', ids[1]!)]],
  };
}
