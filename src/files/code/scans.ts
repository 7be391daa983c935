// Finds the bit scans in a whole file of C, C++, Go, Rust, Java or C#. A scan is a constant that is multiplied, with the
// product shifted down to its top bits: by 27 for 32 bits, or by 58 for 64.
import { SCAN_WIDTHS, type Scan, type UncheckedScan } from '../../core/bit-scan.js';
import {
  constantsIn,
  joinHalves,
  literalValue,
  resolver,
  tablesIn,
  type Constant,
  type Table,
} from './declarations.js';
import { lowestBitFactorsIn, productsIn, type Product } from './products.js';

const COMMENT_OR_STRING = /\/\*[^]*?(?:\*\/|$)|\/\/.*|"(?:[^"\\\n]|\\.)*"/g;
/** JavaScript's way to cut a number to 32 bits, which shifts nothing. */
const AS_UNSIGNED = />>> ?0\b/g;
const DE_BRUIJN = /bruijn/i;
/** A narrower product is ordinary arithmetic, unless it indexes a table of that width. */
const TELLING_WIDTH = 32;

export interface FoundScans {
  readonly scans: (Scan & { readonly name?: string | undefined })[];
  readonly unchecked: UncheckedScan[];
}

/** A literal, which has no name, or a declared constant. */
type Value = Pick<Constant, 'value'> & Partial<Constant>;
type Evaluate = (word: string) => Value | undefined;

const shiftFor = (bits: number): number => bits - Math.log2(bits);
const lengthOf = (value: bigint): number => value.toString(2).length;

/** One run of ones, such as 0xFFFFFFFF or 0xF8000000, with which code cuts a product to its width. */
const isMask = ({ value }: Value): boolean => /^1+0*$/.test(value.toString(2));

/** Whether a constant is of this width, and not of a smaller one. */
const fits = (value: bigint, bits: number): boolean => lengthOf(value) <= bits && lengthOf(value) > bits / 2;
const widthOf = (value: bigint): number | undefined => SCAN_WIDTHS.find((bits) => fits(value, bits));

/** A scan's constant of 2ⁿ bits begins with n or n-1 zeros, as a hash function's hardly ever does. */
const hasScanZeros = (value: bigint, bits: number): boolean => [0, 1].includes(lengthOf(value) - shiftFor(bits));

/** Whether a table lists all the places of a word of 32 bits or more, and not in order. */
function listsPlaces({ entries }: Table): boolean {
  const places = new Set(entries);
  const bits = SCAN_WIDTHS.findLast((width) => width <= places.size) ?? 0;
  const isShuffled = entries.some((entry, i) => entry < entries[i - 1]!);
  return bits >= TELLING_WIDTH && isShuffled && entries.every((entry) => entry <= bits);
}

/**
 * The width of the scan that shifts by this distance, or 0 if none does. Of `sizeof(x) * 8 - 5`, the 5 is enough to tell.
 * Gives nothing if the distance cannot be worked out.
 */
function widthShiftedBy(distance: string, evaluate: Evaluate): number | undefined {
  const terms = distance.replace(/[()\s]/g, '').split('-');
  const [whole, less] = terms.map((term) => evaluate(term)?.value);
  if (terms.length > 2 || (terms.length === 2 ? less : whole) === undefined) return undefined;
  const isShiftOf = (bits: number): boolean =>
    whole === undefined ? Math.log2(bits) === Number(less) : shiftFor(bits) === Number(whole - (less ?? 0n));
  return SCAN_WIDTHS.find(isShiftOf) ?? 0;
}

const nameOf = ({ name, value }: Value): string => name ?? `0x${value.toString(16).toUpperCase()}`;

/** What one product is: a scan, something like one that cannot be checked, or neither. */
function classify(product: Product, evaluate: Evaluate, tableNamed: (name: string) => Table | undefined): FoundScans {
  const { words, distance, form } = product;
  const shifted = widthShiftedBy(distance, evaluate);
  const factors = words
    .flatMap((word) => evaluate(word) ?? [])
    .sort((a, b) => Number(isMask(a)) - Number(isMask(b)) || lengthOf(b.value) - lengthOf(a.value));
  const factor = factors.find(({ value }) => widthOf(value) && (shifted === undefined || fits(value, shifted)));
  const isNamedSo = words.some((word) => DE_BRUIJN.test(word));

  if (factor) {
    const bits = widthOf(factor.value)!;
    // A hash function multiplies and shifts too, and may stand next to a function that has a table.
    const hasSigns = form !== undefined || isNamedSo || (shifted !== undefined && hasScanZeros(factor.value, bits));
    const table = [...product.ownLookups, ...(hasSigns ? product.lookups : [])]
      .map(tableNamed)
      .find((one) => one && Math.abs(one.entries.length - bits) < bits / 4);
    const isPlainScan = form !== undefined && shifted === bits && !isMask(factor);
    if (table || isPlainScan || (bits >= TELLING_WIDTH && hasSigns)) {
      const scans = [{ name: factor.name, constant: factor.value, bits, form, table, isInCode: true }];
      const reason = `is the shift of a scan, and should be ${shiftFor(bits)}`;
      return { scans, unchecked: shifted === undefined ? [{ name: distance, reason }] : [] };
    }
  }

  const [largest] = factors;
  const bits = largest && widthOf(largest.value);
  const table = product.ownLookups.map(tableNamed).find((one) => one && listsPlaces(one));
  const isWide = Math.max(bits ?? 0, shifted ?? 0) >= TELLING_WIDTH;
  if (!isNamedSo && !(isWide && (table || product.followsBitTrick))) return { scans: [], unchecked: [] };
  if (bits && !factor) {
    const reason = `is shifted by ${distance}, where a plain scan of ${bits} bits shifts by ${shiftFor(bits)}`;
    return { scans: [], unchecked: [{ name: nameOf(largest), reason }] };
  }
  const name = factor ? nameOf(factor) : (words.find((word) => DE_BRUIJN.test(word)) ?? words.at(-1) ?? '*');
  const reason = factor ? 'is used in a way that I cannot follow' : 'is a factor whose value I cannot find';
  return { scans: [], unchecked: [{ name, reason }] };
}

/** With no code to use them, a constant and a table of places go together if there is one of each. */
function pairUp(constants: readonly Constant[], tables: readonly Table[]): FoundScans['scans'] {
  const [table, ...others] = tables.filter(({ entries }) => new Set(entries).size * 2 > entries.length);
  const bits = table?.entries.length ?? 0;
  const [constant, ...rivals] = constants.filter(({ value }) => fits(value, bits));
  const isPair = constant && SCAN_WIDTHS.includes(bits) && others.length + rivals.length === 0;
  return isPair ? [{ name: constant.name, constant: constant.value, bits, table }] : [];
}

export function scansIn(source: string): FoundScans {
  const code = joinHalves(`${source.replace(COMMENT_OR_STRING, '').replace(AS_UNSIGNED, '')}\n`);
  const [constants, tables] = [constantsIn(code), tablesIn(code)];
  const [constantAt, tableAt] = [resolver(constants), resolver(tables)];
  const found = productsIn(code).map((product) => {
    const evaluate: Evaluate = (word) => {
      const value = literalValue(word);
      return value === undefined ? constantAt(word, product.at) : { value };
    };
    return classify(product, evaluate, (name) => tableAt(name, product.at));
  });
  const unchecked = found.flatMap((one) => one.unchecked);
  let scans = found.flatMap((one) => one.scans);
  if (scans.length + unchecked.length === 0) scans = pairUp(constants, tables);
  if (scans.length === 0) return { scans, unchecked };

  const checked = new Set(scans.flatMap(({ constant, table }) => [constant, String(table?.entries)]));
  const factors = lowestBitFactorsIn(code);
  const suspects: Value[] = [
    ...constants.filter(({ name }) => DE_BRUIJN.test(name) || factors.has(name)),
    ...[...factors].map((word) => ({ value: literalValue(word) ?? 0n })),
  ];
  const unused = [
    ...suspects.filter(({ value }) => lengthOf(value) > TELLING_WIDTH / 2 && !checked.has(value)).map(nameOf),
    ...tables
      .filter((table) => listsPlaces(table) && !checked.has(String(table.entries)))
      .map(({ name }) => name || '{…}'),
  ].map((name) => ({ name, reason: 'may belong to a scan, but to none that I checked' }));
  // A name is listed once, with the first reason that was found.
  const all = [...unchecked, ...unused];
  const firsts = new Map(all.toReversed().map((one) => [one.name, one]));
  return { scans, unchecked: all.filter((one) => firsts.get(one.name) === one) };
}
