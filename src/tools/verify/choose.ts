// Judges every way to read a file, and chooses the verdict to report. If that cannot be settled, the user is asked.
import { InputError, checkRange, quote } from '../../core/errors.js';
import { chanceOfValid, distanceFromFull, isDesign } from '../../core/length.js';
import { MAX_TIMES } from '../../core/orders/design.js';
import { givenFileAlphabet, type Symbols } from '../../core/parse/word.js';
import type { Question } from '../../core/series.js';
import type { JudgeOptions, JudgedSeries, Shape } from '../../core/verify/judge.js';
import type { StartMarks } from '../../core/verify/marks.js';
import { judgeAll } from '../../core/verify/several.js';
import type { Together } from '../../core/verify/together.js';
import type { FileInput } from '../../files/file.js';
import { checkFilters, type Filters } from '../../files/filters.js';
import type { Origin, Reading } from '../../files/index.js';
import { readInput } from '../../files/input.js';
import { MAX_VERIFY_N, type Kind } from '../../files/kinds.js';

/** A valid reading is preferred to an invalid rival if luck would make it valid less often than this. */
export const TELLING = 1 / 1000;
const CANDIDATES_LISTED = 5;

export interface VerifyOptions extends Symbols, Question, Filters {
  readonly kind?: Kind | undefined;
  /** Is told how far the reading has come, from 0 towards 1. */
  readonly onProgress?: ((fraction: number) => void) | undefined;
}

/** What a file was taken for. With several sequences, `length` is that of all, and the rest that of the one reported. */
export interface Source extends Shape, Origin {
  readonly inferred: readonly ('n' | 'k' | 'alphabet')[];
  /** Whether anything around the symbols was passed over, such as a title, a comment or a label. */
  readonly hasMargins: boolean;
  readonly sequenceCount: number;
  /** Other columns that could hold symbols. They have the same verdict, unless `isOnlyValid` is set. */
  readonly otherColumns?: readonly string[] | undefined;
  readonly isOnlyValid?: true | undefined;
  /** Set if the usual way to make sequences of the rows was not valid, and another was taken. Both are in words. */
  readonly layouts?: { readonly taken: string; readonly usual: string } | undefined;
}

/** One way to read a file, with the verdict on each of its sequences. */
export interface JudgedReading {
  readonly reading: Reading;
  readonly sequences: readonly JudgedSeries[];
  readonly together?: Together | undefined;
  /** The other layouts of the same symbols, none of which is valid. */
  readonly others?: readonly JudgedReading[];
  /** Set if this layout was taken in place of the usual one. */
  readonly usualLayout?: string;
}

export const isValid = ({ sequences }: JudgedReading): boolean => sequences.every(({ verdict }) => verdict.valid);

/** Whether half of its sequences or more are valid, and chance would hardly have made them so. */
export function isTelling({ sequences }: JudgedReading): boolean {
  const valid = sequences.map(({ verdict }) => verdict).filter(({ valid }) => valid);
  // With n=1 a sequence is only its alphabet, as any counter is, and so tells nothing.
  const chance = valid.reduce((product, one) => product * (one.n > 1 ? chanceOfValid(one.length, one) : 1), 1);
  return 2 * valid.length >= sequences.length && chance < TELLING;
}

const hasOneStray = ({ verdict }: JudgedSeries): boolean =>
  !verdict.valid && verdict.flaw.kind === 'stray' && distanceFromFull(verdict.length, verdict.k, verdict) <= 1;

function verdictOn(judged: JudgedReading): string {
  const { n, k } = judged.sequences[0]!.verdict;
  return isValid(judged) ? `valid for n=${n}, k=${k}` : 'not valid';
}

/** Judges a reading in its usual layout. If that is not valid, another that is valid beyond chance is taken. */
async function judgeLayouts(reading: Reading, question: JudgeOptions): Promise<JudgedReading> {
  const judge = async (one: Reading): Promise<JudgedReading> => ({
    reading: one,
    ...(await judgeAll(one.sequences, { ...question, alphabet: one.alphabet })),
  });
  const usual = await judge(reading);
  if (isValid(usual)) return usual;
  const others: JudgedReading[] = [];
  for await (const other of reading.others?.() ?? []) others.push(await judge(other));
  const valid = others.filter(isValid);
  const telling = valid.find(isTelling) ?? (isTelling(usual) ? undefined : others.find(isTelling));
  if (telling) return { ...telling, usualLayout: reading.layout };
  if (!valid[0]) return { ...usual, others };
  const { layout, fix } = valid[0].reading;
  const problem = `can be read in two ways. As ${reading.layout}, it is not valid. As ${layout}, it is ${verdictOn(valid[0])}.`;
  throw new InputError('file', { problem, advice: `Give the ${Object.keys(fix)[0]} option to say which.` }, fix);
}

export async function judgeFile(
  file: FileInput,
  options: VerifyOptions,
  startMarks?: StartMarks,
): Promise<JudgedReading[]> {
  if (options.n !== undefined) checkRange('n', options.n, 1, MAX_VERIFY_N);
  if (options.times !== undefined) checkRange('times', options.times, 1, MAX_TIMES);
  if (options.partial && isDesign(options))
    throw new InputError('partial', 'does not go with times or alternating, which fix the length.', {
      partial: undefined,
    });
  if (options.alternating && options.n === 1)
    throw new InputError('n', 'alternating is about pairs, so n must be at least 2.', { n: 2 });
  const hints = { ...options, alphabet: givenFileAlphabet(options), ...checkFilters(options), startMarks };
  const candidates: JudgedReading[] = [];
  const refusals: (() => InputError)[] = [];
  for (const reading of await readInput(file, hints, options.onProgress)) {
    try {
      if (reading.fault) refusals.push(reading.fault);
      else candidates.push(await judgeLayouts(reading, hints));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals.push(() => error);
    }
  }
  // A column that cannot be judged is no rival to one that is valid beyond chance, or that has just a stray.
  const isPlain = (one: JudgedReading): boolean => (isValid(one) && isTelling(one)) || one.sequences.some(hasOneStray);
  if (refusals[0] && !candidates.some(isPlain)) throw refusals[0]();
  return candidates;
}

/** The reading whose verdict holds whichever was meant, or the one that is valid beyond chance. */
export function choose(candidates: readonly JudgedReading[], mustBeOne = false): JudgedReading {
  const valid = candidates.filter(isValid);
  const agree = valid.length === 0 || valid.length === candidates.length;
  if (candidates.length === 1 || (agree && !mustBeOne)) return candidates[0]!;
  const telling = valid.filter(isTelling);
  if (telling.length > 0 && (telling.length === 1 || !mustBeOne)) return telling[0]!;
  const listed = candidates
    .slice(0, CANDIDATES_LISTED)
    .map((candidate) => `${quote(candidate.reading.names.join(', '))} is ${verdictOn(candidate)}`);
  const problem = `has several columns that could hold the symbols: ${listed.join('; ')}.`;
  const advice = 'Give the column option to say which.';
  throw new InputError('file', { problem, advice }, { column: (valid[0] ?? candidates[0]!).reading.names[0] });
}

/** What is said of how a file was read. `shown` is the sequence that is reported. */
export function withSource<T extends Shape>(
  chosen: JudgedReading,
  candidates: readonly JudgedReading[],
  shown: T,
  options: VerifyOptions,
): T & Source {
  const { origin, sequences } = chosen.reading;
  const others = candidates.filter((other) => other !== chosen);
  return {
    ...shown,
    ...origin,
    length: chosen.sequences.reduce((sum, { verdict }) => sum + verdict.length, 0),
    inferred: (['n', 'k', 'alphabet'] as const).filter((name) => !options[name] && (name === 'n' || !options.alphabet)),
    hasMargins:
      origin.leftOutCount > 0 || origin.column !== undefined || sequences.some(({ name }) => name !== undefined),
    sequenceCount: sequences.length,
    otherColumns:
      origin.column === undefined && others.length === 0 ? undefined : others.flatMap(({ reading }) => reading.names),
    isOnlyValid: others.some((other) => isValid(other) !== isValid(chosen)) || undefined,
    ...(chosen.usualLayout && { layouts: { taken: chosen.reading.layout, usual: chosen.usualLayout } }),
  };
}
