// Makes a series of written symbols, by one pass that finds which there are and how many.
import { symbolFinder, type Alphabet } from '../core/alphabet.js';
import { InputError, quote } from '../core/errors.js';
import type { Encode, Series } from '../core/series.js';
import { MAX_K } from '../core/word.js';
import { pause } from '../core/work.js';
import { plainNumber } from './numbers.js';
import { SAMPLE } from './thresholds.js';

/** A series up to this long stays in memory. A longer one is read from its file for each pass. */
const MAX_KEPT = 1 << 20;

/** One pass over some written symbols. Each chunk is valid until the next. */
export type Pass = (encode: Encode) => AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Encodes every way of writing a symbol as its one spelling: the alphabet's own, or else a number's plainest. */
function bySpelling(encode: Encode, alphabet: Alphabet | undefined): Encode {
  const find = alphabet && symbolFinder(alphabet);
  const codes = new Map<string, number>();
  return (text) => {
    let code = codes.get(text);
    if (code !== undefined) return code;
    if (/[\p{Cc}\ufffd]/u.test(text))
      throw new InputError('file', `is not plain text: it holds ${quote(text)}. Save it as UTF-8.`);
    const plain = plainNumber(text);
    codes.set(text, (code = encode(alphabet?.[find!(text) ?? find!(plain) ?? -1] ?? plain)));
    return code;
  };
}

/** Counts ids, which are places in a list of spellings. */
class Counter {
  length = 0;
  private readonly counts = new Float64Array(MAX_K);
  private readonly firsts = new Map<number, number>();

  constructor(private readonly spellings: readonly string[]) {}

  add(ids: Uint8Array): void {
    const { counts, firsts } = this;
    for (let i = 0; i < ids.length; i++) counts[ids[i]!]!++;
    for (const id of this.spellings.keys())
      if (counts[id]! > 0 && !firsts.has(id)) firsts.set(id, this.length + ids.indexOf(id));
    this.length += ids.length;
  }

  get symbols(): Series['symbols'] {
    return [...this.firsts]
      .map(([id, first]) => ({ spelling: this.spellings[id]!, count: this.counts[id]!, first }))
      .sort((a, b) => a.first - b.first);
  }
}

/** A series in memory. Each id is a place in `spellings`. */
export function seriesOf(ids: Uint8Array, spellings: readonly string[], name?: string): Series {
  const counter = new Counter(spellings);
  counter.add(ids);
  async function* open(encode: Encode): AsyncGenerator<Uint8Array> {
    const codes = spellings.map(encode);
    for (let at = 0; at < ids.length; at += SAMPLE) {
      await pause();
      yield ids.subarray(at, at + SAMPLE).map((id) => codes[id]!);
    }
  }
  return { name, length: ids.length, symbols: counter.symbols, open };
}

/** `pass` is told whether it is the first, in which a reader notes what it meets. */
export async function survey(
  pass: (encode: Encode, isFirst: boolean) => ReturnType<Pass>,
  alphabet: Alphabet | undefined,
): Promise<Series> {
  const spellings: string[] = [];
  const idOf = (spelling: string): number => {
    if (!spellings.includes(spelling) && spellings.push(spelling) > MAX_K)
      throw new InputError('file', `has more than ${MAX_K} different symbols.`);
    return spellings.indexOf(spelling);
  };
  const counter = new Counter(spellings);
  const kept: Uint8Array[] = [];
  for await (const ids of pass(bySpelling(idOf, alphabet), true)) {
    counter.add(ids);
    if (counter.length <= MAX_KEPT) kept.push(ids.slice());
  }
  if (counter.length <= MAX_KEPT) return seriesOf(await joined(kept, counter.length), spellings);
  async function* open(encode: Encode): AsyncGenerator<Uint8Array> {
    yield* pass(bySpelling(encode, alphabet), false);
  }
  return { length: counter.length, symbols: counter.symbols, open };
}

export async function joined(chunks: ReturnType<Pass>, length: number): Promise<Uint8Array> {
  const all = new Uint8Array(length);
  let size = 0;
  for await (const chunk of chunks) {
    all.set(chunk, size);
    size += chunk.length;
  }
  return all;
}
