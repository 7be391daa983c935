// Numbers as programs and spreadsheets write them, and the ways in which they lose them.
import { quote, type InputError } from '../core/errors.js';
import { refusal } from './refusals.js';

/** What C, Java, R, Rust, Julia and JavaScript put after a number to give its type. */
export const TYPE_SUFFIX = '(?:[uU]?[lL]{0,2}|[lL]{1,2}[uU]|_?[ui](?:8|16|32|64|128|size)|n)';

const DECIMAL = /^[+-]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const TYPED = new RegExp(`^(-?\\d+(?:\\.\\d*)?)(?:${TYPE_SUFFIX}|[fF]|_?f32|_?f64|f0)$`);
/** Verilog's `1'b0` and `4'd10`, and `0b1`. */
const BASED = /^(?:\d*'|0(?=b))([bdh])([\da-f]{1,8})$/i;
const RADIXES: Readonly<Record<string, number>> = { b: 2, d: 10, h: 16 };

/** A number of a million or more in exponent form: too large for a symbol, so a string of digits that was rounded. */
const ROUNDED = /^\d(?:[.,]\d+)?e\+?(?:0?[6-9]|0?[1-9]\d+)$/i;

const MISSING = /^"?(?:NaN|NA|N\/A|null|None|-?inf(?:inity)?|#[A-Z/0]{3,6}[!?]?)"?$/i;

/** What programs and spreadsheets write for a value that they lack. */
export const isMissing = (text: string): boolean => MISSING.test(text.trim()) && !/^#[a-z]+$/i.test(text.trim());

export const isNumber = (text: string): boolean => DECIMAL.test(text);

const valueOf = (number: string): number => Number(number.replace(',', '.'));

/** `1` for `1.0`, `1,00`, `1.`, `+1` and `1.000e+00`; any other text as it is. */
export function plainNumber(text: string): string {
  if (!isNumber(text) || /^-?\d+$/.test(text) || /^\d+e\d+$/i.test(text)) return text;
  return Number.isSafeInteger(valueOf(text)) ? String(valueOf(text)) : text;
}

/** Strips a literal's type, so that `1L`, `1u8`, `1.0f` and `1'b1` are all one. Hex bytes stay, as an alphabet may use them. */
export function plainLiteral(text: string): string {
  const [, base, digits] = BASED.exec(text) ?? [];
  if (base) return String(parseInt(digits!, RADIXES[base.toLowerCase()]));
  return TYPED.exec(text)?.[1] ?? text;
}

/** Refuses a string of digits that a spreadsheet has rounded to a form like 1.11101E+15. */
export function refusalIfRounded(values: readonly string[]): InputError | undefined {
  const text = values.find((value) => value.length > 3 && ROUNDED.test(value) && /[.,+]/.test(value));
  if (text === undefined) return undefined;
  const advice = 'Its digits are lost: keep them as text, or one in each cell, and save the file again.';
  return refusal(`has ${quote(text)}, which looks like a string of digits rounded to a number. ${advice}`);
}
