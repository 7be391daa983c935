// Finds each multiplication whose result is shifted right, and what the code round it shows of its purpose.
import { SCAN_FORMS, type ScanForm } from '../../core/bit-scan.js';
import { amount } from '../../core/formats/phrases.js';
import { refusal } from '../refusals.js';

/** Keeps the search for bit scans to a few seconds. */
const MAX_PRODUCTS = 5000;
/** How many characters before and after a product are searched for its table and its form, and for a use of its macro. */
const REACH = { before: 160, after: 80, macro: 2000 };

/** A pattern for brackets that are nested `depth` deep at most, with `character` matching whatever else is in them. */
const brackets = (character: string, depth: number): string =>
  String.raw`\((?:${character}${depth > 1 ? `|${brackets(character, depth - 1)}` : ''}){0,60}\)`;

/** `a *`, `a *=` or `wrapping_mul(`. */
const MULTIPLY = String.raw`(?<![\w'])[\w']+\)*\s*\*(?!\s*/)|\)\s*\*|\*=|mul\(`;
const OTHER_FACTOR = `(?:[^;{}*(]|${brackets('[^;{}*()]', 3)}){1,80}?`;
/** The shift may be up to three statements later. */
const SHIFT = String.raw`(?:;[^;{}*]{1,60}?){0,3}?(?:>>>?=?|\bshr\b)`;
/** `27`, `BITS - 5` or `(sizeof(x) * 8 - 5)`, after any cast. */
const DISTANCE = String.raw`(?:\(\w+\)(?=\s*[\w(])|[\w.]+(?=\(\d+\)))?\s*(${brackets('[^;{}()]', 2)}|\w+(?:\s*-\s*\w+)?)`;
const PRODUCT = new RegExp(String.raw`((?:${MULTIPLY})${OTHER_FACTOR})${SHIFT}\s*${DISTANCE}`, 'g');

/** A name that is indexed or passed on, and not declared. */
const LOOKUP = /\b\w+(?=\s*[[)](?![^;\n]*[^=!<>]=[^=]))/g;
const MACRO = /#\s*define\s+(\w+)\(.*$/;

/** `v & -v`, however a language has to write it. */
const KEEPS_LOWEST = /&\s*\(*(?:\w+\)\s*\(*)?(?:-|0\w*\)?\s*-|~\w+\s*\+\s*1)|wrapping_neg/;
/** `v ^ (v - 1)`, or a last `v |= v >> 16` that fills the bits below the highest. */
const FILLS_BELOW = /\^=?\s*\(*\*?\w+\s*-\s*1|\|=?\s*\(?\w+\s*>>>?\s*\d+\)?[;\n][^;+^&~-]*$/;

const TRICKS = { lowest: KEEPS_LOWEST, highest: FILLS_BELOW };
const BIT_OPERATOR = /[&|^+]|<<|>>/;

/** `(v & -v) * factor`, whatever becomes of the product. */
const TIMES_LOWEST = new RegExp(String.raw`(?:${KEEPS_LOWEST.source})[\w\s()]{0,20}\)\s*\*[\s(]{0,20}(\w[\w']*)`, 'g');

export interface Product {
  /** Its offset in the code. */
  readonly at: number;
  /** The names and literals in its factors. */
  readonly words: readonly string[];
  /** How far it is shifted, as the code writes that. */
  readonly distance: string;
  readonly form: ScanForm | undefined;
  /** Whether its block of code isolates a bit or fills the bits below one, as every scan does. */
  readonly followsBitTrick: boolean;
  /** The names that are indexed near it, and those of them that are in its own block. */
  readonly lookups: readonly string[];
  readonly ownLookups: readonly string[];
}

/** The form that the last statement of a block shows, or else the statement before that. */
function formIn(block: string): ScanForm | undefined {
  const statements = block.split(/;\s*|\n/);
  for (const text of [statements.at(-1)!, statements.slice(-2).join(';')]) {
    const form = SCAN_FORMS.find((one) => TRICKS[one].test(text));
    if (!form) continue;
    // `((v ^ (v - 1)) & v) * c` begins as one form, and is the other.
    const [rest] = text
      .split(TRICKS[form])
      .at(-1)!
      .split(/\*|mul\(/);
    return BIT_OPERATOR.test(rest!) ? undefined : form;
  }
  return undefined;
}

/** If `before` ends inside the definition of a macro, the first line of `later` that uses the macro. */
function macroUse(before: string, later: string): string {
  const name = MACRO.exec(before)?.[1];
  return (name && later.split('\n').find((line) => line.includes(`${name}(`))) ?? '';
}

/** The names and literals by which code multiplies a word's lowest set bit. */
export const lowestBitFactorsIn = (code: string): Set<string> =>
  new Set(Array.from(code.matchAll(TIMES_LOWEST), ([, factor]) => factor!));

export function productsIn(code: string): Product[] {
  const matches = Array.from(code.matchAll(PRODUCT));
  if (matches.length > MAX_PRODUCTS)
    throw refusal(`has more than ${amount(MAX_PRODUCTS)} shifted products, which is too many to check.`);
  return matches.map(({ 0: product, 1: factors, 2: distance, index: at }) => {
    const factorsEnd = at + factors!.length;
    const end = at + product.length;
    const before = code.slice(Math.max(at - REACH.before, 0), factorsEnd);
    const after = code.slice(factorsEnd, end + REACH.after);
    const use = macroUse(before, code.slice(end, end + REACH.macro));
    const block = before.split(/[{}]/).at(-1)!;
    const lookupsIn = (...texts: string[]): string[] => [...texts, use].join(';').match(LOOKUP) ?? [];
    return {
      at,
      words: factors!.match(/\w[\w']*/g) ?? [],
      distance: distance!,
      form: formIn(block) ?? formIn(use),
      followsBitTrick: Object.values(TRICKS).some((trick) => trick.test(block) || trick.test(use)),
      lookups: lookupsIn(before, after),
      ownLookups: lookupsIn(block, after.split(/[{}]/)[0]!),
    };
  });
}
