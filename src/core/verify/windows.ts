import type { Board, Word } from '../word.js';

/** Opens the symbols of a sequence, once for each pass. */
export type SymbolSource = () => AsyncIterable<Uint8Array>;

export interface Repeat {
  readonly word: Word;
  readonly offsets: readonly [number, number];
  /** A word that therefore never occurs. */
  readonly missing: Word;
}

/** Calls `visit` with the values of the kⁿ windows, a chunk at a time, going round the end if the form is cyclic. */
async function eachWindow(
  source: SymbolSource,
  { n, k }: Board,
  visit: (values: Uint32Array, offset: number) => void,
): Promise<void> {
  const [size, top] = [k ** n, k ** (n - 1)];
  const opening: number[] = [];
  let recent = new Uint8Array(n);
  let [value, offset] = [0, 1 - n];
  const take = (chunk: Uint8Array): void => {
    const symbols = new Uint8Array(n + chunk.length);
    symbols.set(recent);
    symbols.set(chunk, n);
    const values = new Uint32Array(chunk.length);
    let rolling = value;
    for (let i = 0; i < chunk.length; i++) {
      values[i] = rolling = (Math.imul(rolling - Math.imul(symbols[i]!, top), k) + symbols[i + n]!) | 0;
    }
    visit(values.subarray(Math.max(-offset, 0), size - offset), Math.max(offset, 0));
    [value, offset, recent] = [rolling, offset + chunk.length, symbols.slice(-n)];
  };
  for await (const chunk of source()) {
    opening.push(...chunk.subarray(0, n - 1 - opening.length));
    take(chunk);
  }
  if (offset < size) take(Uint8Array.from(opening));
}

/** The first window that occurs twice, in a sequence of the right length. One bit for each word; kⁿ up to 2³². */
export async function firstRepeat(source: SymbolSource, board: Board): Promise<Repeat | undefined> {
  const { n, k } = board;
  const seen = new Uint8Array(Math.ceil(k ** n / 8));
  let repeat: { value: number; offset: number } | undefined;
  await eachWindow(source, board, (values, offset) => {
    for (let i = 0; i < values.length; i++) {
      const value = values[i]!;
      const bit = 1 << (value & 7);
      if (seen[value >>> 3]! & bit) repeat ??= { value, offset: offset + i };
      seen[value >>> 3]! |= bit;
    }
  });
  if (!repeat) return undefined;

  const { value, offset } = repeat;
  let earlier = offset;
  await eachWindow(source, board, (values, from) => {
    const at = from < earlier ? values.indexOf(value) : -1;
    if (at >= 0) earlier = from + at;
  });
  const gap = seen.findIndex((byte) => byte !== 0xff);
  const missing = gap * 8 + Math.log2(~seen[gap]! & (seen[gap]! + 1));
  const spell = (word: number): Word => Array.from({ length: n }, (_, i) => Math.floor(word / k ** (n - 1 - i)) % k);
  return { word: spell(value), offsets: [earlier, offset], missing: spell(missing) };
}
