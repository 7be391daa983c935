// Finds the integer constants and the tables of integers that source code declares.
import { TYPE_SUFFIX } from '../numbers.js';

const NUMBER = String.raw`(?:0x[\da-f][\da-f_']{0,80}?|0b[01][01_']{0,160}?|\d[\d_']{0,52}?)${TYPE_SUFFIX}\b`;
const ONE_NUMBER = new RegExp(`^${NUMBER}$`, 'i');
const SUFFIX = new RegExp(`${TYPE_SUFFIX}$`, 'i');
/** Up to three of `(unsigned long)`, `UINT64_C(`, `static_cast<u64>(`, `np.uint64(` and a bare bracket. */
const CASTS = String.raw`(?:\(\w+(?: \w+){0,3}\)\s*|(?:np\.)?[\w:<>]{0,40}\(){0,3}`;
/** `name = 0x17` with any type, `name {0x17}`, and `#define name 0x17`. */
const DEFINITION = new RegExp(
  String.raw`\b(\w+)(?:(?:\s*:\s*\w+| +u?int\d*)?\s*=\s*| +| *\{(?=[^,{}]{1,120}\}))${CASTS}(${NUMBER})\)*\s*[;,}\n]`,
  'gi',
);
/** C has no literal of 128 bits, so it writes `(u128)high << 64 | low`. */
const HALVES = new RegExp(String.raw`\b(${NUMBER})\)*\s*<<\s*64\)*\s*[|+]\s*${CASTS}(${NUMBER})`, 'gi');
const TABLE = /[[{(]\s*((?:-?\w+\s*,\s*){7,256}(?:-?\w+\s*)?)[\]})]/g;
/** The name in the declaration that comes before a table. */
const TABLE_NAME = /\b(\w+)\s*(?:\[\w*\]\s*)?(?::(?!:)[^=]{0,40})?=[^=]*$|\b(\w+)\s*(?:\[\w*\]\s*)?$/;

interface Declaration {
  readonly name: string;
  /** Its offset in the code. */
  readonly at: number;
}

export interface Constant extends Declaration {
  readonly value: bigint;
}

export interface Table extends Declaration {
  readonly entries: readonly number[];
}

const parseLiteral = (literal: string): bigint => BigInt(literal.replace(SUFFIX, '').replace(/[_']/g, ''));

/** The value of a word, if it is an integer literal. */
export const literalValue = (word: string): bigint | undefined =>
  ONE_NUMBER.test(word) ? parseLiteral(word) : undefined;

/** Writes each constant that is made of two 64-bit halves as one literal. */
export const joinHalves = (code: string): string =>
  code.replace(HALVES, (_, high: string, low: string) => String((parseLiteral(high) << 64n) | parseLiteral(low)));

export function constantsIn(code: string): Constant[] {
  return Array.from(code.matchAll(DEFINITION), ({ 1: name, 2: literal, index: at }) => ({
    name: name!,
    at,
    value: parseLiteral(literal!),
  }));
}

export function tablesIn(code: string): Table[] {
  return Array.from(code.matchAll(TABLE)).flatMap(({ 1: items, index: at }) => {
    const entries = items!.match(/[-\w]+/g)!.map((item) => parseInt(item, /^0x/i.test(item) ? 16 : 10));
    if (entries.some(Number.isNaN)) return [];
    const before = code
      .slice(Math.max(at - 120, 0), at)
      .split(/[{}]|;\s*\n/)
      .at(-1)!;
    const [, assigned, declared] = TABLE_NAME.exec(before) ?? [];
    return { name: assigned ?? declared ?? '', at, entries };
  });
}

/**
 * Gives a function that finds what a name means at an offset: its last declaration before that offset, or else its first
 * after it. The offsets that it is asked about must not decrease.
 */
export function resolver<T extends Declaration>(all: readonly T[]): (name: string, at: number) => T | undefined {
  const current = new Map(all.toReversed().map((one) => [one.name, one]));
  let next = 0;
  return (name, at) => {
    for (; next < all.length && all[next]!.at < at; next++) current.set(all[next]!.name, all[next]!);
    return current.get(name);
  };
}
