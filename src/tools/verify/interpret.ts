// Offers a file to each reader. It is judged in the likeliest reading; another is taken only if it proves it valid.
import { InputError, checkChoice, checkRange } from '../../core/errors.js';
import { givenAlphabet, type Symbols } from '../../core/parse/word.js';
import { assess, type Assessment } from './assess/assess.js';
import { openFile, type FileInput, type TextFile } from '../../files/file.js';
import { isNatural } from './assess/infer.js';
import { KINDS, MAX_VERIFY_N, type Kind } from '../../files/kinds.js';
import { READERS } from '../../files/readers/index.js';
import type { Hints, Reading } from '../../files/reading.js';
import type { Shape, Source } from './result.js';

const LEFT_OUT_KEPT = 20;
const LEFT_OUT_LENGTH = 200;
/** The kinds whose syntax leaves no doubt where the symbols are. */
const PARSED: readonly Kind[] = ['json', 'list'];
const HAVE_COLUMNS: readonly Kind[] = ['json', 'list', 'table'];

export interface ReadOptions extends Symbols {
  readonly n?: number | undefined;
  readonly kind?: Kind | undefined;
  /** The name of a column or a field, or its number counted from 1. */
  readonly column?: string | undefined;
  /** Is told how far the reading has come, from 0 towards 1. */
  readonly onProgress?: ((fraction: number) => void) | undefined;
}

interface Offer {
  readonly kind: Kind;
  readonly reading: Reading;
}

export interface Interpretation<Result> extends Offer {
  readonly result: Result;
}

/** What came of the first reading: a verdict of not valid, or a refusal. */
type Likeliest = Interpretation<Assessment> | InputError | undefined;

async function refusalOr<T>(work: () => Promise<T> | T): Promise<T | InputError> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function kindsFor({ kind, column }: ReadOptions): Kind[] {
  if (kind !== undefined) checkChoice('kind', kind, KINDS);
  if (kind !== undefined && column !== undefined && !HAVE_COLUMNS.includes(kind)) {
    throw new InputError('column', `goes only with the kinds ${HAVE_COLUMNS.join(', ')}.`);
  }
  const all = Object.keys(READERS) as Kind[];
  return kind ? [kind] : all.filter((other) => column === undefined || HAVE_COLUMNS.includes(other));
}

async function* readingsOf(file: TextFile, kinds: readonly Kind[], hints: Hints): AsyncGenerator<Offer | InputError> {
  for (const kind of kinds) {
    const readings = await refusalOr(() => READERS[kind](file, hints));
    if (readings instanceof InputError) yield readings;
    else if (typeof readings !== 'string') yield* readings.map((reading) => ({ kind, reading }));
    else if (hints.isForced) yield new InputError('file', `cannot be read as the kind ${kind}: ${readings}`);
  }
}

const sizeOf = ({ sequences }: Assessment): number => sequences.reduce((sum, { survey }) => sum + survey.length, 0);

const isParsed = (likeliest: Likeliest): likeliest is Interpretation<Assessment> =>
  likeliest !== undefined && 'kind' in likeliest && PARSED.includes(likeliest.kind);

/** One of many columns may be valid by chance, and the lines of a list are not its rows. */
function isWorthTrying({ kind, reading }: Offer, likeliest: Likeliest): boolean {
  return reading.leftOut.every(({ what }) => what === 'text') && (kind === 'text' || !isParsed(likeliest));
}

/** Whether a valid reading is enough to set a likelier one aside. Part of a list may be valid by chance. */
function overturns(valid: Assessment, likeliest: Likeliest, hints: Hints): boolean {
  if (isParsed(likeliest) && sizeOf(valid) < sizeOf(likeliest.result)) return false;
  // Any few things that differ are a sequence for n=1.
  const isTelling = ({ n, k, alphabet }: Shape): boolean =>
    n > 1 || hints.alphabet !== undefined || (k > 2 && isNatural(alphabet));
  return valid.sequences.every(({ shape }) => isTelling(shape));
}

/** `prove` may show a reading valid in some faster way than assessing it. */
export async function interpret<Proof = never>(
  input: FileInput,
  options: ReadOptions & { readonly partial?: boolean | undefined },
  prove?: (reading: Reading, hints: Hints) => Promise<Proof | undefined>,
): Promise<Interpretation<Assessment | Proof>> {
  const { n, k, column, partial } = options;
  if (n !== undefined) checkRange('n', n, 1, MAX_VERIFY_N);
  const kinds = kindsFor(options);
  const alphabet = givenAlphabet(options);
  const hints = { n, k, alphabet, column: column?.toString(), partial, isForced: options.kind !== undefined };
  // A given alphabet says for itself whether full-width characters are symbols.
  const file = await openFile(input, alphabet !== undefined, options.onProgress);

  let likeliest: Likeliest;
  for await (const offer of readingsOf(file, kinds, hints)) {
    if (offer instanceof InputError) {
      likeliest ??= offer;
      continue;
    }
    const { reading } = offer;
    const isSecond = likeliest !== undefined || reading.isUnlikely === true;
    if (isSecond && !isWorthTrying(offer, likeliest)) continue;
    const proof = await prove?.(reading, hints);
    if (proof) return { ...offer, result: proof };
    // Almost any short text is a sound ring, so only a whole sequence bears out a guess at what the symbols are.
    const isGuess = isSecond || (reading.doubt !== undefined && reading.alphabet === undefined);
    const result = await refusalOr(() => assess(reading, isGuess ? { ...hints, partial: false } : hints, isSecond));
    const isValid = !(result instanceof InputError) && result.sequences.every(({ outcome }) => outcome.valid);
    if (isValid && (!isSecond || overturns(result, likeliest, hints))) return { ...offer, result };
    if (!isSecond) likeliest = reading.doubt ?? (result instanceof InputError ? result : { ...offer, result });
  }
  likeliest ??= new InputError('column', 'was given, but the file has no columns.', { column: undefined });
  if (likeliest instanceof InputError) throw likeliest;
  return likeliest;
}

/** What is said of how a file was read. */
export function sourceOf(
  { kind, reading }: Interpretation<unknown>,
  shapes: readonly Shape[],
  shown: Shape,
  options: ReadOptions,
): Source {
  const { leftOut, column, otherColumns, note, sequences } = reading;
  return {
    ...shown,
    length: shapes.reduce((sum, { length }) => sum + length, 0),
    inferred: (['n', 'k', 'alphabet'] as const).filter((name) => !options[name] && (name === 'n' || !options.alphabet)),
    hasMargins: leftOut.length > 0 || column !== undefined || sequences.some(({ name }) => name !== undefined),
    kind,
    leftOut: leftOut.slice(0, LEFT_OUT_KEPT).map(({ what, text }) => ({ what, text: text.slice(0, LEFT_OUT_LENGTH) })),
    leftOutCount: leftOut.length,
    column,
    otherColumns,
    note,
    sequenceCount: shapes.length,
  };
}
