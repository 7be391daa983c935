// Judges the sequences of one reading of a file.
import type { Alphabet } from '../../../core/alphabet.js';
import { InputError, attempt } from '../../../core/errors.js';
import { isFullLength, nearestN } from '../../../core/verify/length.js';
import { areOneDesign, coverageTogether, jointN, type Together } from '../../../core/verify/together.js';
import { MAX_K } from '../../../core/word.js';
import { inferAlphabet } from './infer.js';
import type { Hints, Reading } from '../../../files/reading.js';
import { speller, streamOf, surveyOf, type Survey } from './survey.js';
import { doubtAbout } from './doubt.js';
import { assessOne, type Assessed } from './one.js';

/** How many of a file's sequences are compared with our constructions. */
const MOST_NAMED = 100;

export interface Assessment {
  readonly sequences: readonly Assessed[];
  readonly together?: Together | undefined;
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
