// The fast path of the PCR rules beyond binary, going forward, for words that fit an integer.
//
// Two neighbouring symbols are both in a tail's interval if a certain rotation of the tail and one of them is a necklace.
// That is nearly always ruled out by one comparison, with the rotation that was the smallest a step before.
import type { Board } from '../../word.js';
import type { Run } from './rule.js';

/** Where that necklace starts: with the tail (pcr3), the symbol (pcr4), or the zeros at the tail's end (grandmama). */
export type NecklaceStart = 'tail' | 'symbol' | 'zeros';

/** V8 gives a function its best code only when it is called again, so a chunk is filled in pieces this long. */
const PIECE = 4096;

/** For each four packed symbols, their four codes as one integer. */
function foursOf(codes: Uint8Array, bits: number): Int32Array {
  const fours = new Int32Array(1 << (4 * bits));
  const pairs = [...codes].flatMap((high, i) =>
    [...codes].map((low, j) => [(i << bits) | j, (high << 8) | low] as const),
  );
  for (const high of pairs) for (const low of pairs) fours[(high[0] << (2 * bits)) | low[0]] = (high[1] << 16) | low[1];
  return fours;
}

/** A word's first symbol is in its highest bits. The hot loops are closures so that V8 takes the sizes for constants. */
export function packedRun({ n, k }: Board, startsWith: NecklaceStart): Run | undefined {
  const bits = 32 - Math.clz32(k - 1);
  const wordBits = n * bits;
  const tailBits = wordBits - bits;
  if (k === 2 || k > 16 || n < 4 || wordBits > 32) return undefined;
  const wordMask = (2 ** wordBits - 1) | 0;
  const tailMask = wordMask >>> bits;
  /** pcr3's intervals end at k-1, and the others' start at 0. */
  const isAtTop = startsWith === 'tail';
  const movesZeros = startsWith === 'zeros';
  const zeroBits = Uint8Array.from({ length: 32 }, (_, i) => 31 - i - ((31 - i) % bits));
  const rotate = (word: number, by: number): number => ((word << by) | (word >>> (wordBits - by))) & wordMask;

  /** The word to test for the symbols `lower` and `lower` + 1, before any zeros at its end are moved to its start. */
  const linkOf = (lower: number, tail: number): number =>
    isAtTop ? (tail << bits) | (lower + 1) : ((movesZeros ? lower + 1 : lower) << tailBits) | tail;

  /** By how many bits to rotate a word to make it smaller; 0 for a necklace. */
  function smallerBy(word: number): number {
    for (let by = bits; by < wordBits; by = (by + bits) | 0) if (rotate(word, by) >>> 0 < word >>> 0) return by;
    return 0;
  }

  /** The symbol that takes the turn of one in the tail's interval. */
  function turn(lost: number, tail: number, zeros: number): number {
    if (!isAtTop)
      return lost === 0 || (lost < k - 1 && smallerBy((linkOf(lost, tail) >>> zeros) | 0) === 0) ? lost + 1 : 0;
    if (lost < k - 1) return lost + 1;
    let low = Math.max((tail >>> (tailBits - bits)) - 1, 0);
    while (smallerBy(linkOf(low, tail)) > 0) low++;
    return low;
  }

  return function* (symbols, _direction, codes, size) {
    const chunk = new Uint8Array(size + k * n);
    const view = new DataView(chunk.buffer);
    const fours = foursOf(codes.subarray(0, k), bits);
    const fourMask = fours.length - 1;
    let next = symbols.reduce((word, symbol) => (word << bits) | symbol, 0);

    function spell(word: number, at: number): void {
      for (let i = 4; i < n; i += 4) view.setInt32(at + i - 4, fours[(word >>> (wordBits - i * bits)) & fourMask]!);
      view.setInt32(at + n - 4, fours[word & fourMask]!);
    }

    /** Each round writes the word, and steps until a symbol may change, n times at most. Gives where the codes end. */
    function fill(from: number, to: number): number {
      let word = next | 0;
      /** The rotation that was the smallest a step before. A wrong one only costs time. */
      let least = 0;
      let at = from | 0;
      /** A word that is known to end in a symbol of its tail's interval, as 0…0 does. */
      let turned = 0;
      while (at < to) {
        spell(word, at);
        const end = (at + n) | 0;
        const startsAtLeast = least === 0;
        while (at < end) {
          const lost = word >>> tailBits;
          const tail = word & tailMask;
          // A symbol is in the interval if it is linked to its neighbour on the side of the interval's fixed end.
          const link = linkOf(lost + ((isAtTop ? k - 2 - lost : 0 - lost) >> 31), tail);
          const zeros = movesZeros ? zeroBits[Math.clz32(link & (0 - link))]! : 0;
          word = (tail << bits) | lost;
          least = least === 0 ? tailBits : (least - bits) | 0;
          at = (at + 1) | 0;
          if (rotate(link, least) >>> 0 < link >>> zeros) continue;

          const by = word === turned ? 0 : smallerBy((link >>> zeros) | 0);
          least = by < zeros ? by + wordBits - zeros : by - zeros;
          if (by > 0) break;
          turned = word = (tail << bits) | turn(lost, tail, zeros);
          // One rotation ruled out every other step of this lap. Raising the last symbol only widens its lead, so the laps
          // up to the top of the interval are copies.
          if (isAtTop && startsAtLeast && at === end && lost < k - 1)
            for (let last = lost + 1; last < k - 1; last++, turned = word = (word + 1) | 0, at += n) spell(word, at);
          break;
        }
      }
      next = word;
      return at;
    }

    for (;;) {
      let at = 0;
      while (at < size) at = fill(at, Math.min(at + PIECE, size));
      yield chunk.subarray(0, at);
    }
  };
}
