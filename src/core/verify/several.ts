// Judges all the series of one file, each by itself and then together.
import type { Alphabet } from '../alphabet.js';
import { isDesign, isFullLength } from '../length.js';
import { kOf, tooManySymbols, type Series } from '../series.js';
import { MAX_K } from '../word.js';
import { inferAlphabet } from './alphabet.js';
import { judge, type JudgeOptions, type JudgedSeries } from './judge.js';
import { streamOf } from './symbols.js';
import { areOneDesign, coverageTogether, jointN, type Together } from './together.js';

/** Only this many of a file's sequences are compared with the generated orders, to save time. */
const MAX_IDENTIFIED = 100;

function sharedAlphabet(all: readonly Series[], options: JudgeOptions): Alphabet {
  const totals = new Map<string, { spelling: string; count: number; first: number }>();
  for (const { symbols } of all) {
    for (const { spelling, count, first } of symbols) {
      const total = totals.get(spelling);
      if (total) total.count += count;
      else totals.set(spelling, { spelling, count, first });
    }
  }
  if (totals.size > MAX_K) throw tooManySymbols();
  return inferAlphabet([...totals.values()], options);
}

/**
 * Chooses the alphabet for one of several series. It gets a smaller alphabet of its own if its length is full for that
 * alphabet. It keeps the shared one if its length is full for that too, and some series uses every shared symbol.
 */
function alphabetFor({ symbols, length }: Series, shared: Alphabet, someUsesAll: boolean): Alphabet {
  const k = kOf(symbols);
  const hasOwn = k <= symbols.length && k < shared.length && isFullLength(length, k);
  return hasOwn && !(someUsesAll && isFullLength(length, shared.length)) ? inferAlphabet(symbols) : shared;
}

export async function judgeAll(
  all: readonly Series[],
  question: JudgeOptions,
): Promise<{ sequences: JudgedSeries[]; together?: Together | undefined }> {
  const shared = question.alphabet ?? sharedAlphabet(all, question);
  const k = shared.length;
  if (all.length === 1) return { sequences: [await judge(all[0]!, shared, question)] };
  const someUsesAll = all.some(({ symbols }) => symbols.length >= k);

  // Rings may have any length, so only a smaller alphabet that two of them share shows that it is meant.
  const symbolsOf = ({ symbols }: Series): string => String(symbols.map(({ spelling }) => spelling).sort());
  const users = new Map<string, number>();
  for (const series of question.partial ? all : [])
    users.set(symbolsOf(series), (users.get(symbolsOf(series)) ?? 0) + 1);
  function ownAlphabet(series: Series): Alphabet {
    const { symbols, name } = series;
    const isSmaller = question.partial && name !== undefined && symbols.length > 1 && symbols.length < k;
    if (isSmaller && users.get(symbolsOf(series))! > 1) return inferAlphabet(symbols, question);
    return alphabetFor(series, shared, someUsesAll);
  }

  async function judgeEach(n: number | undefined, isShared: boolean): Promise<JudgedSeries[]> {
    const judged = [];
    let hasFlaw = false;
    for (const series of all) {
      const alphabet = isShared ? shared : ownAlphabet(series);
      const one = await judge(series, alphabet, { ...question, n }, judged.length < MAX_IDENTIFIED);
      // Only the first invalid series is reported in full. Example words for thousands more would waste memory.
      judged.push(
        hasFlaw ? { ...one, windows: one.windows && { ...one.windows, repeats: [], firstMissing: [] } } : one,
      );
      hasFlaw ||= !one.verdict.valid;
    }
    return judged;
  }
  const isShared = (question.alphabet ?? question.k) !== undefined;
  if (isDesign(question)) return { sequences: await judgeEach(question.n, true) };

  /** The joint coverage of the sequences, if they are pieces of one design. Each is then judged by that design's n. */
  async function asPieces(): Promise<Together | undefined> {
    const pieces = all.map((series) => streamOf(series, shared));
    const n = question.n ?? jointN(pieces, k);
    const together = await coverageTogether(pieces, { n, k }, false);
    return together && areOneDesign(together) ? together : undefined;
  }
  // If the lengths show that no series is valid alone, the joint check comes first, so that none is judged twice.
  const mayBeValid = all.some((series) => {
    const { length } = isShared ? shared : alphabetFor(series, shared, someUsesAll);
    return question.partial || series.wordLength || series.length === length || isFullLength(series.length, length);
  });
  const judgedAlone = mayBeValid ? await judgeEach(question.n, isShared) : undefined;
  const mayBePieces = judgedAlone?.every(({ verdict }) => !verdict.valid && verdict.form !== 'words') ?? true;
  const whole = mayBePieces && (await asPieces());
  if (whole) return { sequences: await judgeEach(whole.n, true), together: whole };

  const sequences = judgedAlone ?? (await judgeEach(question.n, isShared));
  const verdicts = sequences.map(({ verdict }) => verdict);
  const { n } = verdicts[0]!;
  if (verdicts.some((verdict) => verdict.n !== n || verdict.alphabet !== shared)) return { sequences };
  const areRings =
    verdicts.every(({ form }) => form === 'cyclic') && verdicts.some(({ valid, length }) => valid || length === k ** n);
  const streams = sequences.map(({ stream }) => stream);
  return { sequences, together: await coverageTogether(streams, { n, k }, areRings) };
}
