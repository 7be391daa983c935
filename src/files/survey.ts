// Makes a series of written symbols, by one pass that finds which there are and how many.
import { symbolFinder, type Alphabet } from '../core/alphabet.js';
import { InputError, quote } from '../core/errors.js';
import type { Encode, Series } from '../core/series.js';
import { MAX_K } from '../core/word.js';
import { pause } from '../core/work.js';
import { plainNumber } from './numbers.js';
import { MAX_KEPT, SAMPLE } from './thresholds.js';

/** Counting is the slowest part of a pass, and stops once each symbol has occurred this often. */
const PLENTY = 10_000;

/** More symbols are not kept if they are quick to read: filling fresh memory takes longer. */
const FEW = 1 << 20;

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

function countInto(counts: Float64Array, ids: Uint8Array): void {
  for (let i = 0; i < ids.length; i++) counts[ids[i]!]!++;
}

/** Counts ids, which are places in a list of spellings. */
class Counter {
  length = 0;
  private readonly counts = new Float64Array(MAX_K);
  private readonly firsts = new Map<number, number>();

  constructor(private readonly spellings: readonly string[]) {}

  add(ids: Uint8Array): this {
    const { counts, firsts } = this;
    const { length: k } = this.spellings;
    if (this.spellings.some((_, id) => counts[id]! < PLENTY)) countInto(counts, ids);
    else for (let id = 0; id < k; id++) counts[id]! += Math.floor((ids.length + id) / k);
    for (const id of this.spellings.keys())
      if (counts[id]! > 0 && !firsts.has(id)) firsts.set(id, this.length + ids.indexOf(id));
    this.length += ids.length;
    return this;
  }

  get symbols(): Series['symbols'] {
    return [...this.firsts]
      .map(([id, first]) => ({ spelling: this.spellings[id]!, count: this.counts[id]!, first }))
      .sort((a, b) => a.first - b.first);
  }
}

/** A series in memory. Each id is a place in `spellings`. */
export function seriesOf(
  ids: Uint8Array,
  spellings: readonly string[],
  name?: string,
  symbols = new Counter(spellings).add(ids).symbols,
): Series {
  async function* open(encode: Encode): AsyncGenerator<Uint8Array> {
    const codes = Uint8Array.from(spellings, (spelling) => encode(spelling));
    for (let at = 0; at < ids.length; at += SAMPLE) {
      await pause();
      const chunk = ids.slice(at, at + SAMPLE);
      for (let i = 0; i < chunk.length; i++) chunk[i] = codes[chunk[i]!]!;
      yield chunk;
    }
  }
  return { name, length: ids.length, symbols, open };
}

/**
 * `pass` is told whether it is the first, in which a reader notes what it meets. `isQuick` says whether the symbols so
 * far were quick to read.
 */
export async function survey(
  pass: (encode: Encode, isFirst: boolean) => AsyncIterable<Uint8Array>,
  alphabet: Alphabet | undefined,
  isQuick = (): boolean => false,
): Promise<Series> {
  const spellings: string[] = [];
  const idOf = (spelling: string): number => {
    if (!spellings.includes(spelling) && spellings.push(spelling) > MAX_K)
      throw new InputError('file', `has more than ${MAX_K} different symbols.`);
    return spellings.indexOf(spelling);
  };
  const counter = new Counter(spellings);
  let kept: Uint8Array[] | undefined = [];
  for await (const ids of pass(bySpelling(idOf, alphabet), true)) {
    counter.add(ids);
    if (counter.length > (isQuick() ? FEW : MAX_KEPT)) kept = undefined;
    kept?.push(ids.slice());
  }
  if (kept) return seriesOf(await joined(kept, counter.length), spellings, undefined, counter.symbols);
  const open = (encode: Encode): AsyncIterable<Uint8Array> => pass(bySpelling(encode, alphabet), false);
  return { length: counter.length, symbols: counter.symbols, open };
}

export async function joined(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  length: number,
): Promise<Uint8Array> {
  const all = new Uint8Array(length);
  let size = 0;
  for await (const chunk of chunks) {
    all.set(chunk, size);
    size += chunk.length;
  }
  return all;
}
