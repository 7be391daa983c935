// Fast tests of whether a binary word of 16 to 32 bits is a necklace, which here means the least of its rotations. The
// word is kept in the top bits of an integer, so that `clz32` counts its leading zeros.

const PREFIX_BITS = 16;
const TOP_BIT = 1 << 31;

/**
 * For each 16-bit prefix, whether a necklace can begin with it. Only one prefix in eight can, so this lookup ends most
 * tests.
 */
const PRENECKLACES = new Uint8Array(2 ** PREFIX_BITS);

function markPrenecklaces(prefix: number, length: number, period: number): void {
  if (length === PREFIX_BITS) {
    PRENECKLACES[prefix] = 1;
    return;
  }
  const periodic = (prefix >> (period - 1)) & 1;
  markPrenecklaces(2 * prefix + periodic, length + 1, period);
  if (periodic === 0) markPrenecklaces(2 * prefix + 1, length + 1, length + 1);
}

function prepare(): void {
  if (PRENECKLACES[0] === 0) for (const bit of [0, 1]) markPrenecklaces(bit, 1, 1);
}

/**
 * A mask of the places in `bits` where a run of `length` ones begins, computed without a loop. For a length over 8, the
 * mask may also have places where a shorter run begins.
 */
function runStarts(bits: number, length: number): number {
  const half = length >> 1;
  const quarter = (length - half) >> 1;
  bits &= bits << ((length - half - quarter) >> 1);
  bits &= bits << quarter;
  return bits & (bits << half);
}

/**
 * Whether no n-bit window is less than `least`. The windows begin in `word`, at the places set in the mask `starts`,
 * and continue into `rest`.
 */
function hasNoneBelow(least: number, starts: number, word: number, rest: number, n: number): boolean {
  while (starts !== 0) {
    const at = Math.clz32(starts);
    // The window may have extra bits after its first n. They cannot make it less than `least`, which has only zeros
    // there.
    const window = (word << at) | ((rest >>> 1) >>> (n - 1 - at));
    if (window >>> 0 < least >>> 0) return false;
    starts ^= TOP_BIT >>> at;
  }
  return true;
}

/**
 * Makes a test of whether an n-bit word has no smaller rotation. A smaller one would begin with at least as many zeros,
 * so only such rotations are compared.
 */
export function necklaceTest(n: number): (word: number) => boolean {
  prepare();
  const mask = -1 << (32 - n);
  return (word) => {
    if (PRENECKLACES[word >>> PREFIX_BITS] === 0) return false;
    if (word << (n - 1) === 0) return word === 0;
    return hasNoneBelow(word, runStarts(word ^ mask, Math.clz32(word)) & ~TOP_BIT, word, word, n);
  };
}

/**
 * Makes a test of whether an n-bit word is a co-necklace: whether the word followed by its complement has no smaller
 * rotation. The word must not be 0…0.
 */
export function coNecklaceTest(n: number): (word: number) => boolean {
  prepare();
  const mask = -1 << (32 - n);
  return (word) => {
    if (PRENECKLACES[word >>> PREFIX_BITS] === 0 || word << (n - 1) !== 0) return false;
    const zeros = Math.clz32(word);
    const complement = word ^ mask;
    return (
      hasNoneBelow(word, runStarts(word, zeros), complement, word, n) &&
      hasNoneBelow(word, runStarts(complement, zeros) & ~TOP_BIT, word, complement, n)
    );
  };
}
