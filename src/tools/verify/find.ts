import { isDefault, type Alphabet } from '../../core/alphabet.js';
import { InputError, attempt, type Doubt } from '../../core/errors.js';
import { isLongName } from '../../core/parse/alphabet.js';
import { readTyped, type Register, type Typed } from '../../core/parse/register.js';
import { BRACKETS, QUOTES, tidy } from '../../core/parse/text.js';
import { parseWord, readCustom } from '../../core/parse/word.js';
import { matcher } from '../../core/query/matcher.js';
import { ringOf, type JudgedSeries } from '../../core/verify/judge.js';
import { readRing, streamOf, unrolled, type SymbolStream } from '../../core/verify/symbols.js';
import { readWordList } from '../../core/verify/words.js';
import type { Word } from '../../core/word.js';
import type { FileInput } from '../../files/file.js';
import { splitter } from '../../files/spacing.js';
import { choose, judgeFile, withSource, type JudgedReading, type Source, type VerifyOptions } from './choose.js';
import { doubtsAbout, withSuggestion } from './doubts.js';

/** How many later occurrences are listed, and how many symbols on either side of the first. */
const MAX_NEXT = 5;
const CONTEXT = 8;

export interface Occurrence {
  readonly offset: number;
  /** Which sequence holds the word, counted from 1, if the file has several. */
  readonly sequence?: { readonly number: number; readonly name?: string | undefined } | undefined;
}

export interface Search extends Source {
  readonly word: Word;
  /** Whether the typed text was taken for bytes, as a register holds them, and how. */
  readonly isBytes: boolean;
  readonly register?: Register | undefined;
  readonly count: number;
  /** Unset if the word does not occur. `wraps` says that it runs over the end and on from the start. */
  readonly first?: Occurrence & {
    readonly index: number;
    readonly wraps: boolean;
    readonly before: Word;
    readonly after: Word;
  };
  /** The next few occurrences. */
  readonly next: readonly Occurrence[];
  /** Why the offset may be the fault of the reading. */
  readonly doubts: readonly Doubt[];
}

/** Every symbol that the file has: a search has no reason to call a rare one a stray. */
function alphabetOf(sequences: readonly JudgedSeries[], options: VerifyOptions): Alphabet {
  const alphabets = sequences.map(({ verdict }) => verdict.alphabet).sort((a, b) => b.length - a.length);
  if (options.alphabet ?? options.k) return alphabets[0]!;
  return [
    ...new Set([
      ...alphabets.flat(),
      ...sequences.flatMap(({ series }) => series.symbols.map(({ spelling }) => spelling)),
    ]),
  ];
}

function readAgainst(typed: string, alphabet: Alphabet, n: number | undefined): Pick<Typed, 'word' | 'register'> {
  if (alphabet.some(isLongName)) {
    const names = splitter(`,;${QUOTES}${BRACKETS}`, alphabet)(tidy(typed, 'word'));
    if (names.length > 0) return { word: readCustom(names, alphabet, 'word') };
    throw new InputError('word', 'has no symbols.');
  }
  const read = attempt(() => readTyped(typed, { alphabet }, n));
  if (!(read instanceof InputError)) return read;
  // With digits for symbols, a word may also have a prefix such as 0b.
  const digits = isDefault(alphabet) ? attempt(() => parseWord(typed, { k: alphabet.length })) : read;
  if (digits instanceof InputError) throw read;
  return digits;
}

async function surroundingsOf(
  ring: SymbolStream,
  offset: number,
  length: number,
): Promise<{ wraps: boolean; before: Word; after: Word }> {
  const reach = Math.min(CONTEXT, (ring.length - length) >> 1);
  const symbols = await readRing(ring, offset - reach, length + 2 * reach);
  return {
    wraps: offset + length > ring.length,
    before: [...symbols.subarray(0, reach)],
    after: [...symbols.subarray(reach + length)],
  };
}

/** Looks for a typed word in a file, which is read as `verify` reads it. Each sequence is a ring. */
export async function findInFile(file: FileInput, typedWord: string, options: VerifyOptions = {}): Promise<Search> {
  const all = await judgeFile(file, options).catch(async (error: unknown) => {
    throw await withSuggestion(error, file, options);
  });
  const wordIn = ({ sequences }: JudgedReading): Pick<Typed, 'word' | 'register'> | InputError =>
    attempt(() => readAgainst(typedWord, alphabetOf(sequences, options), options.n));
  // Only a column that has the word's symbols can be the one that is meant.
  const spelling = all.filter((candidate) => !(wordIn(candidate) instanceof InputError));
  const candidates = spelling.length > 0 ? spelling : all.slice(0, 1);
  const chosen = choose(candidates, true);
  const { sequences } = chosen;
  const alphabet = alphabetOf(sequences, options);
  const doubts = await doubtsAbout(file, chosen, candidates, options);
  const read = wordIn(chosen);
  if (read instanceof InputError)
    throw doubts[0]?.fix
      ? new InputError(read.option, { problem: read.problem, advice: doubts[0].text }, doubts[0].fix)
      : read;
  const { word, register } = read;

  const occurrences: Occurrence[] = [];
  let first: Search['first'];
  let count = 0;
  for (const [i, { series, verdict }] of sequences.entries()) {
    const symbols = streamOf(series, alphabet);
    const list = series.wordLength ? await readWordList(symbols, series.wordLength) : undefined;
    if (list?.brokenAt)
      throw new InputError(
        'file',
        `is a list of words, and word ${list.brokenAt} is not the one before it shifted by one symbol.`,
      );
    const ring = await ringOf(list?.stream ?? symbols, verdict);
    const sequence = sequences.length > 1 ? { number: i + 1, name: series.name } : undefined;
    const offsetsIn = matcher(word);
    for await (const chunk of word.length > ring.length ? [] : unrolled(ring, word.length).open())
      for (const offset of offsetsIn(chunk)) if (count++ <= MAX_NEXT) occurrences.push({ offset, sequence });
    if (first || !occurrences[0]) continue;
    const { offset } = occurrences[0];
    const index = (offset + verdict.n - 1) % ring.length;
    first = { ...occurrences[0], index, ...(await surroundingsOf(ring, offset, word.length)) };
  }
  const { n, form, length } = sequences[(first?.sequence?.number ?? 1) - 1]!.verdict;
  const source = withSource(chosen, candidates, { n, k: alphabet.length, alphabet, form, length }, options);
  return {
    ...source,
    word,
    isBytes: register !== undefined,
    register,
    count,
    first,
    next: occurrences.slice(1),
    doubts,
  };
}
