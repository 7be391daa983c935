// Decides whether one series of symbols is valid.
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
import { MAX_HELD, endsWithItsStart, cutTo, hold, placeOf, streamOf, unrolled, type SymbolStream } from './symbols.js';
import { repetitionOf } from './traits.js';
import { MAX_WORDS } from './windows.js';
import { readWordList } from './words.js';

export interface JudgeOptions extends Question {
  readonly k?: number | undefined;
  readonly alphabet?: Alphabet | undefined;
  /** Lets the shell mark words on a second thread. The verdict is the same without it. */
  readonly startMarks?: StartMarks | undefined;
}

export type Flaw =
  | ({ readonly kind: 'repeat'; readonly missing: Word } & Repeat)
  | { readonly kind: 'length' }
  | DesignFlaw
  /** The constant is a De Bruijn sequence, but the bit scan that uses it gives wrong answers. */
  | { readonly kind: 'bit-scan' }
  | { readonly kind: 'stray'; readonly symbol: string; readonly offset: number }
  /** In a list of words, word number `line` (from 1) is not the word before it shifted by one symbol. */
  | { readonly kind: 'broken-list'; readonly line: number };

/** The n, k, alphabet and form under which a series was judged, whether given or inferred. */
export interface Shape extends Board, Design {
  readonly alphabet: Alphabet;
  readonly form: 'cyclic' | 'linear' | 'words';
  /** The number of symbols or, in the form `words`, of words. */
  readonly length: number;
}

/** Whether one series is valid, as plain data. */
export type Verdict = Shape &
  ({ readonly valid: true; readonly kinship: Kinship | undefined } | { readonly valid: false; readonly flaw: Flaw });

/** A series with its verdict, and with the intermediate results that the report reuses. */
export interface JudgedSeries {
  readonly verdict: Verdict;
  readonly series: Series;
  readonly stream: SymbolStream;
  /**
   * The counts of its windows, which wrap round the end only in cyclic form. Unset if the series is too large to count.
   */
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

/** Converts a series to cyclic form, by dropping the last n-1 symbols if they repeat the first. */
export async function ringOf(stream: SymbolStream, { form, n }: Shape): Promise<SymbolStream> {
  return form !== 'cyclic' && (await endsWithItsStart(stream, n)) ? cutTo(stream, stream.length - n + 1) : stream;
}

function firstStray({ symbols }: Series, alphabet: Alphabet): Flaw | undefined {
  const stray = symbols.find(({ spelling }) => placeOf(spelling, alphabet) === undefined);
  return stray && { kind: 'stray', symbol: stray.spelling, offset: stray.first };
}

/** Judges one series. With `findsOrder`, a valid sequence is also compared with the orders that Shiftbot generates. */
export async function judge(
  series: Series,
  alphabet: Alphabet,
  question: JudgeOptions,
  findsOrder = true,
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

  const stray = firstStray(series, alphabet);
  const size = cycleLength(board);
  const count = form === 'cyclic' ? stream.length : stream.length - n + 1;
  if (isDesign(board)) {
    const flaw = stray ?? (count === size ? await designFlaw(stream, board, form === 'cyclic') : { kind: 'length' });
    return flaw ? invalid(flaw) : valid();
  }
  if (count === size && size > MAX_WORDS)
    throw new InputError('file', `has more than 2^${Math.log2(MAX_WORDS)} words.`);
  // Line i of a list of words ends in symbol i of the sequence, so the first word starts n-1 symbols before offset 0.
  const lead = list?.direction === 'forward' ? n - 1 : 0;
  const proof = count === size && findsOrder && !stray && (await prove(stream, shape, lead, startMarks));
  if (proof) return valid(fullCoverage(shape), proof.kinship);

  const windows = await coverageOf(form === 'cyclic' ? unrolled(stream, n) : stream, shape);
  if (!windows && partial) {
    const reason = `has more than 2^${Math.log2(MAX_HELD)} symbols, and so long a ring can be checked only for a smaller n.`;
    throw new InputError('file', reason);
  }
  if (stray) return invalid(stray, windows);
  const mayBeValid = count === size || (partial && count < size && (!list || (await endsWithItsStart(stream, n))));
  if (mayBeValid && windows?.distinct === count) return valid(windows);
  // A partial ring may be written in linear form too. That is accepted only if the ring is too long for a smaller n.
  if (partial && form === 'cyclic' && n > 1 && count - n + 1 > size / k && (await endsWithItsStart(stream, n))) {
    const straight = await coverageOf(stream, shape);
    if (straight?.distinct === count - n + 1) return valid(straight, undefined, { ...shape, form: 'linear' });
  }
  const repeat = mayBeValid && windows?.repeats[0];
  return invalid(
    repeat ? { kind: 'repeat', ...repeat, missing: windows.firstMissing[0]! } : { kind: 'length' },
    windows,
  );
}
