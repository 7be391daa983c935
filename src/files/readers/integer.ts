// One number, as source code writes it, whose digits in base k are the symbols: its bits, unless k is given.
import { MAX_LETTERED_K, defaultAlphabet, type Alphabet } from '../../core/alphabet.js';
import { InputError, quote } from '../../core/errors.js';
import { roomyN } from '../../core/verify/length.js';
import { checkSequenceCount, writtenAs } from '../cells/cells.js';
import { fitness } from '../cells/fitness.js';
import { MIB, type TextFile } from '../file.js';
import { integersIn, type Integer } from '../code/integers.js';
import { omitted, type Hints, type Reading, type Written } from '../reading.js';

const LIMIT = 4 * MIB;
/** Changing the base takes more than linear time, except between powers of two. */
const MAX_CONVERTED = 100_000;
/** Below this many bits, too many numbers are a sequence by chance for an unmarked one to be taken so unasked. */
const TELLING_BITS = 32;
/** Short text with more different digits than this is more likely a number than a sequence. */
const FEW_DIGITS = 4;
/** Longer unmarked text is taken for a number only if that makes it valid. */
const USUAL_BITS = 256;
const MAX_PADDING = 256;
/** The hex digits of a 32-bit and a 64-bit register. */
const REGISTER_DIGITS = [8, 16];

const NAMES: Readonly<Record<number, string>> = { 2: 'binary', 8: 'octal', 10: 'decimal', 16: 'hex' };
const PREFIXES: Readonly<Record<number, string>> = { 2: '0b', 8: '0o', 10: '', 16: '0x' };

const isPowerOfTwo = (value: number): boolean => (value & (value - 1)) === 0;

/** The digits in base k, with each number of leading zeros that could be meant, the likeliest first. */
function expansionsOf({ radix, digits, bits }: Integer, k: number, { n, partial }: Hints): string[] {
  if (digits.length > MAX_CONVERTED && !(isPowerOfTwo(radix) && isPowerOfTwo(k))) {
    throw new InputError('file', `has a number of more than ${MAX_CONVERTED} digits. Write it in hex, or as symbols.`);
  }
  if (bits !== undefined && bits > digits.length * Math.log2(radix) + MAX_PADDING) {
    throw new InputError('file', `has a number that is ${bits} bits wide, nearly all of them leading zeros.`);
  }
  const significant = radix === k ? digits.replace(/^0+(?=.)/, '') : BigInt(PREFIXES[radix] + digits).toString(k);
  const written = radix === 10 && !bits ? 0 : Math.floor((bits ?? digits.length * Math.log2(radix)) / Math.log2(k));
  const least = roomyN(significant.length, k);
  const full = k ** least;
  // A full sequence has at most n leading zeros. Printing a number drops them, and a wider register adds more.
  const isBare = radix === 10 || !digits.startsWith('0');
  const isRegister = radix === 16 && (REGISTER_DIGITS.includes(digits.length) || digits.length === 1);
  const mayBeFull =
    bits === undefined && (isBare || isRegister) && full - significant.length <= least && (n ?? least) === least;
  const isExact = radix !== 10 && (partial === true || (radix === k && n === undefined));
  const lengths = mayBeFull ? (isExact ? [written, full] : [full, written]) : [written || (n === least ? full : 0)];
  return [...new Set(lengths.map((length) => significant.padStart(length, '0')))];
}

function noteOn({ radix, digits, bits }: Integer, expansion: string, k: number): string {
  const unit = k === 2 ? 'bits' : `digits in base ${k}`;
  const written = bits ?? (radix === 10 ? undefined : digits.length * Math.log2(radix));
  const zeros = /^0*/.exec(expansion)![0].length;
  const isChanged = written !== expansion.length * Math.log2(k) && zeros > 0;
  const padding = isChanged ? `, taken to have ${zeros} leading zero${zeros > 1 ? 's' : ''}` : '';
  return `The symbols are the ${unit} of a ${NAMES[radix]} number, the highest first${padding}.`;
}

/** Whether digits with nothing to mark them as a number could be one: they have as many bits as a full sequence. */
function couldBeMeant({ digits }: Integer, expansion: string, k: number, hints: Hints): boolean {
  const isFull = expansion.length === k ** roomyN(expansion.length, k);
  const isAsked = hints.n !== undefined || hints.k !== undefined || hints.alphabet !== undefined;
  const areSymbols = new Set(digits).size <= k;
  return isFull && !areSymbols && (isAsked ? k === 2 : expansion.length >= TELLING_BITS);
}

/** The first expansion that is a De Bruijn sequence, or else the likeliest. */
function expansionOf(integer: Integer, k: number, hints: Hints): string {
  const expansions = expansionsOf(integer, k, hints);
  return (expansions.length > 1 && expansions.find((digits) => fitness(digits, hints) === 1)) || expansions[0]!;
}

function spelledIn(alphabet: Alphabet, digits: string, name: string | undefined): Written {
  const written = writtenAs(digits, name);
  return { name, open: (encode) => written.open((digit) => encode(alphabet[parseInt(digit, alphabet.length)]!)) };
}

/** How far to trust the reading of digits that nothing marks as a number. */
function asGuess(reading: Reading, { digits, radix }: Integer, bitCount: number, hints: Hints): Reading {
  // Asked for bits, a string that is mostly other digits can only be a number.
  const isAskedForBits = (hints.k ?? hints.alphabet) !== undefined;
  if (isAskedForBits && digits.replace(/[01]/g, '').length * 2 >= digits.length) return reading;
  if (new Set(digits).size <= FEW_DIGITS || bitCount > USUAL_BITS) return { ...reading, isUnlikely: true };
  const reason = `${quote(digits)} could be symbols or a ${NAMES[radix]} number, and is valid as neither.`;
  return { ...reading, doubt: new InputError('file', `${reason} Give the kind option: text or integer.`) };
}

export async function readInteger(file: TextFile, hints: Hints): Promise<Reading[] | string> {
  const [glimpse] = integersIn(file.head).integers;
  if (!glimpse) return 'it holds no number as source code writes one.';
  const isSure = glimpse.isMarked || hints.isForced;
  if (!isSure && file.size > MAX_CONVERTED) return 'it is too long.';
  const { integers, rest } = integersIn(await file.whole(LIMIT, 'one number'));
  const [first] = integers;
  const k = hints.alphabet?.length ?? hints.k ?? 2;
  if (!first || k > MAX_LETTERED_K) return `it holds no number in a base up to ${MAX_LETTERED_K}.`;
  checkSequenceCount(integers.length);

  const alphabet = hints.alphabet ?? defaultAlphabet(k);
  const expansions = integers.map((integer) => expansionOf(integer, k, hints));
  const digits = expansions[0]!;
  const reading: Reading = {
    sequences: integers.map(({ name }, i) =>
      spelledIn(alphabet, expansions[i]!, integers.length > 1 ? name : undefined),
    ),
    leftOut: omitted(rest),
    alphabet,
    note: noteOn(first, digits, k),
  };
  if (!isSure)
    return couldBeMeant(first, digits, k, hints)
      ? [asGuess(reading, first, digits.length, hints)]
      : 'it is a string of symbols.';
  const mayBePadded = hints.partial && first.radix === 16 && first.bits === undefined && digits.startsWith('0');
  const reason = 'is in hex, which does not show how many of its leading zeros belong to a ring. Write it in binary.';
  return [{ ...reading, doubt: mayBePadded ? new InputError('file', reason) : undefined }];
}
