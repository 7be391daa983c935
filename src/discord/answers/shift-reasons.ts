// Why a word of the paper's two sequences has the neighbours that it has. All is worked out on its prefer-max twin.
import { formatWord } from '../../core/alphabet.js';
import { zerosLast } from '../../core/orders/fkm/rules.js';
import { mirror, type Word } from '../../core/word.js';
import type { Shift } from '../../tools/shift.js';
import { code, lines, shorten } from '../markup.js';
import { listRotations } from '../rotations.js';

export interface Reasons {
  readonly previous: string;
  readonly next: string;
  readonly rule: string;
}

interface Wording {
  readonly show: (word: Word) => string;
  readonly zero: string;
  readonly higher: string;
  readonly lower: string;
  readonly largest: string;
}

const MAX_SHOWN = 17;

/** A sentence, and under it the rotations of the word whose test decides. */
function withTest(sentence: string, tested: Word, { show, largest }: Wording): string {
  const moved = tested[0] === 0 ? `With its leading ${show([0])} moved to its end, its` : 'Its';
  return lines(sentence, `-# ${moved} rotations are ${listRotations(zerosLast(tested), show, largest)}`);
}

/** `front` is the symbol that the previous word starts with. */
function whyPrevious(word: Word, front: number, wording: Wording): string {
  const { show, zero, higher } = wording;
  const last = word.at(-1)!;
  const isRaised = front > last || last === 0;
  const tested = isRaised ? word.with(-1, last + 1) : word;
  const subject = isRaised ? `With its last symbol one ${higher}, ${show(tested)}` : show(tested);
  const say = (rest: string): string => withTest(`${subject} ${rest}`, tested, wording);
  if (front > last) return say(`passes the rotation test, so ${show([front])} goes to the front (raise).`);
  if (front < last)
    return say(
      `passes the rotation test, and would with no ${higher} last symbol, so ${zero} goes to the front (reset).`,
    );
  return say(`fails the rotation test, so the ${show([last])} goes to the front as it is (keep).`);
}

/** `back` is the symbol that the next word ends with. */
function whyNext(word: Word, back: number, wording: Wording): string {
  const { show, zero, higher, lower } = wording;
  const first = word[0]!;
  const tried = Math.max(first, back, 1);
  const tested = [...word.slice(1), tried];
  const change = first === 0 ? `${zero} dropped and ${show([tried])} added` : 'first symbol moved to the end';
  const say = (rest: string): string => withTest(`With its ${change}, ${show(tested)} ${rest}`, tested, wording);
  if (back < first) return say(`passes, so that symbol goes one ${lower}.`);
  if (back > first) return say(`passes, and no ${higher} symbol would.`);
  return say(`fails, so the ${show([first])} goes to the end as it is.`);
}

/** Nothing for the other orders. */
export function reasonsFor({ sequence, word, previous, next }: Shift): Reasons | undefined {
  const { k, order, alphabet } = sequence;
  if (order !== 'prefer-max' && order !== 'prefer-min') return undefined;
  const twin = (symbols: Word): Word => mirror(symbols, k, order);
  const show = (symbols: Word): string => code(shorten(formatWord(twin(symbols), alphabet), MAX_SHOWN));
  const words =
    order === 'prefer-max'
      ? { higher: 'higher', lower: 'lower', largest: 'largest' }
      : { higher: 'lower', lower: 'higher', largest: 'smallest' };
  const wording = { show, zero: show([0]), ...words };
  return {
    previous: whyPrevious(twin(word), twin(previous)[0]!, wording),
    next: whyNext(twin(word), twin(next).at(-1)!, wording),
    rule: `The rotation test: with any leading ${wording.zero} moved to its end, is a word the ${words.largest} of its rotations?`,
  };
}
