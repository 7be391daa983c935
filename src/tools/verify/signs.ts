// The signs that "Not valid" is the fault of how a file was read, and not of its sequence.
import { quote, type Doubt } from '../../core/errors.js';
import { amount, counted } from '../../core/formats/phrases.js';
import { chanceOfValid, distanceFromFull } from '../../core/length.js';
import { isSign } from '../../core/series.js';
import type { JudgedSeries } from '../../core/verify/judge.js';
import { areOneDesign } from '../../core/verify/together.js';
import { isUsualName, stemOf } from '../../files/names.js';
import { TELLING, type JudgedReading, type VerifyOptions } from './choose.js';
import { listOf } from './wording.js';

/** Whether the file is one unbroken line of symbols, or FASTA. Neither leaves anything to guess. */
function isBare({ reading: { origin, isOneRun }, sequences }: JudgedReading): boolean {
  const { alphabet } = sequences[0]!.verdict;
  return origin.kind === 'fasta' || (isOneRun && (alphabet.every(isSign) || !alphabet.some(isSign)));
}

export function isFarFromFull({ verdict, windows }: JudgedSeries, { partial }: VerifyOptions): boolean {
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
  labels({ sequences }, { series: { name = '' } }) {
    const usual = sequences.filter(({ series }) => isUsualName(series.name ?? ''));
    if (usual.length === 0 || !usual.every(({ verdict }) => verdict.valid)) return false;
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

export function signOf(judged: JudgedReading, options: VerifyOptions): (Doubt & { name: string }) | undefined {
  const flawed = judged.sequences.find(({ verdict }) => !verdict.valid);
  for (const [name, sign] of flawed ? Object.entries<Sign>(SIGNS) : []) {
    const doubt = sign(judged, flawed!, options);
    if (doubt) return { ...doubt, name };
  }
  return undefined;
}
