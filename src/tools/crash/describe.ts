// What `crash` says besides its offsets: a warning about filler, and what to check when nothing fits.
import { amount } from '../../core/formats/phrases.js';
import type { Bytes } from '../../core/parse/bytes.js';
import { spellByte } from '../../core/parse/ranges.js';
import { PATTERN_NAMES } from '../../core/patterns.js';
import { present, type Style } from '../tool.js';
import { describeMatches, onMatch, rivalsIn, type CrashText } from './notes.js';
import { USUAL_LENGTH } from './offsets.js';
import { CONTROL_VALUES, type CrashSearch } from './search.js';

/** "eip is the letter A (0x41) over and over" */
function describeFiller({ name = 'The value', values }: Bytes, style: Style): string {
  const byte = values.find(Boolean)!;
  const char = String.fromCharCode(byte);
  const shown = /[!-~]/.test(char) ? `${style.show(char)} (${spellByte(byte)})` : spellByte(byte);
  return `${name} is the byte ${shown} over and over`;
}

const onStack = (style: Style): string =>
  `On 64-bit x86 the pattern never reaches rip, and the return address is on top of the stack. In gdb, ${style.show('x/gx $rsp')} prints it.`;

function whatToCheck({ pattern, unlikely, filler }: CrashSearch, style: Style): string[] {
  const generate = style.command({ name: 'generate' }, { pattern: pattern ?? 'pwntools', length: 1000 });
  if (filler) {
    return [
      `${describeFiller(filler, style)}. ${style.stress("These are the filler's bytes")}, which look the same at every offset.`,
      `Send a pattern in place of the filler, and look up the new value. ${generate} makes one.`,
    ];
  }
  const elsewhere = rivalsIn(unlikely).map((match) => onMatch(match, style));
  if (elsewhere.length > 0 && pattern)
    return [`That is not in the pattern ${pattern}. Check which pattern you sent.`, ...elsewhere];
  if (elsewhere.length > 0) {
    const length = amount(USUAL_LENGTH);
    return [
      `That fits only more than ${length} bytes into a pattern. Unless you sent so many, it is a coincidence.`,
      ...elsewhere,
    ];
  }
  return [
    `No reading of that is in ${pattern ? `the pattern ${pattern}` : `any of the patterns ${PATTERN_NAMES.join(', ')}`}.`,
    `Check that the program was sent a pattern, as ${generate} makes, and that it did not change or decode it.`,
    onStack(style),
    `For a pattern of your own, give ${style.command({ name: 'find' }, {})} its alphabet, n and order.`,
  ];
}

/** There is no `result` if nothing fits. */
export function describeCrash(search: CrashSearch, style: Style): Partial<CrashText> & Omit<CrashText, 'result'> {
  const { matches, filler } = search;
  if (matches.length === 0) return { notes: whatToCheck(search, style), details: [] };
  const text = describeMatches(matches, style);
  const warning =
    filler && `${describeFiller(filler, style)}, so ${style.stress('it may be filler')} and not a pattern.`;
  const names = matches[0]!.hits.map(({ register }) => register.name ?? '');
  const lacksReturn = names.includes('rbp') && !names.some((name) => CONTROL_VALUES.includes(name));
  return { ...text, notes: present(...text.notes, warning, lacksReturn && onStack(style)) };
}
