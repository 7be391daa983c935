// Necklace tests on a word of 16 to 32 bits, kept in the top bits of an integer, where `clz32` counts its leading zeros.

const PREFIX_BITS = 16;
const TOP_BIT = 1 << 31;

/** Which prefixes can begin a necklace. Only one in eight can, so most tests end here. */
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

/** Which of `bits` begin a run of `length` ones, without a loop. Past 8, some others are among them. */
function runStarts(bits: number, length: number): number {
  const half = length >> 1;
  const quarter = (length - half) >> 1;
  bits &= bits << ((length - half - quarter) >> 1);
  bits &= bits << quarter;
  return bits & (bits << half);
}

/** Whether no window of n bits is less than `least`, of those that begin at `starts` in `word` and run on into `rest`. */
function hasNoneBelow(least: number, starts: number, word: number, rest: number, n: number): boolean {
  while (starts !== 0) {
    const at = Math.clz32(starts);
    // Bits past the nth cannot make a window less, as `least` has none.
    const window = (word << at) | ((rest >>> 1) >>> (n - 1 - at));
    if (window >>> 0 < least >>> 0) return false;
    starts ^= TOP_BIT >>> at;
  }
  return true;
}

/** Tests whether a word has no smaller rotation. Such a one would begin with at least as many zeros. */
export function necklaceTest(n: number): (word: number) => boolean {
  prepare();
  const mask = -1 << (32 - n);
  return (word) => {
    if (PRENECKLACES[word >>> PREFIX_BITS] === 0) return false;
    if (word << (n - 1) === 0) return word === 0;
    return hasNoneBelow(word, runStarts(word ^ mask, Math.clz32(word)) & ~TOP_BIT, word, word, n);
  };
}

/** The same for a word, other than 0…0, followed by its complement. */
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
