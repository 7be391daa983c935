// The other orders by their definitions: every candidate is tried, and every rotation compared. No code is shared with src/.
import { allWords, compare, range, rotations } from './oracle.js';

type Symbols = readonly number[];

const isNecklace = (w: Symbols) => rotations(w).every((rotation) => compare(w, rotation) <= 0);
const flip = (w: Symbols) => w.map((bit) => 1 - bit);
const isCoNecklace = (w: Symbols) => isNecklace([...w, ...flip(w)]);
const zeros = (count: number) => range(count).map(() => 0);
const withoutLastZeros = (y: Symbols) => y.slice(0, y.findLastIndex(Boolean) + 1);

function turn(symbol: number, low: number, high: number) {
  if (symbol < low || symbol > high) return symbol;
  return symbol === high ? low : symbol + 1;
}

/** The symbol that follows the word `first`, `y`. */
export const RULES = {
  grandmama(first: number, y: Symbols, k: number) {
    const u = withoutLastZeros(y);
    const c = range(k).findLast((c) => c > 0 && isNecklace([...zeros(y.length - u.length), c, ...u]));
    return c === undefined ? first : turn(first, 0, c);
  },
  pcr3(first: number, y: Symbols, k: number) {
    const c = range(k).find((c) => c > 0 && isNecklace([...y, c]));
    return c === undefined ? first : turn(first, c - 1, k - 1);
  },
  pcr4(first: number, y: Symbols, k: number) {
    const c = range(k - 1).findLast((c) => isNecklace([c, ...y]));
    return c === undefined ? first : turn(first, 0, c + 1);
  },
  ccr1(first: number, y: Symbols) {
    const ones = [...y, 0].indexOf(0);
    return isCoNecklace([...y.slice(ones), 1, ...zeros(ones)]) ? first : 1 - first;
  },
  ccr2(first: number, y: Symbols) {
    const u = withoutLastZeros(y);
    return isCoNecklace([...zeros(y.length - u.length), 1, ...flip(u)]) ? first : 1 - first;
  },
  ccr3: (first: number, y: Symbols) => (y.includes(1) && isCoNecklace([...y, 0]) ? first : 1 - first),
};

/** One period of each necklace, with the necklaces sorted by their reversals. */
export function colexBlocks(n: number, k: number) {
  return allWords(n, k)
    .filter(isNecklace)
    .sort((a, b) => compare(a.toReversed(), b.toReversed()))
    .map((w) => w.slice(0, new Set(rotations(w).map(String)).size));
}

/** Tries each polynomial in turn, until one runs through every word but 0…0. */
export function lfsrSequence(n: number, k: number) {
  for (const highFirst of allWords(n, k).filter((c) => c[0] !== 0)) {
    const start = [...zeros(n - 1), 1];
    const symbols = [...start];
    do {
      const sum = highFirst.reduce((total, c, i) => total + c * symbols[symbols.length - n + i], 0);
      symbols.push((k - (sum % k)) % k);
    } while (start.some((symbol, i) => symbol !== symbols[symbols.length - n + i]));
    if (symbols.length - n === k ** n - 1) return [0, ...symbols.slice(0, -n)];
  }
  throw new Error('k is not prime');
}

/** The word at each offset of a cycle, as a number in base k. */
export function windowValues(cycle: ArrayLike<number>, n: number, k: number) {
  return range(cycle.length).map((at) => {
    let value = 0;
    for (let i = 0; i < n; i++) value = value * k + cycle[(at + i) % cycle.length];
    return value;
  });
}

export const hasNoWordTwice = (cycle: Symbols, n: number, k: number) =>
  cycle.every((symbol) => symbol < k) && new Set(windowValues(cycle, n, k)).size === cycle.length;
