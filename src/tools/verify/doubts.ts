// When "Not valid" may be the fault of the reading and not of the sequence, and which options would read it otherwise.
import { separatorOf } from '../../core/alphabet.js';
import { InputError, quote, type Doubt, type Fix } from '../../core/errors.js';
import { amount, counted } from '../../core/formats/phrases.js';
import { chanceOfValid, distanceFromFull } from '../../core/length.js';
import { formatAlphabet } from '../../core/parse/alphabet.js';
import { isSign, type Series } from '../../core/series.js';
import type { JudgedSeries } from '../../core/verify/judge.js';
import { study, type Study } from '../../core/verify/study.js';
import { areOneDesign } from '../../core/verify/together.js';
import type { FileInput } from '../../files/file.js';
import { isUsualName, namesOutcome, stemOf } from '../../files/names.js';
import { linesOf, suggestLines } from '../../files/suggest-lines.js';
import { LEFT_OUT } from '../../files/text/scan.js';
import { TELLING, choose, isTelling, isValid, judgeFile, type JudgedReading, type VerifyOptions } from './choose.js';
import { listOf } from './wording.js';

/** How many other columns have their suggestions tried, each of which reads the file again. */
const MOST_TRIED = 3;
/** How many of the first symbols a doubt shows: characters, or else names. */
const SHOWN = { characters: 24, names: 6 };

/** Whether the file is one unbroken line of symbols, or FASTA. Neither leaves anything to guess. */
function isBare({ reading: { origin, isOneRun }, sequences }: JudgedReading): boolean {
  const { alphabet } = sequences[0]!.verdict;
  return origin.kind === 'fasta' || (isOneRun && (alphabet.every(isSign) || !alphabet.some(isSign)));
}

function isFarFromFull({ verdict, windows }: JudgedSeries, { partial }: VerifyOptions): boolean {
  const { n, k, length, form } = verdict;
  if (partial && length <= k ** n) return false;
  // A shorter ring in which no word repeats was read rightly, unless chance could have made it.
  const isRing = windows && windows.distinct === windows.count && chanceOfValid(length, verdict) < TELLING;
  return !isRing && (form === 'words' ? Math.abs(length - k ** n) : distanceFromFull(length, k, verdict)) > 1;
}

type Sign = (judged: JudgedReading, flawed: JudgedSeries, options: VerifyOptions) => Doubt | false | undefined;

/** The signs of a wrong reading, of which the first that holds is reported. */
const SIGNS = {
  /** `125613361` taken for a number; the rows of a grid joined into one sequence. */
  guess: ({ reading }) => reading.guess,

  /** The columns `target` and `mask` have the same symbols, and only one is valid. */
  columns({ reading: { names }, sequences }) {
    const areUnrelated = new Set(names.map(stemOf)).size > 1;
    if (!areUnrelated || !sequences.some(({ verdict }) => verdict.valid)) return false;
    const all = listOf(names.map(quote));
    return { text: `${all} were each taken for a sequence. If only one of them is, the column option picks it.` };
  },

  /** The lines `seq: 0000100110101111` and `query: 0010111`, of which only the first is named like a sequence. */
  labels({ sequences }) {
    const usual = sequences.filter(({ series }) => isUsualName(series.name ?? ''));
    if (usual.length === 0 || !usual.every(({ verdict }) => verdict.valid)) return false;
    const { name = '' } = sequences.find(({ verdict }) => !verdict.valid)!.series;
    return {
      text: `${quote(name)} was taken for a sequence too. If it is none, the column option picks the one that is.`,
    };
  },

  /** A heading, a catch trial or a sign stands among the symbols. */
  stray(judged, { verdict }, { alphabet, k }) {
    if (verdict.valid || verdict.flaw.kind !== 'stray' || ((alphabet ?? k) !== undefined && isBare(judged)))
      return false;
    const [place, option] = judged.reading.origin.column === undefined ? ['line', 'lines'] : ['row', 'where'];
    const leaveOut = isBare(judged) ? '' : ` If its ${place} does not belong, the ${option} option leaves that out.`;
    return {
      text: `${quote(verdict.flaw.symbol)} was taken for a stray. If it is a symbol, give the alphabet option.${leaveOut}`,
    };
  },

  /** A heading above 8 trials of two symbols makes 9 trials of three, which is a full length too. */
  loner(judged, { verdict, series }, { alphabet, partial }) {
    const loner = series.symbols.find(({ count }) => count === 1);
    if (!loner || verdict.n === 1 || alphabet || partial || isBare(judged) || series.length < 2 * verdict.k)
      return false;
    return { text: `${quote(loner.spelling)} occurs only once. If it is no symbol, give the alphabet option.` };
  },

  /** `1 & 0 & 0`, in which a separator has become a symbol. */
  signs(_, { verdict: { alphabet }, series }, options) {
    const signs = alphabet.filter(isSign);
    const counts = series.symbols.map(({ count }) => count);
    const isUneven = Math.max(...counts) >= 2 * Math.min(...counts);
    if (signs.length === 0 || signs.length === alphabet.length || !isUneven || options.alphabet) return false;
    return { text: `The symbols include ${listOf(signs.map(quote))}. If that is wrong, give the alphabet option.` };
  },

  /** Practice rows make 16 trials 20. */
  length(judged, _, options) {
    const far = judged.sequences.find((one) => !one.verdict.valid && isFarFromFull(one, options));
    if (!far || isBare(judged) || (judged.together && areOneDesign(judged.together))) return false;
    const { length, k } = far.verdict;
    const option = judged.reading.origin.column === undefined ? 'lines and alphabet' : 'column, where and by';
    const text = `No sequence with k=${k} has ${amount(length)} symbols, so too much or too little may have been read.`;
    return { text: `${text} The options ${option} say what to read.` };
  },

  /** A practice block of 5 trials and two blocks of 8 each have a full length, and are not three sequences. */
  blocks({ reading, sequences }, _, { by }) {
    const lengths = sequences.map(({ verdict }) => verdict.length).sort((a, b) => a - b);
    if (!reading.suggestRows || reading.names.length > 1 || by !== undefined || lengths.at(-1)! - lengths[0]! <= 2)
      return false;
    const text = `Its rows were split into ${counted(lengths.length, 'sequence')} of different lengths.`;
    return { text: `${text} The options where and by say which rows make one.` };
  },
} satisfies Record<string, Sign>;

function signOf(judged: JudgedReading, options: VerifyOptions): (Doubt & { name: string }) | undefined {
  const flawed = judged.sequences.find(({ verdict }) => !verdict.valid);
  for (const [name, sign] of flawed ? Object.entries<Sign>(SIGNS) : []) {
    const doubt = sign(judged, flawed!, options);
    if (doubt) return { ...doubt, name };
  }
  return undefined;
}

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
