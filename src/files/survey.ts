// Makes a series of written symbols, by one pass that finds which there are and how many.
import { symbolFinder, type Alphabet } from '../core/alphabet.js';
import { quote } from '../core/errors.js';
import { encode as encodeAll } from '../core/orders/chunks.js';
import { tooManySymbols, type Encode, type Series } from '../core/series.js';
import { MAX_K } from '../core/word.js';
import { pause } from '../core/work.js';
import { plainNumber } from './numbers.js';
import type { Hints, Interruption } from './reading.js';
import { refusal } from './refusals.js';
import { MAX_KEPT, SAMPLE } from './thresholds.js';

/** Counting is the slowest part of a pass, and stops once each symbol has occurred this often. */
const PLENTY = 10_000;

/** Above this many, symbols that are quick to read are read again for each pass: filling fresh memory takes longer. */
const FEW = 1 << 20;

/** Encodes every way of writing a symbol as its one spelling: the alphabet's own, or else a number's plainest. */
function bySpelling(encode: Encode, alphabet: Alphabet | undefined): Encode {
  const find = alphabet && symbolFinder(alphabet);
  const codes = new Map<string, number>();
  return (text) => {
    let code = codes.get(text);
    if (code !== undefined) return code;
    if (/(?![\t\n])[\p{Cc}\ufffd]/u.test(text))
      throw refusal(`is not plain text: it holds ${quote(text)}. Save it as CSV or text, in UTF-8.`);
    const plain = plainNumber(text.replace(/[\t\n]/g, ' '));
    codes.set(text, (code = encode(alphabet?.[find!(text) ?? find!(plain) ?? -1] ?? plain)));
    return code;
  };
}

function countInto(counts: Float64Array, ids: Uint8Array): void {
  for (let i = 0; i < ids.length; i++) counts[ids[i]!]!++;
}

/** Counts ids, which are places in its list of spellings. */
class Counter {
  length = 0;
  readonly spellings: string[];
  private readonly counts = new Float64Array(MAX_K);
  private readonly firsts = new Map<number, number>();

  constructor(known: readonly string[] = []) {
    this.spellings = [...known];
  }

  readonly idOf: Encode = (spelling) => {
    if (!this.spellings.includes(spelling) && this.spellings.push(spelling) > MAX_K) throw tooManySymbols();
    return this.spellings.indexOf(spelling);
  };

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

/** One pass over ids in memory, each of which is a place in `spellings`. */
async function* replay(
  all: readonly Uint8Array[],
  spellings: readonly string[],
  encode: Encode,
): AsyncGenerator<Uint8Array> {
  const codes = new Uint8Array(spellings.map((spelling) => encode(spelling)));
  const buffer = new Uint8Array(all.length > 1 ? SAMPLE : Math.min(all[0]!.length, SAMPLE));
  for (const ids of all) {
    for (let at = 0; at < ids.length; at += SAMPLE) {
      await pause();
      yield encodeAll(ids.subarray(at, at + SAMPLE), codes, buffer);
    }
  }
}

export function seriesOf(ids: Uint8Array, spellings: readonly string[], name?: string): Series {
  const { length, symbols } = new Counter(spellings).add(ids);
  return { name, length, symbols, open: replay.bind(undefined, [ids], spellings) };
}

/** The symbols in memory, each as its place in the series' own list of them. */
export async function idsOf(series: Series): Promise<Uint8Array> {
  const spellings = series.symbols.map(({ spelling }) => spelling);
  const ids = new Uint8Array(series.length);
  let size = 0;
  for await (const chunk of series.open((spelling) => spellings.indexOf(spelling))) {
    ids.set(chunk, size);
    size += chunk.length;
  }
  return ids;
}

/** A copy of a series with a stray put in. The stray must differ from all the series' symbols. */
export function withStray(series: Series, { text, offset }: Interruption): Series {
  const later = series.symbols.map((one) => ({ ...one, first: one.first + Number(one.first >= offset) }));
  const symbols = [...later, { spelling: text, count: 1, first: offset }].sort((a, b) => a.first - b.first);
  async function* open(encode: Encode): AsyncGenerator<Uint8Array> {
    let before = offset;
    for await (const chunk of series.open(encode)) {
      if (before < 0 || before >= chunk.length) yield chunk;
      else yield* [chunk.subarray(0, before), Uint8Array.of(encode(text)), chunk.subarray(before)];
      before -= chunk.length;
    }
  }
  return { ...series, length: series.length + 1, symbols, open };
}

/** How a reader gives its symbols. */
export interface Passes {
  /** One pass over the symbols. `isSurvey` is set for the first, in which the reader notes what else it meets. */
  readonly pass: (encode: Encode, isSurvey: boolean) => AsyncIterable<Uint8Array>;
  /** Whether the symbols so far were quick to read. */
  readonly isQuick?: () => boolean;
}

export async function survey({ pass, isQuick }: Passes, { alphabet }: Hints): Promise<Series> {
  const counter = new Counter();
  let kept: Uint8Array[] | undefined = [];
  for await (const ids of pass(bySpelling(counter.idOf, alphabet), true)) {
    if (counter.add(ids).length > (isQuick?.() ? FEW : MAX_KEPT)) kept = undefined;
    kept?.push(ids.slice());
  }
  const { length, spellings, symbols } = counter;
  const readAgain = (encode: Encode): AsyncIterable<Uint8Array> => pass(bySpelling(encode, alphabet), false);
  return { length, symbols, open: kept ? replay.bind(undefined, kept, spellings) : readAgain };
}
