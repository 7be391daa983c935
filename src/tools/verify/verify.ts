import { fullReport, study } from '../../core/verify/judge.js';
import type { Assessed } from './assess/one.js';
import type { FileInput } from '../../files/file.js';
import { interpret, sourceOf, type ReadOptions } from './interpret.js';
import type { Member, Verification } from './result.js';
import { shortcut } from './assess/shortcut.js';

export type { Flaw, Verification } from './result.js';

export interface VerifyOptions extends ReadOptions {
  /** Also accept a ring shorter than kⁿ in which no word repeats. */
  readonly partial?: boolean | undefined;
}

function memberOf({ survey, shape, outcome, judgement }: Assessed): Member {
  return { name: survey.written.name, ...shape, ...outcome, distinct: judgement.windows?.distinct };
}

/** Says whether a file holds a De Bruijn sequence and, if not, what it holds. */
export async function verify(file: FileInput, options: VerifyOptions = {}): Promise<Verification> {
  const interpretation = await interpret(file, options, shortcut);
  const { result } = interpretation;
  if ('valid' in result)
    return { ...result, ...sourceOf(interpretation, [result], result, options), ...fullReport(result) };

  const { sequences, together } = result;
  const { shape, outcome, stream, question, judgement, survey } =
    sequences.find((one) => !one.outcome.valid) ?? sequences[0]!;
  const source = sourceOf(
    interpretation,
    sequences.map((one) => one.shape),
    shape,
    options,
  );
  const report = survey.brokenAt ? { traits: [] } : await study(stream, question, judgement);
  if (sequences.length === 1) return { ...outcome, ...source, ...report };
  const overall = outcome.valid ? { ...outcome, kinship: undefined } : outcome;
  return { ...overall, ...source, ...report, sequences: sequences.map(memberOf), together };
}
