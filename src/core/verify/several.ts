// The verdicts on the series of one file.
import type { Alphabet } from '../alphabet.js';
import { isDesign, isFullLength } from '../length.js';
import { kOf, tooManySymbols, type Series } from '../series.js';
import { MAX_K } from '../word.js';
import { inferAlphabet } from './alphabet.js';
import { judge, type JudgeOptions, type JudgedSeries } from './judge.js';
import { streamOf } from './symbols.js';
import { areOneDesign, coverageTogether, jointN, type Together } from './together.js';

/** How many of a file's sequences are compared with our constructions. */
const MOST_NAMED = 100;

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
 * One of several series has a smaller alphabet of its own if it is full in that. If it is full in the shared one too, it
 * keeps that, provided that some series uses all of it.
 */
function alphabetFor({ symbols, length }: Series, shared: Alphabet, isUsedWhole: boolean): Alphabet {
  const k = kOf(symbols);
  const hasOwn = k <= symbols.length && k < shared.length && isFullLength(length, k);
  return hasOwn && !(isUsedWhole && isFullLength(length, shared.length)) ? inferAlphabet(symbols) : shared;
}

export async function judgeAll(
  all: readonly Series[],
  question: JudgeOptions,
): Promise<{ sequences: JudgedSeries[]; together?: Together | undefined }> {
  const shared = question.alphabet ?? sharedAlphabet(all, question);
  const k = shared.length;
  if (all.length === 1) return { sequences: [await judge(all[0]!, shared, question)] };
  const isUsedWhole = all.some(({ symbols }) => symbols.length >= k);

  async function judgeEach(n: number | undefined, isShared: boolean): Promise<JudgedSeries[]> {
    const judged = [];
    let hasFlaw = false;
    for (const series of all) {
      const alphabet = isShared ? shared : alphabetFor(series, shared, isUsedWhole);
      const one = await judge(series, alphabet, { ...question, n }, judged.length < MOST_NAMED);
      // Only the first flaw is reported in full, and the examples of thousands more would fill the memory.
      judged.push(
        hasFlaw ? { ...one, windows: one.windows && { ...one.windows, repeats: [], firstMissing: [] } } : one,
      );
      hasFlaw ||= !one.verdict.valid;
    }
    return judged;
  }
  const isShared = (question.alphabet ?? question.k) !== undefined;
  if (isDesign(question)) return { sequences: await judgeEach(question.n, true) };

  /** What the sequences cover together, if they are the pieces of one. Each is then judged by the n of the whole. */
  async function asPieces(): Promise<Together | undefined> {
    const pieces = all.map((series) => streamOf(series, shared));
    const n = question.n ?? jointN(pieces, k);
    const together = await coverageTogether(pieces, { n, k }, false);
    return together && areOneDesign(together) ? together : undefined;
  }
  // Where the lengths show that none is valid, thousands of records need not be judged twice.
  const mayBeValid = all.some((series) => {
    const { length } = isShared ? shared : alphabetFor(series, shared, isUsedWhole);
    return question.partial || series.wordLength || series.length === length || isFullLength(series.length, length);
  });
  const apart = mayBeValid ? await judgeEach(question.n, isShared) : undefined;
  const mayBePieces = apart?.every(({ verdict }) => !verdict.valid && verdict.form !== 'words') ?? true;
  const whole = mayBePieces && (await asPieces());
  if (whole) return { sequences: await judgeEach(whole.n, true), together: whole };

  const sequences = apart ?? (await judgeEach(question.n, isShared));
  const verdicts = sequences.map(({ verdict }) => verdict);
  const { n } = verdicts[0]!;
  if (verdicts.some((verdict) => verdict.n !== n || verdict.alphabet !== shared)) return { sequences };
  const areRings =
    verdicts.every(({ form }) => form === 'cyclic') && verdicts.some(({ valid, length }) => valid || length === k ** n);
  const streams = sequences.map(({ stream }) => stream);
  return { sequences, together: await coverageTogether(streams, { n, k }, areRings) };
}
