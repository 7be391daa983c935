// Finds the bit scans in a whole file of C, C++, Go, Rust, Java or C#. A scan is a constant that is multiplied, with the
// product shifted down to its top bits: by 27 for 32 bits, or by 58 for 64.
import { SCAN_WIDTHS, type Scan, type ScanForm } from '../../core/bit-scan.js';
import { TYPE_SUFFIX } from '../numbers.js';
import { refusal } from '../refusals.js';

const COMMENT_OR_STRING = /\/\*[^]*?(?:\*\/|$)|\/\/.*|"(?:[^"\\\n]|\\.)*"/g;
const NUMBER = String.raw`(?:0x[\da-f][\da-f_']{0,40}?|\d[\d_']{0,40}?)${TYPE_SUFFIX}\b`;
/** `name = 0x17`, with any type and any cast or macro, and `#define name 0x17`. */
const DEFINITION = new RegExp(
  String.raw`\b(\w+)(?:(?:\s*:\s*\w+| +u?int\d*)?\s*=\s*| +)(?:\(\w+\)\s*|\w*\()?(${NUMBER})\)*\s*[;,\n]`,
  'gi',
);
const TABLE = /[[{(]\s*((?:-?\w+\s*,\s*){7,256}(?:-?\w+\s*)?)[\]})]/g;
/** The name in the declaration that comes before a table. */
const TABLE_NAME = /(\w+)\s*(?:\[\w*\]\s*)?(?::(?!:)[^=]{0,40})?=[^=]*$|(\w+)\s*(?:\[\w*\]\s*)?$/;
/** The rest of a statement's line from a multiplication's first factor, up to the shift. */
const PRODUCT =
  /(?:(?<![\w'])[\w']+\s*\*(?!\s*\/)|\)\s*\*|\*=|mul\()[^;{}*]{1,80}?(?:;[^;{}*]{1,60}?)?>>>?=?\s*(?:\(\w+\))?\(*(\d+)(?:\s*-\s*(\d+))?/g;

/** Each is compared with every table and constant of its file. */
const MAX_PRODUCTS = 500;

/** A name that is indexed or passed on, and not declared. */
const LOOKUP = /\w+(?=\s*[[)](?![^;\n]*[^=!<>]=[^=]))/g;

/** `v & -v`, however a language has to write it. */
const KEEPS_LOWEST = /&\s*\(*(?:\w+\)\s*\(*)?(?:-|0\w*\)?\s*-|~\w+\s*\+\s*1)|wrapping_neg/;
/** `v ^ (v - 1)`, or a last `v |= v >> 16` that fills the bits below the highest. */
const FILLS_BELOW = /\^=?\s*\(*\w+\s*-\s*1|\|=?\s*\(?\w+\s*>>>?\s*\d+\)?[;\n][^;+^&~-]*$/;

const valueOf = (number: string): bigint =>
  BigInt(number.replace(new RegExp(`${TYPE_SUFFIX}$`, 'i'), '').replace(/[_']/g, ''));

interface Named {
  readonly name: string;
  readonly at: number;
}

/** Of those with one name, the last before a place, or else the first after it. */
const inScope = <T extends Named>(all: readonly T[], at: number): T | undefined =>
  all.findLast((one) => one.at < at) ?? all[0];

function tablesIn(code: string): (Named & { entries: number[] })[] {
  return Array.from(code.matchAll(TABLE)).flatMap(({ 1: items, index: at }) => {
    const entries = items!
      .match(/[-\w]+/g)!
      .map((item) => (/^0x/i.test(item) ? parseInt(item, 16) : parseInt(item, 10)));
    const before = code
      .slice(Math.max(at - 120, 0), at)
      .split(/[{}]|;\s*\n/)
      .at(-1)!;
    const [, assigned, declared] = TABLE_NAME.exec(before) ?? [];
    return entries.some(Number.isNaN) ? [] : { name: assigned ?? declared ?? '', at, entries };
  });
}

/** The form that the statement with the multiplication shows, or else the statement before it. */
function formIn(before: string): ScanForm | undefined {
  const statements = before
    .split(/[{}]/)
    .at(-1)!
    .split(/;\s*|\n/);
  for (const text of [statements.at(-1)!, statements.slice(-2).join(';')]) {
    if (KEEPS_LOWEST.test(text)) return 'lowest';
    if (FILLS_BELOW.test(text)) return 'highest';
  }
  return undefined;
}

export function scansIn(source: string): (Scan & { name?: string | undefined })[] {
  const code = `${source.replace(COMMENT_OR_STRING, '')}\n`;
  const tables = tablesIn(code);
  const definitions = Array.from(code.matchAll(DEFINITION), ({ 1: name, 2: number, index: at }) => ({
    name: name!,
    at,
    constant: valueOf(number!),
  }));
  /** A constant for this many bits has at most log₂ of them as leading zeros. */
  const fits = (constant: bigint, bits: number): boolean =>
    constant >> BigInt(bits) === 0n && constant >> BigInt(bits / 2) > 0n;

  const products = Array.from(code.matchAll(PRODUCT));
  if (products.length > MAX_PRODUCTS)
    throw refusal(`has more than ${MAX_PRODUCTS} shifted products, which is too many to check.`);
  const scans = products.flatMap(({ 0: product, 1: shift, 2: less = 0, index: at }) => {
    const bits = SCAN_WIDTHS.find((width) => width - Math.log2(width) === Number(shift) - Number(less)) ?? 0;
    const factors = (product.split('>>')[0]!.match(/[\w']+/g) ?? []).map((word) =>
      new RegExp(`^${NUMBER}$`, 'i').test(word)
        ? { name: undefined, constant: valueOf(word) }
        : inScope(
            definitions.filter(({ name }) => name === word),
            at,
          ),
    );
    const factor = factors.find((one) => one && fits(one.constant, bits));
    if (!factor) return [];
    const near = new Set(code.slice(Math.max(at - 160, 0), at + product.length + 80).match(LOOKUP));
    const named = tables.filter(({ name, entries }) => near.has(name) && Math.abs(entries.length - bits) < bits / 4);
    const table = inScope(named, at);
    const form = formIn(code.slice(Math.max(at - 160, 0), at + product.lastIndexOf('>>')));
    // A hash function multiplies and shifts too.
    const isScan = table !== undefined || (bits >= 32 && (form !== undefined || /bruijn/i.test(factor.name ?? '')));
    return isScan ? { name: factor.name, constant: factor.constant, bits, form, table } : [];
  });
  if (scans.length > 0) return scans;

  // With no code to use them, a constant and a table of places go together if there is one of each.
  const [table, ...others] = tables.filter(({ entries }) => new Set(entries).size * 2 > entries.length);
  const bits = table?.entries.length ?? 0;
  const constants = definitions.filter(({ constant }) => fits(constant, bits));
  return SCAN_WIDTHS.includes(bits) && others.length === 0 && constants.length === 1
    ? [{ ...constants[0]!, bits, table }]
    : [];
}
