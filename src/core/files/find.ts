import type { Alphabet } from '../alphabet.js';
import { parseWord } from '../read/word.js';
import { searchRing } from '../verify/search.js';
import type { Board, Word } from '../word.js';
import type { ByteSource } from './decode.js';
import { symbolsIn, type VerifyOptions } from './verify.js';

const MAX_NEXT = 5;
const CONTEXT = 8;

export type FindOptions = Omit<VerifyOptions, 'partial'>;

export interface Occurrence {
  readonly offset: number;
  /** Which sequence holds it, counted from 1, if the file has several. */
  readonly sequence?: { readonly number: number; readonly name?: string };
}

export interface Search extends Board {
  readonly alphabet: Alphabet;
  /** How many symbols were searched. */
  readonly length: number;
  readonly word: Word;
  /** Whether the typed text was taken for bytes, as a register holds them. */
  readonly isBytes: boolean;
  readonly count: number;
  /** Unset if the word does not occur. `wraps` says that it runs over the end and on from the start. */
  readonly first?: Occurrence & { readonly wraps: boolean; readonly before: Word; readonly after: Word };
  /** The next few. */
  readonly next: readonly Occurrence[];
}

/** Looks for a typed word in a file, which is read as `verify` reads it. Each sequence is a ring. */
export async function findInFile(
  file: ByteSource | Uint8Array | string,
  typedWord: string,
  options: FindOptions = {},
): Promise<Search> {
  const { n, k, alphabet, length, source } = await symbolsIn(file, options);
  const { word } = parseWord(typedWord, { alphabet });
  const offsets: number[] = [];
  let count = 0;
  await searchRing(source, length, word, (offset) => {
    if (count++ <= MAX_NEXT) offsets.push(offset);
  });
  const search = { n, k, alphabet, length, word, isBytes: false, count };
  const [offset, ...next] = offsets;
  if (offset === undefined) return { ...search, next: [] };
  const symbols: number[] = [];
  for await (const chunk of source()) for (const symbol of chunk) symbols.push(symbol);
  const end = offset + word.length;
  const before = symbols.slice(Math.max(offset - CONTEXT, 0), offset);
  const first = { offset, wraps: end > length, before, after: symbols.slice(end, end + CONTEXT) };
  return { ...search, first, next: next.map((at) => ({ offset: at })) };
}
