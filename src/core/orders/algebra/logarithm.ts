// Where a word is in a feedback shift register's cycle: the discrete logarithm of its residue. Pohlig and Hellman's
// method finds that one prime factor of the period at a time, each by Shanks's baby steps and giant steps.
import { sizeOf, type Word } from '../../word.js';
import { stage, type Work } from '../../work.js';
import { X, multiply, power, type Register, type Residue } from './polynomial.js';

/** A prime factor needs a table of as many residues as its square root: up to 30 MB. */
export const MAX_PRIME = 2n ** 36n;
const STEPS_PER_REPORT = 256;

const keyOf = (residue: Residue): string => String.fromCharCode(...residue);

/** The inverse of `wordAfter`: each symbol is one coefficient, plus the feedback from the symbols before it. */
function residueOf(word: Word, { k, taps }: Register): Residue {
  const coefficients = word.map((symbol, i) =>
    taps.reduce((sum, { lag, weight }) => sum + (k - weight) * (word[i - lag] ?? 0), symbol),
  );
  return coefficients.map((coefficient) => coefficient % k).reverse();
}

/** The exponent that takes `base`, whose order is `prime`, to `target`. */
function* exponentOf(target: Residue, base: Residue, prime: number, register: Register): Work<number> {
  const stride = Math.ceil(Math.sqrt(prime));
  const babies = new Map<string, number>();
  let residue = target;
  for (let step = 0; step < stride; step++) {
    babies.set(keyOf(residue), step);
    residue = multiply(residue, base, register);
    if (step % STEPS_PER_REPORT === 0) yield step / stride / 2;
  }
  const giant = power(base, BigInt(stride), register);
  residue = giant;
  for (let step = 1; ; step++) {
    const back = babies.get(keyOf(residue));
    if (back !== undefined) return (step * stride - back) % prime;
    residue = multiply(residue, giant, register);
    if (step % STEPS_PER_REPORT === 0) yield (1 + step / stride) / 2;
  }
}

/** How many steps after 0…01 the register holds a word other than 0…0. `primes` are those of its period. */
export function* stepsTo(word: Word, register: Register, primes: readonly bigint[]): Work<bigint> {
  const period = sizeOf(register) - 1n;
  const residue = residueOf(word, register);
  // The answer is known modulo `known`.
  let steps = 0n;
  let known = 1n;
  const share = (modulus: bigint): number => Math.log(Number(modulus)) / Math.log(Number(period));
  for (const prime of primes) {
    for (; (period / known) % prime === 0n; known *= prime) {
      const rest = multiply(residue, power(X, period - steps, register), register);
      const target = power(rest, period / known / prime, register);
      const finding = exponentOf(target, power(X, period / prime, register), Number(prime), register);
      steps += known * BigInt(yield* stage(finding, share(known), share(known * prime)));
    }
  }
  return steps;
}
