import { InputError, quote } from '../errors.js';
import { QUOTES, narrow, tidy, withoutEnds } from './text.js';

/** Room for every offset: the longest sequence has 256²⁵⁶ symbols, a number of 617 digits. */
const MAX_DIGITS = 1000;

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const WHOLE = /^(?:\d+(?:_\d+)*|[1-9]\d{0,2}(?:([, '’])\d{3}(?:\1\d{3})*|(?:\.\d{3}){2,})|[1-9]\d?(?:,\d\d)+,\d{3})$/;
const PREFIXED = /^0(?:x[\da-f]+|b[01]+|o[0-7]+)$/;
const SCIENTIFIC = /^(\d+)(?:\.(\d+))?e\+?(\d+)$/;
const POWER = /^(?:(\d+) ?[*×] ?)?(\d+) ?(?:\^|\*\*) ?(\d+)(?: ?([+-]) ?(\d+))?$/;

function magnitude(text: string, isNegative: boolean, refuse: (reason: string, fix?: string) => never): bigint {
  const tooLarge = `is too large: a number may have ${MAX_DIGITS} digits.`;
  const power = (base: string, exponent: string): bigint => {
    const digits = Math.log10(Math.max(Number(base), 2)) * Number(exponent);
    return digits < MAX_DIGITS ? BigInt(base) ** BigInt(exponent) : refuse(tooLarge);
  };
  if (text.length > 4 * MAX_DIGITS) refuse(tooLarge);
  if (WHOLE.test(text)) return BigInt(text.replace(/\D/g, ''));
  if (PREFIXED.test(text.replaceAll('_', ''))) return BigInt(text.replaceAll('_', ''));

  const scientific = SCIENTIFIC.exec(text);
  if (scientific) {
    const [, whole, fraction = '', exponent] = scientific;
    const scaled = BigInt(whole! + fraction) * power('10', exponent!);
    const divisor = 10n ** BigInt(fraction.length);
    return scaled % divisor === 0n ? scaled / divisor : refuse('is not a whole number.');
  }
  const parts = POWER.exec(text);
  if (parts) {
    const [, factor = '1', base, exponent, sign, term = '0'] = parts;
    // In -2^3+1 the minus applies only to the power. The caller negates the whole result, so the term's sign flips here.
    return BigInt(factor) * power(base!, exponent!) + ((sign === '-') !== isNegative ? -BigInt(term) : BigInt(term));
  }
  if (/^\d{1,3}\.\d{3}$/.test(text)) {
    const thousands = `${isNegative ? '-' : ''}${text.replace('.', '')}`;
    refuse('is ambiguous: the dot could mark thousands or decimals. Write it without one.', thousands);
  }
  return refuse('is not a whole number. These all work: 1000000, 1,000,000, 1e6, 2**20, 0x100000.');
}

/** Reads a whole number such as `1,000,000`, `1e6`, `10^6`, `2**20-1` or `0x100000`. */
export function parseNumber(text: string, option = 'number'): bigint {
  const refuse = (reason: string, fix?: string): never => {
    throw new InputError(option, `${quote(text)} ${reason}`, fix === undefined ? undefined : { [option]: fix });
  };
  const bare = withoutEnds(narrow(tidy(text, option)).toLowerCase().replace(/[−–]/g, '-'), QUOTES);
  const plain = bare.replace(
    /[⁰¹²³⁴-⁹]+/g,
    (run) => `^${Array.from(run, (char) => SUPERSCRIPTS.indexOf(char)).join('')}`,
  );
  const isNegative = plain.startsWith('-');
  const value = magnitude(plain.replace(/^[+-] ?/, ''), isNegative, refuse);
  if (value >= 10n ** BigInt(MAX_DIGITS)) refuse(`is too large: a number may have ${MAX_DIGITS} digits.`);
  return isNegative ? -value : value;
}
