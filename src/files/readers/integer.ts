// Numbers, as source code writes them, whose digits in base k are the symbols: their bits, unless k is given.
import { MAX_LETTERED_K, defaultAlphabet } from '../../core/alphabet.js';
import { SCAN_WIDTHS } from '../../core/bit-scan.js';
import { leastN } from '../../core/word.js';
import { rowsOf } from '../cells/column.js';
import { integersIn, type Integer } from '../code/integers.js';
import type { Hints, Reader } from '../reading.js';
import { notOfKind, refusal } from '../refusals.js';
import { FEWEST_BITS } from '../thresholds.js';

/** Changing the base takes more than linear time, except between powers of two. */
const MAX_CONVERTED = 100_000;
/** A stated width may add this many zeros to the digits that are written. */
const MAX_PADDING = 256;

const NAMES: Readonly<Record<number, string>> = { 2: 'binary', 8: 'octal', 10: 'decimal', 16: 'hex' };
const PREFIXES: Readonly<Record<number, string>> = { 2: '0b', 8: '0o', 10: '', 16: '0x' };

const isPowerOfTwo = (value: number): boolean => (value & (value - 1)) === 0;
const baseOf = ({ alphabet, k }: Hints): number => alphabet?.length ?? k ?? 2;

/** The digits in base k. A sequence may begin with n zeros, and those that printing a number drops are put back. */
function digitsOf({ radix, digits, bits }: Integer, k: number, { n, partial }: Hints): string {
  if (digits.length > MAX_CONVERTED && !(isPowerOfTwo(radix) && isPowerOfTwo(k)))
    throw refusal(`has a number of more than ${MAX_CONVERTED} digits. Write it in hex, or as symbols.`);
  if (bits !== undefined && bits > digits.length * Math.log2(radix) + MAX_PADDING)
    throw refusal(`has a number that is ${bits} bits wide, nearly all of them leading zeros.`);
  const significant = radix === k ? digits.replace(/^0+(?=.)/, '') : BigInt(PREFIXES[radix] + digits).toString(k);
  const width = radix === 10 && !bits ? 0 : Math.floor((bits ?? digits.length * Math.log2(radix)) / Math.log2(k));
  const written = significant.padStart(width, '0');
  if (bits !== undefined || (partial && radix !== 10)) return written;

  const half = written.length / 2;
  if (n === undefined && radix === 16 && half >= FEWEST_BITS / 2 && isPowerOfTwo(half) && significant.length <= half) {
    const short = leastN(significant.length, k);
    const ways = `all its ${written.length} digits (n=${leastN(written.length, k)}), or the last ${k ** short} (n=${short})`;
    throw refusal(`has a number that begins with many zeros. The sequence may be ${ways}.`, 'Give n to say which.', {
      n: short,
    });
  }
  const size = n ?? leastN(written.length, k);
  const lacking = k ** size - written.length;
  // One bit short is the length of an m-sequence, so a binary literal of that length stays as it is.
  const fits = lacking <= size && !(radix === 2 && lacking === 1);
  return fits ? significant.padStart(k ** size, '0') : written;
}

function noteOn({ radix, digits, bits }: Integer, symbols: string, k: number): string {
  const unit = k === 2 ? 'bits' : `digits in base ${k}`;
  const written = bits ?? (radix === 10 ? undefined : digits.length * Math.log2(radix));
  const zeros = /^0*/.exec(symbols)![0].length;
  const isChanged = written !== symbols.length * Math.log2(k) && zeros > 0;
  const padding = isChanged ? `, taken to have ${zeros} leading zero${zeros > 1 ? 's' : ''}` : '';
  return `The symbols are the ${unit} of a ${NAMES[radix]} number, the highest first${padding}.`;
}

/** Whether text is constants: marked as in `0x17`, or bare digits that are too few to be a sequence of their own. */
export function isInteger(head: string, hints: Hints): boolean {
  const [first] = integersIn(head).integers;
  if (!first || baseOf(hints) > MAX_LETTERED_K) return false;
  if (first.isMarked) return true;
  const different = new Set(first.digits).size;
  const isAsked = (hints.n ?? hints.k ?? hints.alphabet) !== undefined;
  if (hints.partial || baseOf(hints) !== 2 || different <= 2) return false;
  if (first.digits.length >= different ** 2 - 1 || /^[a-f]+$|^0\d+$/.test(first.digits)) return false;
  const { length } = digitsOf(first, 2, hints);
  return (
    isPowerOfTwo(length) &&
    (isAsked ? length === 2 ** (hints.n ?? Math.log2(length)) && length > 8 : length >= FEWEST_BITS)
  );
}

export const readInteger: Reader = async (file, hints) => {
  const { integers, rest } = integersIn(await file.whole('integer'));
  const k = baseOf(hints);
  const [first] = integers;
  if (!first || k > MAX_LETTERED_K) throw notOfKind('integer', `it holds no number in a base up to ${MAX_LETTERED_K}`);
  const all = integers.map((integer) => digitsOf(integer, k, hints));
  if (hints.partial && first.radix === 16 && first.bits === undefined && all[0]!.startsWith('0'))
    throw refusal('is in hex, which does not show how many of its leading zeros belong to a ring. Write it in binary.');

  const alphabet = hints.alphabet ?? defaultAlphabet(k);
  const spelled = hints.alphabet
    ? all.map((digits) => Array.from(digits, (digit) => alphabet[parseInt(digit, k)]!))
    : all;
  const labels = integers.map(({ name }) => name);
  // Bytes of one array have one name, and are the pieces of one sequence if they make one.
  const areBlocks = new Set(labels).size === 1 && all.every(({ length }) => length === 8);
  const rows = await rowsOf(spelled, hints, { labels, ...(areBlocks && { areBlocks }) });
  const text = 'Its digits were taken for one number. If each digit is a symbol, it is of the kind text.';
  const guess = first.isMarked || hints.kind ? undefined : { text, fix: { kind: 'text' } };
  const words = k === 2 ? all.filter(({ length }) => SCAN_WIDTHS.includes(length)) : [];
  const scans = words.map((bits) => ({ constant: BigInt(`0b${bits}`), bits: bits.length }));
  return { fields: [{ rows, note: noteOn(first, all[0]!, k), guess }], leftOut: rest, alphabet, scans };
};
