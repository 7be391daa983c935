// Judges the sequences of one reading of a file.
import type { Alphabet } from '../../alphabet.js';
import { InputError, attempt, quote } from '../../errors.js';
import { inferN, judge, type Judgement, type Question } from '../../verify/judge.js';
import { isFullLength, nearestN } from '../../verify/length.js';
import type { SymbolStream } from '../../verify/symbols.js';
import { areOneDesign, coverageTogether, jointN, type Together } from '../../verify/together.js';
import { MAX_K } from '../../word.js';
import { isSymbolName } from '../cells/choice.js';
import { inferAlphabet, isNatural, isSign } from './infer.js';
import type { Hints, Reading } from '../reading.js';
import type { Outcome, Shape } from '../result.js';
import { speller, streamOf, surveyOf, type Survey } from './survey.js';

/** How many of a file's sequences are compared with our constructions. */
const MOST_NAMED = 100;

const PARTNERS: Readonly<Record<string, string>> = { A: 'TU', C: 'G', G: 'C', T: 'A', U: 'A' };

export interface Assessed {
  readonly survey: Survey;
  readonly stream: SymbolStream;
  readonly question: Question;
  readonly judgement: Judgement;
  readonly shape: Shape;
  readonly outcome: Outcome;
}

export interface Assessment {
  readonly sequences: readonly Assessed[];
  readonly together?: Together | undefined;
}

function complementsOf(alphabet: Alphabet): number[] | undefined {
  const bases = alphabet.map((symbol) => symbol.toUpperCase());
  if (!/^ACG[TU]$/.test(bases.toSorted().join(''))) return undefined;
  return bases.map((base) => bases.findIndex((other) => PARTNERS[base]!.includes(other)));
}

function outcomeOf({ spellings, firsts, brokenAt }: Survey, alphabet: Alphabet, { verdict }: Judgement): Outcome {
  if (brokenAt) return { valid: false, flaw: { kind: 'broken-list', line: brokenAt } };
  const spell = speller(alphabet);
  const stray = spellings.findIndex((spelling) => !alphabet.includes(spell(spelling)));
  return stray < 0
    ? verdict
    : { valid: false, flaw: { kind: 'stray', symbol: spellings[stray]!, offset: firsts[stray]! } };
}

async function assessOne(survey: Survey, alphabet: Alphabet, hints: Hints, isNamed = true): Promise<Assessed> {
  const { written, length, brokenAt } = survey;
  const { words } = written;
  const k = alphabet.length;
  const partial = hints.partial ?? false;
  const stream = streamOf(survey, alphabet);
  const n = hints.n ?? words?.n ?? (await inferN(stream, k, partial));
  if (words && words.n !== n) throw new InputError('n', `is ${n}, but the file's words have ${words.n} symbols.`);
  // Line i of a list ends in symbol i, so its first word starts n-1 symbols early.
  const list = words && { lead: words.direction === 'forward' ? n - 1 : 0 };
  const question = { n, k, partial, list, isNamed, complements: complementsOf(alphabet) };
  const judgement: Judgement = brokenAt
    ? { form: 'words', windows: undefined, verdict: { valid: false, flaw: { kind: 'length' } } }
    : await judge(stream, question);
  const shape = { n, k, alphabet, form: judgement.form, length: brokenAt ?? (words ? length - n + 1 : length) };
  return { survey, stream, question, judgement, shape, outcome: outcomeOf(survey, alphabet, judgement) };
}

function sharedAlphabet(surveys: readonly Survey[], k: number | undefined): Alphabet {
  const totals = new Map<string, number>();
  for (const { spellings, counts } of surveys) {
    spellings.forEach((spelling, id) => totals.set(spelling, (totals.get(spelling) ?? 0) + counts[id]!));
  }
  if (totals.size > MAX_K) throw new InputError('file', `has more than ${MAX_K} different symbols.`);
  return inferAlphabet([...totals.keys()], [...totals.values()], k);
}

/** One of several sequences has an alphabet of its own if it is full in that. */
function alphabetFor({ spellings, counts, length }: Survey, shared: Alphabet): Alphabet {
  const own = attempt(() => inferAlphabet(spellings, counts));
  if (own instanceof InputError || own.length >= shared.length) return shared;
  const isFull = ({ length: k }: Alphabet): boolean =>
    length > k && isFullLength(length, { n: nearestN(length, k), k });
  const isEven = Math.max(...counts) < 2 * (length / own.length);
  return isFull(own) && isEven && !(isFull(shared) && spellings.length < 3) ? own : shared;
}

async function assessSeveral(
  surveys: readonly Survey[],
  shared: Alphabet,
  isFixed: boolean,
  hints: Hints,
): Promise<Assessment> {
  const each = async (assess: (survey: Survey, index: number) => Promise<Assessed>): Promise<Assessed[]> => {
    const all = [];
    for (const survey of surveys) all.push(await assess(survey, all.length));
    return all;
  };
  const sequences = await each((survey, index) =>
    assessOne(survey, isFixed ? shared : alphabetFor(survey, shared), hints, index < MOST_NAMED),
  );
  const k = shared.length;
  const straight = (n: number): Promise<Together | undefined> =>
    coverageTogether(
      surveys.map((survey) => streamOf(survey, shared)),
      { n, k },
      false,
    );

  if (sequences.every(({ outcome }) => !outcome.valid)) {
    const n =
      hints.n ??
      jointN(
        surveys.map(({ length }) => length),
        k,
      );
    const together = await straight(n);
    if (together && areOneDesign(together)) {
      return {
        sequences: hints.n ? sequences : await each((survey) => assessOne(survey, shared, { ...hints, n })),
        together,
      };
    }
  }
  const { n } = sequences[0]!.shape;
  if (sequences.some(({ shape }) => shape.n !== n || shape.alphabet !== shared)) return { sequences };
  const areRings =
    sequences.every(({ shape }) => shape.form === 'cyclic') &&
    sequences.some(({ outcome, shape }) => outcome.valid || shape.length === k ** n);
  return {
    sequences,
    together: await coverageTogether(
      sequences.map(({ stream }) => stream),
      { n, k },
      areRings,
    ),
  };
}

/** Why a verdict on these symbols would say more than is known: they may not be the symbols that were meant. */
function doubtAbout({ shape, outcome, survey }: Assessed, reading: Reading, hints: Hints): InputError | undefined {
  const { n, k, alphabet } = shape;
  if (reading.sizes?.some((size) => ![n, k, k ** n, shape.length].includes(size))) {
    return new InputError('file', 'begins with a number that is not its n, k or length.');
  }
  if (hints.alphabet ?? reading.alphabet) return undefined;
  const isBare =
    reading.column === undefined
      ? reading.leftOut.length === 0 && reading.sequences.length === 1
      : isSymbolName(reading.column);
  const hasRepeats = survey.length > survey.spellings.length;
  if (n === 1 && !hints.n && !((isBare || hasRepeats) && isNatural(alphabet))) {
    const repeats = hasRepeats ? 'hardly repeats a symbol' : 'repeats no symbol';
    return new InputError(
      'file',
      `does not look like a sequence. It ${repeats}, so it could only be a sequence for n=1. Give n if that is meant.`,
    );
  }
  if (n > 1 && !hints.k && survey.length < 2 * k && !isNatural(alphabet)) {
    return new InputError(
      'file',
      'does not look like a sequence: its symbols hardly recur. Give the alphabet option to check it anyway.',
    );
  }
  const signs = alphabet.filter(isSign);
  const isWhole = outcome.valid || (n > 1 && isFullLength(survey.length, { n, k }));
  // A separator that was taken for a symbol is twice as common as the others, or more.
  const isEven = Math.max(...survey.counts) < 2 * Math.min(...survey.counts);
  if (isWhole || isEven || signs.length === 0 || signs.length === k || hints.k) return undefined;
  const advice = 'Give the alphabet option to say what the symbols are, or the kind option to say what the file is.';
  return new InputError(
    'file',
    `has ${signs.slice(0, 3).map(quote).join(' and ')} among letters or digits, which may or may not be symbols. ${advice}`,
  );
}

/** With `mustBeFull`, one sequence of any other length is refused before its windows are counted. */
export async function assess(reading: Reading, hints: Hints, mustBeFull: boolean): Promise<Assessment> {
  const spell = speller(hints.alphabet);
  const surveys: Survey[] = [];
  for (const written of reading.sequences) surveys.push(await surveyOf(written, spell));
  if (surveys.length === 0 || surveys.some(({ length }) => length === 0))
    throw new InputError('file', 'holds no symbols.');
  const given = hints.alphabet ?? reading.alphabet;
  const alphabet = given ?? sharedAlphabet(surveys, hints.k);
  const { length, written } = surveys[0]!;
  const board = { n: written.words?.n ?? nearestN(length, alphabet.length), k: alphabet.length };
  if (mustBeFull && surveys.length === 1 && !isFullLength(length, board)) throw new InputError('file', 'is not full.');
  const assessment =
    surveys.length > 1
      ? await assessSeveral(surveys, alphabet, (given ?? hints.k) !== undefined, hints)
      : { sequences: [await assessOne(surveys[0]!, alphabet, hints)] };
  for (const sequence of assessment.sequences) {
    const doubt = doubtAbout(sequence, reading, hints);
    if (doubt) throw doubt;
  }
  return assessment;
}
