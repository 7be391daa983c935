// Why a word of the paper's two sequences has the neighbours that it has. All is worked out on its prefer-max twin.
import { formatWord } from '../../core/alphabet.js';
import { zerosLast } from '../../core/rules.js';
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
  const raised = word.with(-1, last + 1);
  if (front > last) {
    return withTest(
      `${show(raised)} passes the test, so the last symbol goes one ${higher} as it moves to the front (raise).`,
      raised,
      wording,
    );
  }
  if (front < last) {
    return withTest(
      `${show(word)} passes the test, and would with no ${higher} last symbol, so that turns into ${zero} as it moves to the front (reset).`,
      word,
      wording,
    );
  }
  const tested = last === 0 ? raised : word;
  return withTest(
    `${show(tested)} fails the test, so the last symbol moves to the front as it is (keep).`,
    tested,
    wording,
  );
}

/** `back` is the symbol that the next word ends with. */
function whyNext(word: Word, back: number, wording: Wording): string {
  const { show, zero, lower, largest } = wording;
  const first = word[0]!;
  const tested = [...word.slice(1), Math.max(first, back, 1)];
  if (back < first)
    return withTest(
      `${show(tested)} passes the test, so the first symbol goes one ${lower} as it moves to the end.`,
      tested,
      wording,
    );
  if (back > first) {
    return withTest(
      `${show(tested)} has the ${largest} last symbol that passes the test, so the leading ${zero} gives way to ${show([back])}.`,
      tested,
      wording,
    );
  }
  return withTest(`${show(tested)} fails the test, so the first symbol moves to the end as it is.`, tested, wording);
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
    rule: `The test: with any leading ${wording.zero} moved to its end, is a word the ${words.largest} of its rotations?`,
  };
}
