// Why a word has the previous and next word that it has, shown by the rotation test. Only prefer-max and prefer-min
// follow that test. Prefer-min is prefer-max with each symbol s replaced by k-1-s, so all the reasoning here is about
// prefer-max, and `Wording` translates it.
import { formatWord, isDefault, separatorOf } from '../../core/alphabet.js';
import { countRotations, largestRotation, rotate } from '../../core/game/rotation.js';
import { mirror, type Word } from '../../core/word.js';
import type { Shift } from '../../tools/shift.js';
import { amount, code, codeBlock, lines, shorten, small } from '../markup.js';

interface Wording {
  readonly k: number;
  /** Writes a prefer-max word as the user's order and alphabet have it. */
  readonly spell: (word: Word) => string;
  /** Like `spell`, but in a code span, and shortened if the word is long. */
  readonly show: (word: Word) => string;
  /** How many symbols fit in a row of rotations. */
  readonly width: number;
  readonly higher: string;
  readonly lower: string;
  readonly largest: string;
}

const MAX_IN_TEXT = 17;
/** The most characters of a word in one row of rotations, so that the row and its mark fit across a phone. */
const MAX_IN_ROW = 12;
const MAX_ROWS = 8;

/** Which rotation the test looks at: the one that has the leading zeros last. The word must not be all zeros. */
const testedRotation = (word: Word): number => word.findIndex((symbol) => symbol !== 0);
const passes = (word: Word): boolean => testedRotation(word) === largestRotation(word);

/**
 * Which symbols of each rotation to show, at most `width` of them. They are the first ones, unless `tested` and
 * `largest` first differ later than that: then they end at that difference.
 */
function visibleRange(tested: Word, largest: Word, width: number): [from: number, to: number] {
  const difference = tested.findIndex((symbol, i) => symbol !== largest[i]);
  const from = Math.max(difference + 1 - width, 0);
  return [from, Math.min(from + width, tested.length)];
}

/** A word's different rotations, one to a line. Of many, only the tested one and the largest are shown. */
function rotationTable(word: Word, { spell, width, largest: superlative }: Wording): string {
  const count = countRotations(word);
  const [tested, largest] = [testedRotation(word), largestRotation(word)];
  const shown = count <= MAX_ROWS ? Array.from({ length: count }, (_, by) => by) : [...new Set([tested, largest])];
  const [from, to] = visibleRange(rotate(word, tested), rotate(word, largest), width);
  const zero = spell([0]);
  // A longer symbol would make a clumsy plural, such as "headss".
  const testedMark = tested > 0 && zero.length === 1 ? `${zero}s last` : 'tested';
  const rows = shown.map((by) => {
    const text = `${from > 0 ? '…' : ''}${spell(rotate(word, by).slice(from, to))}${to < word.length ? '…' : ''}`;
    const marks = [by === tested && testedMark, by === largest && superlative].filter(Boolean).join(', ');
    return marks ? `${text} ← ${marks}` : text;
  });
  return lines(
    codeBlock(lines(...rows)),
    shown.length < count &&
      small(`Only ${shown.length} of its ${amount(count)} rotations ${shown.length > 1 ? 'are' : 'is'} shown.`),
    from > 0 && small(`The marked ones first differ at symbol ${amount(to)}.`),
  );
}

/** One step's explanation. `lead` introduces the word that is tested, and `conclusion` follows its verdict. */
function explainStep(lead: string, word: Word, conclusion: string, wording: Wording): string {
  const verdict = `${wording.show(word)} **${passes(word) ? 'passes' : 'fails'}**`;
  return lines(`${lead} ${wording.show(word)}.`, rotationTable(word, wording), `${verdict}${conclusion}`);
}

/** A clause saying that `word` has the highest last symbol with which it passes the rotation test. */
function noHigherPasses(word: Word, { k, show, higher }: Wording): string {
  const raised = word.with(-1, word.at(-1)! + 1);
  return raised.at(-1)! < k ? `${show(raised)} does not` : `there is no ${higher} symbol`;
}

/** Explains the step to the previous word, in which the last symbol moves to the front and there becomes `front`. */
function whyPrevious(word: Word, front: number, wording: Wording): string {
  const { show, higher } = wording;
  const last = word.at(-1)!;
  const moves = `the ${show([last])} moves to the front`;
  const outcome = front === last ? `${moves} unchanged.` : `${moves} and becomes ${show([front])}.`;
  if (front > last || last === 0)
    return explainStep(
      `Make the last symbol one ${higher}, and test`,
      word.with(-1, last + 1),
      `, so ${outcome}`,
      wording,
    );
  const conclusion = front < last ? `, and ${noHigherPasses(word, wording)}. So ${outcome}` : `, so ${outcome}`;
  return explainStep('Test the word itself,', word, conclusion, wording);
}

/** Explains the step to the next word, in which the first symbol moves to the end and there becomes `back`. */
function whyNext(word: Word, back: number, wording: Wording): string {
  const { show, higher, lower } = wording;
  const first = word[0]!;
  const symbol = show([first]);
  const endingIn = (last: number): Word => [...word.slice(1), last];
  if (first > 0) {
    const outcome = back < first ? `goes one ${lower}, to ${show([back])}` : 'stays';
    return explainStep(
      `Move the first ${symbol} to the end, and test`,
      endingIn(first),
      `, so that ${symbol} ${outcome}.`,
      wording,
    );
  }
  const tried = endingIn(Math.max(back, 1));
  const lead = `Move the first ${symbol} to the end, where it goes ${higher} for as long as the word passes. Test`;
  const conclusion =
    back > 0
      ? `, and ${noHigherPasses(tried, wording)}. So the ${symbol} becomes ${show([back])}.`
      : `, so the ${symbol} stays.`;
  return explainStep(lead, tried, conclusion, wording);
}

/** The paragraphs of the explanation. There are none for the orders that do not follow the rotation test. */
export function reasonsFor({ sequence, word, previous, next }: Shift): string[] {
  const { k, order, alphabet } = sequence;
  if (order !== 'prefer-max' && order !== 'prefer-min') return [];
  const mirrored = (symbols: Word): Word => mirror(symbols, k, order);
  const spell = (symbols: Word): string => formatWord(mirrored(symbols), alphabet);
  const show = (symbols: Word): string => code(shorten(spell(symbols), MAX_IN_TEXT));
  const gap = separatorOf(alphabet).length;
  const symbolSize = Math.max(...alphabet.map(({ length }) => length)) + gap;
  const wording: Wording = {
    k,
    spell,
    show,
    width: Math.max(Math.floor((MAX_IN_ROW + gap) / symbolSize), 1),
    ...(order === 'prefer-max'
      ? { higher: 'higher', lower: 'lower', largest: 'largest' }
      : { higher: 'lower', lower: 'higher', largest: 'smallest' }),
  };
  const ranking = isDefault(alphabet)
    ? ''
    : ` Symbols rank from ${code(alphabet[0]!)} up to ${code(alphabet.at(-1)!)}, as in the alphabet.`;
  return [
    `**The test:** move each ${show([0])} at the start of a word to its end. The word **passes** if it is then the ${wording.largest} of its rotations.${ranking}`,
    lines(`### Previous ${show(mirrored(previous))}`, whyPrevious(mirrored(word), mirrored(previous)[0]!, wording)),
    lines(`### Next ${show(mirrored(next))}`, whyNext(mirrored(word), mirrored(next).at(-1)!, wording)),
  ];
}
