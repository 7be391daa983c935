// The doubt that goes with a "Not valid", and the options that would read the file otherwise. Each is tried first.
import { separatorOf } from '../../core/alphabet.js';
import { InputError, quote, type Doubt, type Fix } from '../../core/errors.js';
import { counted } from '../../core/formats/phrases.js';
import { formatAlphabet } from '../../core/parse/alphabet.js';
import { isSign, type Series } from '../../core/series.js';
import type { JudgedSeries } from '../../core/verify/judge.js';
import { study, type Study } from '../../core/verify/study.js';
import type { FileInput } from '../../files/file.js';
import { isUsualName, namesOutcome } from '../../files/names.js';
import { linesOf, suggestLines } from '../../files/suggest-lines.js';
import { LEFT_OUT } from '../../files/text/scan.js';
import { choose, isTelling, isValid, judgeFile, type JudgedReading, type VerifyOptions } from './choose.js';
import { isFarFromFull, signOf } from './signs.js';

/** How many other columns have their suggestions tried, each of which reads the file again. */
const MOST_TRIED = 3;
/** How many of the first symbols a doubt shows: characters, or else names. */
const SHOWN = { characters: 24, names: 6 };

/** How the file is judged with a fix. If that leaves a choice of columns, the fix names one too. */
async function follow(
  file: FileInput,
  options: VerifyOptions,
  fix: Fix,
): Promise<{ judged: JudgedReading; fix: Fix } | undefined> {
  try {
    return { judged: choose(await judgeFile(file, { ...options, ...fix, onProgress: undefined })), fix };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const column = error.fix?.column;
    return column !== undefined && !('column' in fix) ? follow(file, options, { ...fix, column }) : undefined;
  }
}

/** The first range of lines, or alphabet without signs, with which the file reads with no sign of a wrong reading. */
async function suggestForText(
  file: FileInput,
  options: VerifyOptions,
  judged?: JudgedReading,
): Promise<Doubt | undefined> {
  const lines = await linesOf(file);
  if (!lines) return undefined;
  const range = options.lines === undefined ? suggestLines(lines) : undefined;
  const plain = judged?.sequences[0]!.verdict.alphabet.filter((symbol) => !isSign(symbol)) ?? [];
  const hasSigns = judged?.sequences[0]!.series.symbols.some(({ spelling }) => isSign(spelling));
  const fixes: Fix[] = [
    ...(range ? [{ lines: range }] : []),
    ...(hasSigns && plain.length > 1 && plain.join().length <= LEFT_OUT.length && !options.alphabet
      ? [{ alphabet: formatAlphabet(plain) }]
      : []),
  ];
  for (const fix of fixes) {
    const tried = await follow(file, options, fix);
    // To cut lines off a table could cut rows of trials off it.
    if (!tried || tried.judged.reading.suggestRows || signOf(tried.judged, options)) continue;
    const { sequences } = tried.judged;
    const isFull = ({ verdict }: JudgedSeries): boolean =>
      verdict.n > 1 && (verdict.valid || verdict.flaw.kind !== 'stray');
    if (!sequences.every((one) => isFull(one) && !isFarFromFull(one, options))) continue;
    const size = counted(
      sequences.reduce((sum, { verdict }) => sum + verdict.length, 0),
      'symbol',
    );
    const text =
      'lines' in fix
        ? `Some lines may be no part of it. Without them, it has ${size}.`
        : `Its signs may only separate the symbols. Without them, it has ${size}.`;
    return { text, fix: tried.fix };
  }
  return undefined;
}

/**
 * Rows to leave out of a table. The columns that could be meant may each suggest others, so in a small file each
 * suggestion is tried. One for another column than the first is taken only if the first has the look of a wrong reading.
 */
async function suggestRows(
  file: FileInput,
  [first, ...rivals]: readonly JudgedReading[],
  options: VerifyOptions,
): Promise<Doubt | undefined> {
  const own = first!.reading.suggestRows?.();
  if (!first!.reading.suggestRows || !(await linesOf(file))) return own;
  const tried = [];
  for (const candidate of [first!, ...rivals.slice(0, MOST_TRIED)]) {
    const doubt = candidate === first ? own : candidate.reading.suggestRows?.();
    const result = doubt && (await follow(file, options, doubt.fix!));
    if (!result) continue;
    const isClear = !signOf(result.judged, options);
    if (isClear && (own || signOf(first!, options) || isValid(result.judged))) return { ...doubt, fix: result.fix };
    if (doubt === own) tried.push({ ...doubt, fix: result.fix });
  }
  return tried[0];
}

/** A column that was left out because it is named like a response, though it is valid beyond chance in the same rows. */
async function suggestOutcome(
  file: FileInput,
  { reading: { origin, names }, sequences }: JudgedReading,
  options: VerifyOptions,
): Promise<Doubt | undefined> {
  const outcomes = origin.leftOut.filter(({ what, text }) => what !== 'text' && namesOutcome(text));
  if (outcomes.length === 0 || options.column !== undefined || names.some(isUsualName)) return undefined;
  if (!(await linesOf(file))) return undefined;
  for (const { text: column } of outcomes.slice(0, MOST_TRIED)) {
    const { judged } = (await follow(file, options, { column })) ?? {};
    if (!judged || !isValid(judged) || !isTelling(judged)) continue;
    if (judged.sequences[0]!.verdict.length === sequences[0]!.verdict.length)
      return {
        text: `${quote(column)} is valid, but was left out because it is named like a response.`,
        fix: { column },
      };
  }
  return undefined;
}

async function beginningOf(series: Series): Promise<string> {
  const spellings = series.symbols.map(({ spelling }) => spelling);
  const areNames = separatorOf(spellings) !== '';
  const count = areNames ? SHOWN.names : SHOWN.characters;
  const first: string[] = [];
  for await (const ids of series.open((spelling) => spellings.indexOf(spelling))) {
    for (const id of ids.subarray(0, count - first.length)) first.push(spellings[id]!);
    if (first.length === count) break;
  }
  const shown = areNames ? first.map(quote).join(', ') : quote(first.join(''));
  return series.length > count ? `As read, it begins ${shown}.` : `As read, it is ${shown}.`;
}

/** The doubts about a reading that is not valid. `studied` saves studying its first flawed sequence again. */
export async function doubtsAbout(
  file: FileInput,
  chosen: JudgedReading,
  candidates: readonly JudgedReading[],
  options: VerifyOptions,
  studied?: Study,
): Promise<Doubt[]> {
  const flawed = chosen.sequences.find(({ verdict }) => !verdict.valid);
  if (!flawed) return [];
  const sign = signOf(chosen, options);
  const rivals = candidates.filter((other) => other !== chosen);
  const suggestion =
    (await suggestOutcome(file, chosen, options)) ??
    (await suggestRows(file, [chosen, ...rivals], options)) ??
    (sign && (sign.name === 'guess' ? sign : suggestLayout(chosen, options))) ??
    (sign && (await suggestForText(file, options, chosen)));
  // A trial order or a repeated cycle has a length of its own, and a wrong reading would hardly make one.
  const isExplained =
    !suggestion &&
    sign?.name === 'length' &&
    (studied ?? (await study(flawed))).traits.some(({ kind }) => kind !== 'balanced');
  const doubt = suggestion ?? (isExplained ? undefined : sign);
  return doubt
    ? [{ text: `${await beginningOf(flawed.series)} ${doubt.text}`, ...(doubt.fix && { fix: doubt.fix }) }]
    : [];
}

/** Another way to split the same symbols, in which the lengths fit. */
function suggestLayout({ others = [] }: JudgedReading, options: VerifyOptions): Doubt | undefined {
  const other = others.find((one) => !signOf(one, options));
  return other && { text: `It could also be ${other.reading.layout}.`, fix: other.reading.fix };
}

/** A refusal that has no fix gets one, if the file can be read when some of its lines are left out. */
export async function withSuggestion(error: unknown, file: FileInput, options: VerifyOptions): Promise<unknown> {
  if (!(error instanceof InputError) || error.option !== 'file') return error;
  if (error.fix?.where !== undefined) {
    const tried = (await linesOf(file)) && (await follow(file, options, error.fix));
    return tried ? new InputError('file', error, tried.fix) : error;
  }
  const doubt = error.fix ? undefined : await suggestForText(file, options);
  return doubt ? new InputError('file', { problem: error.problem, advice: doubt.text }, doubt.fix) : error;
}
