// Why a word of the paper's two sequences has the neighbours that it has. All is worked out on its prefer-max twin.
import { formatWord } from '../../core/alphabet.js';
import { largestRotation, rotate } from '../../core/game/rotation.js';
import { zerosLast } from '../../core/orders/fkm/rules.js';
import { mirror, type Word } from '../../core/word.js';
import type { Shift } from '../../tools/shift.js';
import { code, shorten } from '../markup.js';

interface Wording {
  readonly show: (word: Word) => string;
  readonly zero: string;
  readonly higher: string;
  readonly lower: string;
  readonly larger: string;
}

const MAX_SHOWN = 17;

/** The word, and the test that tells whether it is a door. It must not end in 0. */
function tested(word: Word, { show, zero, larger }: Wording): string {
  const moved = zerosLast(word);
  const by = largestRotation(moved);
  const subject = word[0] === 0 ? `with leading ${zero}s last it is ${show(moved)}, which` : 'it';
  return by > 0
    ? `${show(word)} is no door: ${subject} has a ${larger} rotation, ${show(rotate(moved, by))}.`
    : `${show(word)} is a door: ${subject} has no ${larger} rotation.`;
}

/** `back` is the symbol that the next word ends with. */
function whyNext(word: Word, back: number, wording: Wording): string {
  const { show, zero, higher, lower } = wording;
  const first = word[0]!;
  const test = tested([...word.slice(1), Math.max(first, back, 1)], wording);
  if (back < first) return `The rotation ${test} The loop is used up, so the last symbol goes one ${lower}.`;
  if (first > 0) return `The rotation ${test} So it comes next.`;
  const offer = `${show(word)} rotates to ${show(rotate(word, 1))}. A last ${zero} goes ${higher} if that makes a door.`;
  return `${offer} ${test} ${back > 0 ? `No ${higher} symbol makes one.` : `So the ${zero} stays.`}`;
}

/** `front` is the symbol that the previous word starts with. */
function whyPrevious(word: Word, front: number, wording: Wording): string {
  const { show, zero, higher } = wording;
  const last = word.at(-1)!;
  const isRaised = front > last || last === 0;
  const test = isRaised
    ? `With the last symbol one ${higher}, ${tested(word.with(-1, last + 1), wording)}`
    : tested(word, wording);
  if (front > last) return `${test} That loop has just ended, so ${show([front])} goes to the front.`;
  if (front < last) return `${test} No ${higher} last symbol makes one, so a ${zero} goes to the front instead.`;
  return `${test} So just rotate back.`;
}

/** Paragraphs, and none for the other orders. */
export function reasonsFor({ sequence, word, previous, next }: Shift): string[] {
  const { k, order, alphabet } = sequence;
  if (order !== 'prefer-max' && order !== 'prefer-min') return [];
  const twin = (symbols: Word): Word => mirror(symbols, k, order);
  const spell = (symbols: Word): string => code(shorten(formatWord(symbols, alphabet), MAX_SHOWN));
  const show = (symbols: Word): string => spell(twin(symbols));
  const zero = show([0]);
  const words =
    order === 'prefer-max'
      ? { higher: 'higher', lower: 'lower', larger: 'larger' }
      : { higher: 'lower', lower: 'higher', larger: 'smaller' };
  const wording = { show, zero, ...words };
  return [
    `Most steps are a **rotation**: the first symbol moves to the end. Rotations go round a loop, which is entered by its **door**: the word that does not end in ${zero} and, with leading ${zero}s put last, has no ${words.larger} rotation. The game goes the other way, and leaves by the door.`,
    `**Next ${spell(next)}:** ${whyNext(twin(word), twin(next).at(-1)!, wording)}`,
    `**Previous ${spell(previous)}:** ${whyPrevious(twin(word), twin(previous)[0]!, wording)}`,
  ];
}
