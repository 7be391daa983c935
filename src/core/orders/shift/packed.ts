// The fast path of the PCR rules (see pcr.ts) for k above 2. It only goes forward, and needs a word to fit in 32 bits.
//
// Two adjacent symbol values are both in a tail's interval if a certain word, made of the tail and one of them, is a
// necklace. That word is called their "link" here. One comparison nearly always shows that it is no necklace: with the
// rotation that was the smallest one step earlier.
import type { Board } from '../../word.js';
import type { Run } from './rule.js';

/**
 * How a rule's necklace test arranges the word: it starts with the tail (pcr3), with the tested symbol (pcr4), or with
 * the zeros at the tail's end (grandmama).
 */
export type NecklaceStart = 'tail' | 'symbol' | 'zeros';

/**
 * The output is filled by many calls that each write this many symbols, because V8 uses a function's best optimised
 * code only from its next call on.
 */
const PIECE = 4096;

/** A table from each group of four packed symbols to its four output bytes, as one integer. */
function foursOf(codes: Uint8Array, bits: number): Int32Array {
  const fours = new Int32Array(1 << (4 * bits));
  const pairs = [...codes].flatMap((high, i) =>
    [...codes].map((low, j) => [(i << bits) | j, (high << 8) | low] as const),
  );
  for (const high of pairs) for (const low of pairs) fours[(high[0] << (2 * bits)) | low[0]] = (high[1] << 16) | low[1];
  return fours;
}

/**
 * Makes the fast run for a board, or returns undefined if the board's words do not suit it. A word is packed with its
 * first symbol in the highest bits. The hot loops are closures so that V8 treats the sizes as constants.
 */
export function packedRun({ n, k }: Board, startsWith: NecklaceStart): Run | undefined {
  const bits = 32 - Math.clz32(k - 1);
  const wordBits = n * bits;
  const tailBits = wordBits - bits;
  if (k === 2 || k > 16 || n < 4 || wordBits > 32) return undefined;
  const wordMask = (2 ** wordBits - 1) | 0;
  const tailMask = wordMask >>> bits;
  /**
   * Whether the rule's interval of symbols always ends at k-1, as pcr3's does. The other rules' intervals always start
   * at 0.
   */
  const isAtTop = startsWith === 'tail';
  const movesZeros = startsWith === 'zeros';
  const zeroBits = Uint8Array.from({ length: 32 }, (_, i) => 31 - i - ((31 - i) % bits));
  const rotate = (word: number, by: number): number => ((word << by) | (word >>> (wordBits - by))) & wordMask;

  /**
   * The word that must be a necklace for both `lower` and `lower` + 1 to be in the tail's interval. For grandmama, the
   * caller still has to move the word's trailing zeros to its start.
   */
  const linkOf = (lower: number, tail: number): number =>
    isAtTop ? (tail << bits) | (lower + 1) : ((movesZeros ? lower + 1 : lower) << tailBits) | tail;

  /**
   * How many bits to rotate a word by to get a smaller word. Returns 0 if the word is a necklace, which has no smaller
   * rotation.
   */
  function smallerBy(word: number): number {
    for (let by = bits; by < wordBits; by = (by + bits) | 0) if (rotate(word, by) >>> 0 < word >>> 0) return by;
    return 0;
  }

  /**
   * The symbol to append in place of `lost`, which must be in the tail's interval: the next one up, wrapping round
   * within the interval.
   */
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

    /**
     * Fills the output from `from` to at least `to`, and returns where it stopped. Each pass writes the whole current
     * word, and then rotates it for up to n steps, stopping at a step that may change a symbol.
     */
    function fill(from: number, to: number): number {
      let word = next | 0;
      /**
       * The rotation, in bits, that gave the smallest word one step earlier. It is only a guess, so a wrong value costs
       * time but not correctness.
       */
      let least = 0;
      let at = from | 0;
      /**
       * The latest word whose last symbol is known to be in its tail's interval, which saves a test. 0…0 is always such
       * a word.
       */
      let turned = 0;
      while (at < to) {
        spell(word, at);
        const end = (at + n) | 0;
        const startsAtLeast = least === 0;
        while (at < end) {
          const lost = word >>> tailBits;
          const tail = word & tailMask;
          // The dropped symbol is in the interval if it has a link with the adjacent value that lies toward the
          // interval's fixed end (k-1 or 0).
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
          // One rotation ruled out a change at every other step of these n. Raising the last symbol keeps that rotation
          // smaller, so each further n steps, up to the top of the interval, just write the word with its last symbol
          // one higher.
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
