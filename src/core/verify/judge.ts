// The verdict on one series.
import type { Alphabet } from '../alphabet.js';
import { InputError } from '../errors.js';
import { cycleLength, isDesign, isFullLength, isLinearLength, likelyN, nearestN, type Design } from '../length.js';
import type { Question, Series } from '../series.js';
import { leastN, type Board, type Word } from '../word.js';
import { coverageOf, fullCoverage, type Coverage, type Repeat } from './coverage.js';
import { designFlaw, type DesignFlaw } from './design.js';
import type { Kinship } from './kinship.js';
import type { StartMarks } from './marks.js';
import { prove } from './prove.js';
import { MAX_HELD, closes, cutTo, hold, placeOf, streamOf, unrolled, type SymbolStream } from './symbols.js';
import { repetitionOf } from './traits.js';
import { MAX_WORDS } from './windows.js';
import { readWordList } from './words.js';

export interface JudgeOptions extends Question {
  readonly k?: number | undefined;
  readonly alphabet?: Alphabet | undefined;
  /** For the shell, which has a second thread. It never changes the answer. */
  readonly startMarks?: StartMarks | undefined;
}

export type Flaw =
  | ({ readonly kind: 'repeat'; readonly missing: Word } & Repeat)
  | { readonly kind: 'length' }
  | DesignFlaw
  /** The symbols are valid, and the bit scan that uses them is not. */
  | { readonly kind: 'bit-scan' }
  | { readonly kind: 'stray'; readonly symbol: string; readonly offset: number }
  /** In a list of words, the one (counted from 1) that does not overlap the one before. */
  | { readonly kind: 'broken-list'; readonly line: number };

/** What a series was taken for. */
export interface Shape extends Board, Design {
  readonly alphabet: Alphabet;
  readonly form: 'cyclic' | 'linear' | 'words';
  /** Symbols, or words in a list of them. */
  readonly length: number;
}

/** Whether one series is valid, as plain data. */
export type Verdict = Shape &
  ({ readonly valid: true; readonly kinship: Kinship | undefined } | { readonly valid: false; readonly flaw: Flaw });

/** A series with its verdict, and with what was worked out on the way and a report can use again. */
export interface JudgedSeries {
  readonly verdict: Verdict;
  readonly series: Series;
  readonly stream: SymbolStream;
  /** The windows of the ring, or the straight ones where the form is not cyclic. Unset past the limits. */
  readonly windows?: Coverage | undefined;
}

async function inferN(stream: SymbolStream, k: number, question: Question): Promise<number> {
  const { length } = stream;
  if (isDesign(question)) return nearestN(length, k, question);
  const n = likelyN(length, k);
  if (question.partial) {
    const isLinear = isLinearLength(length, { n, k }) && (await coverageOf(stream, { n, k }))?.missing === '0';
    if (!isLinear) return leastN(length, k);
  }
  if (isFullLength(length, k, { n }) || stream.hasGaps) return n;
  const held = await hold(stream);
  return (held && (await repetitionOf(held, k)))?.n ?? n;
}

/** The ring that a series stands for: without the n-1 symbols that a linear form or a list of words says twice. */
export async function ringOf(stream: SymbolStream, { form, n }: Shape): Promise<SymbolStream> {
  return form !== 'cyclic' && (await closes(stream, n)) ? cutTo(stream, stream.length - n + 1) : stream;
}

function strayIn({ symbols }: Series, alphabet: Alphabet): Flaw | undefined {
  const stray = symbols.find(({ spelling }) => placeOf(spelling, alphabet) === undefined);
  return stray && { kind: 'stray', symbol: stray.spelling, offset: stray.first };
}

/** `isNamed` says whether a valid sequence is to be compared with our constructions. */
export async function judge(
  series: Series,
  alphabet: Alphabet,
  question: JudgeOptions,
  isNamed = true,
): Promise<JudgedSeries> {
  const { partial = false, times, alternating, startMarks } = question;
  const { wordLength } = series;
  const k = alphabet.length;
  const written = streamOf(series, alphabet);
  const n = question.n ?? wordLength ?? (await inferN(written, k, question));
  if (wordLength && wordLength !== n)
    throw new InputError('n', `is ${n}, but the file's words have ${wordLength} symbols.`);
  const list = wordLength ? await readWordList(written, n) : undefined;
  const stream = list?.stream ?? written;
  const board = { n, k, ...(isDesign(question) && { times: times ?? 1, alternating: alternating ?? false }) };
  const form = list ? 'words' : isLinearLength(stream.length, board) ? 'linear' : 'cyclic';
  const shape: Shape = { ...board, alphabet, form, length: Math.ceil(series.length / (wordLength ?? 1)) };
  const invalid = (flaw: Flaw, windows?: Coverage): JudgedSeries => {
    return { series, stream, windows, verdict: { ...shape, valid: false, flaw } };
  };
  const valid = (windows?: Coverage, kinship?: Kinship, as = shape): JudgedSeries => {
    return { series, stream, windows, verdict: { ...as, valid: true, kinship } };
  };
  if (list?.brokenAt) return invalid({ kind: 'broken-list', line: list.brokenAt });

  const stray = strayIn(series, alphabet);
  const size = cycleLength(board);
  const count = form === 'cyclic' ? stream.length : stream.length - n + 1;
  if (isDesign(board)) {
    const flaw = stray ?? (count === size ? await designFlaw(stream, board, form === 'cyclic') : { kind: 'length' });
    return flaw ? invalid(flaw) : valid();
  }
  if (count === size && size > MAX_WORDS)
    throw new InputError('file', `has more than 2^${Math.log2(MAX_WORDS)} words.`);
  // Line i of a list ends in symbol i, so its first word starts n-1 symbols early.
  const lead = list?.direction === 'forward' ? n - 1 : 0;
  const proof = count === size && isNamed && !stray && (await prove(stream, shape, lead, startMarks));
  if (proof) return valid(fullCoverage(shape), proof.kinship);

  const windows = await coverageOf(form === 'cyclic' ? unrolled(stream, n) : stream, shape);
  if (!windows && partial) {
    const reason = `has more than 2^${Math.log2(MAX_HELD)} symbols, and so long a ring can be checked only for a smaller n.`;
    throw new InputError('file', reason);
  }
  if (stray) return invalid(stray, windows);
  const mayBeValid = count === size || (partial && count < size && (!list || (await closes(stream, n))));
  if (mayBeValid && windows?.distinct === count) return valid(windows);
  // A ring that needs this n may be in linear form too.
  if (partial && form === 'cyclic' && n > 1 && count - n + 1 > size / k && (await closes(stream, n))) {
    const straight = await coverageOf(stream, shape);
    if (straight?.distinct === count - n + 1) return valid(straight, undefined, { ...shape, form: 'linear' });
  }
  const repeat = mayBeValid && windows?.repeats[0];
  return invalid(
    repeat ? { kind: 'repeat', ...repeat, missing: windows.firstMissing[0]! } : { kind: 'length' },
    windows,
  );
}
