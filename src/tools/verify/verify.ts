import { checkScan, scanWorks, type ScanCheck, type UncheckedScan } from '../../core/bit-scan.js';
import { InputError, quote, type Doubt } from '../../core/errors.js';
import { isNatural } from '../../core/verify/alphabet.js';
import type { JudgedSeries, Verdict } from '../../core/verify/judge.js';
import type { StartMarks } from '../../core/verify/marks.js';
import { study, type Study } from '../../core/verify/study.js';
import type { Together } from '../../core/verify/together.js';
import { doubleStranded, type Trait } from '../../core/verify/traits.js';
import type { FileInput } from '../../files/file.js';
import type { Reading } from '../../files/index.js';
import { choose, judgeFile, withSource, type JudgedReading, type Source, type VerifyOptions } from './choose.js';
import { doubtsAbout, withSuggestion } from './doubts.js';
import { listOf } from './wording.js';

export type { VerifyOptions };

/** Plain data, which JSON can hold. Several sequences are valid if each is; the first that is not gives the flaw. */
export type Verification = Verdict &
  Source &
  Study & {
    /** Why a verdict of not valid may be the fault of the reading. */
    readonly doubts: readonly Doubt[];
    /** The verdict on each, if there are several. `distinct` is how many different words a sequence holds. */
    readonly sequences?:
      readonly (Verdict & { readonly name?: string | undefined; readonly distinct: number | undefined })[] | undefined;
    readonly together?: Together | undefined;
    readonly scans?: readonly ScanCheck[] | undefined;
    readonly uncheckedScans?: readonly UncheckedScan[] | undefined;
  };

/** Refuses symbols that may not be the ones that were meant, since a verdict on them would say more than is known. */
function checkPlausible({ verdict, series }: JudgedSeries, reading: Reading, options: VerifyOptions): void {
  const { n, k, alphabet, length } = verdict;
  const { kind, leftOutCount, column } = reading.origin;
  if (reading.sizes?.some((size) => ![n, k, k ** n, length].includes(size)))
    throw new InputError('file', 'begins with a number that is not its n, k or length.');
  if (reading.alphabet) return;

  const isAlone = leftOutCount === 0 || column !== undefined;
  const isShort = !verdict.times && (n === 1 ? !options.n : !options.k && series.length < 2 * k);
  if (isShort && !(isNatural(alphabet) && (isAlone || series.length > k))) {
    const isNumber = kind === 'text' && alphabet.every((symbol) => /^\d$/.test(symbol));
    const advice = isNumber
      ? 'Give the kind integer if it is one number.'
      : 'If a part of it is a sequence, the column or lines option says which.';
    const rare = series.symbols.toSorted((a, b) => a.count - b.count).map(({ spelling }) => quote(spelling));
    const problem = `does not look like a sequence: its symbols hardly recur. They are ${listOf(rare)}.`;
    const rows = reading.suggestRows?.();
    if (rows) throw new InputError('file', { problem, advice: rows.text }, rows.fix);
    throw new InputError('file', { problem, advice }, isNumber ? { kind: 'integer' } : undefined);
  }
}

/** Pieces of DNA hold their words on both strands between them, and not each by itself. */
async function traitsTogether(
  { sequences }: JudgedReading,
  { n, areRings }: Together,
  { traits }: Study,
): Promise<Trait[]> {
  const streams = sequences.map(({ stream }) => stream);
  const strands = await doubleStranded(streams, n, sequences[0]!.verdict.alphabet, areRings);
  return [...traits.filter(({ kind }) => kind !== 'double-stranded'), ...(strands ? [strands] : [])];
}

async function verifyAsRead(file: FileInput, options: VerifyOptions, startMarks?: StartMarks): Promise<Verification> {
  const candidates = await judgeFile(file, options, startMarks);
  const chosen = choose(candidates);
  const { sequences, together, reading } = chosen;
  for (const judged of sequences) checkPlausible(judged, reading, options);
  const shown = sequences.find(({ verdict }) => !verdict.valid) ?? sequences[0]!;
  // Code may use one constant and its table in several places.
  const scans = [...new Map(reading.scans?.map(checkScan).map((check) => [JSON.stringify(check), check])).values()];
  let verdict = shown.verdict;
  if (verdict.valid && sequences.length > 1) verdict = { ...verdict, kinship: undefined };
  if (verdict.valid && !scans.every(scanWorks)) verdict = { ...verdict, valid: false, flaw: { kind: 'bit-scan' } };
  const verdicts = sequences.map(({ series, verdict, windows }) => ({
    name: series.name,
    ...verdict,
    distinct: windows?.distinct,
  }));
  const studied = await study(shown);
  const doubts = await doubtsAbout(file, chosen, candidates, options, studied);
  return {
    ...withSource(chosen, candidates, verdict, options),
    ...studied,
    ...(together && { traits: await traitsTogether(chosen, together, studied) }),
    doubts,
    ...(verdicts.length > 1 && { sequences: verdicts, together }),
    ...(scans.length > 0 && { scans }),
    ...(reading.uncheckedScans?.length && { uncheckedScans: reading.uncheckedScans }),
  };
}

export async function verifyFile(
  file: FileInput,
  options: VerifyOptions,
  startMarks?: StartMarks,
): Promise<Verification> {
  try {
    return await verifyAsRead(file, options, startMarks);
  } catch (error) {
    throw await withSuggestion(error, file, options);
  }
}
