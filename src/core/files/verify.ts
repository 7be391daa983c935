import { symbolFinder, type Alphabet } from '../alphabet.js';
import { InputError, checkRange } from '../errors.js';
import { narrow } from '../read/text.js';
import { givenAlphabet, type Symbols } from '../read/word.js';
import type { Board } from '../word.js';
import { SAMPLE, openText, type ByteSource } from './decode.js';
import { inferAlphabet, inferN, isNatural } from './infer.js';
import { kinshipOf, type Kinship } from '../verify/kinship.js';
import type { Kind } from './kinds.js';
import { layoutsOf, type Layout } from './layout.js';
import { BrokenList, Scanner } from './scan.js';
import { firstRepeat, type Repeat, type SymbolSource } from '../verify/windows.js';

/** A window's value must fit 32 bits. */
export const MAX_VERIFY_N = 32;

/** How much of a file's end is searched for a footer. */
const TAIL = 2000;

export interface VerifyOptions extends Symbols {
  readonly n?: number | undefined;
  /** Also accept a ring shorter than kⁿ in which no word repeats. */
  readonly partial?: boolean | undefined;
  readonly kind?: Kind | undefined;
  /** A header's name, or a number counted from 1. */
  readonly column?: string | undefined;
}

export type Flaw =
  | ({ readonly kind: 'repeat' } & Repeat)
  | { readonly kind: 'stray'; readonly symbol: string; readonly offset: number }
  | { readonly kind: 'length' }
  /** In a list of words, the one (counted from 1) that does not overlap the one before. */
  | { readonly kind: 'broken-list'; readonly line: number };

/** What a file was taken for. */
interface Reading extends Board {
  readonly alphabet: Alphabet;
  readonly inferred: readonly ('n' | 'k' | 'alphabet')[];
  readonly form: 'cyclic' | 'linear' | 'words';
  /** Symbols, or words in a list of them. */
  readonly length: number;
  /** Whether a title, comment or label round the symbols was passed over. */
  readonly hasMargins: boolean;
}

export type Verification = Reading &
  ({ readonly valid: true; readonly kinship: Kinship | undefined } | { readonly valid: false; readonly flaw: Flaw });

interface Survey {
  length: number;
  readonly counts: number[];
  /** The offset at which each spelling first occurs. */
  readonly firsts: number[];
  brokenAt?: number;
}

async function surveyOf(scanner: Scanner): Promise<Survey> {
  const survey: Survey = { length: 0, counts: [], firsts: [] };
  try {
    for await (const ids of scanner.scan()) {
      const counts = new Uint32Array(scanner.spellings.length);
      for (let i = 0; i < ids.length; i++) counts[ids[i]!]!++;
      counts.forEach((count, id) => {
        if (count > 0) survey.firsts[id] ??= survey.length + ids.indexOf(id);
        survey.counts[id] = (survey.counts[id] ?? 0) + count;
      });
      survey.length += ids.length;
    }
  } catch (error) {
    if (!(error instanceof BrokenList)) throw error;
    survey.brokenAt = error.line;
    scanner.spellings.forEach((_, id) => (survey.counts[id] ??= 0));
  }
  return survey;
}

const sources = new WeakMap<Alphabet, SymbolSource>();

/** The symbols of a file, as `verify` reads them. */
export async function symbolsIn(
  file: ByteSource | Uint8Array | string,
  options: VerifyOptions,
): Promise<Reading & { source: SymbolSource }> {
  const result = await verify(file, options);
  const source = sources.get(result.alphabet);
  if (!source) throw new InputError('file', 'is not a whole sequence.');
  return { ...result, length: result.k ** result.n, source };
}

async function verifyAs(
  scanner: Scanner,
  layout: Layout,
  options: VerifyOptions & { alphabet: Alphabet | undefined },
): Promise<Verification> {
  const { length, counts, firsts, brokenAt } = await surveyOf(scanner);
  const { spellings, width } = scanner;
  if (spellings.length === 0) throw new InputError('file', 'holds no symbols.');
  const alphabet = options.alphabet ?? inferAlphabet(spellings, counts, options.k);
  const k = alphabet.length;
  const n = options.n ?? width ?? inferN(length, k);
  if (width !== undefined && width !== n)
    throw new InputError('n', `is ${n}, but the file's words have ${width} symbols.`);
  const size = k ** n;
  const reading: Reading = {
    n,
    k,
    alphabet,
    inferred: (['n', 'k', 'alphabet'] as const).filter((name) => !options[name] && (name === 'n' || !options.alphabet)),
    form: layout.words ? 'words' : n > 1 && length === size + n - 1 ? 'linear' : 'cyclic',
    length: brokenAt ?? (layout.words ? length - n + 1 : length),
    hasMargins: layout.hasMargins,
  };
  const notValid = (flaw: Flaw): Verification => ({ ...reading, valid: false, flaw });

  if (brokenAt) return notValid({ kind: 'broken-list', line: brokenAt });
  const symbols = spellings.map(symbolFinder(alphabet));
  const stray = symbols.indexOf(undefined);
  if (stray >= 0) return notValid({ kind: 'stray', symbol: spellings[stray]!, offset: firsts[stray]! });
  if (reading.length !== size && reading.form !== 'linear') return notValid({ kind: 'length' });
  if (size > 2 ** MAX_VERIFY_N) throw new InputError('file', `has more than 2^${MAX_VERIFY_N} words.`);
  if (n === 1 && !options.n && !options.alphabet && (layout.hasMargins || !isNatural(alphabet))) {
    throw new InputError('file', 'repeats no symbol, so it could only be a sequence for n=1. Give n if that is meant.');
  }

  const table = Uint8Array.from(symbols as number[]);
  const source = async function* (): AsyncGenerator<Uint8Array> {
    for await (const ids of scanner.scan()) {
      const chunk = new Uint8Array(ids.length);
      for (let i = 0; i < ids.length; i++) chunk[i] = table[ids[i]!]!;
      yield chunk;
    }
  };
  sources.set(alphabet, source);
  const repeat = await firstRepeat(source, reading);
  if (repeat) return notValid({ kind: 'repeat', ...repeat });
  // Line i of a list ends in symbol i, so its first word starts n-1 symbols early.
  return { ...reading, valid: true, kinship: await kinshipOf(source, reading, layout.words === 'forward' ? n - 1 : 0) };
}

/**
 * Says whether a file is a De Bruijn sequence, in linear time and one bit of memory for each word.
 * A file is judged in its likeliest layout; another layout is taken only if it proves the file valid.
 */
export async function verify(
  file: ByteSource | Uint8Array | string,
  options: VerifyOptions = {},
): Promise<Verification> {
  if (options.n !== undefined) checkRange('n', options.n, 1, MAX_VERIFY_N);
  const alphabet = givenAlphabet(options);
  const decoded = await openText(
    typeof file === 'function' ? file : () => [typeof file === 'string' ? new TextEncoder().encode(file) : file],
  );
  // A given alphabet says for itself whether full-width characters are symbols.
  const text = async function* (): AsyncGenerator<string> {
    for await (const chunk of decoded()) yield alphabet ? chunk : narrow(chunk);
  };
  const sample = { head: '', tail: '', length: 0 };
  for await (const chunk of text()) {
    if (sample.length < SAMPLE) sample.head += chunk;
    sample.tail = (sample.tail + chunk.slice(-TAIL)).slice(-TAIL);
    sample.length += chunk.length;
  }

  let likeliest: Verification | InputError | undefined;
  for (const layout of layoutsOf(sample, options.k, alphabet)) {
    const outcome = await verifyAs(new Scanner(text, layout), layout, { ...options, alphabet }).catch(
      (error: unknown) => {
        if (error instanceof InputError) return error;
        throw error;
      },
    );
    if (!(outcome instanceof InputError) && outcome.valid) return outcome;
    likeliest ??= outcome;
  }
  if (likeliest instanceof InputError) throw likeliest;
  return likeliest!;
}
