// Finds a word's position in a feedback shift register's cycle, which is a discrete logarithm. The Pohlig-Hellman
// algorithm splits that into one problem for each prime factor of the period, and each is solved by Shanks's baby-step
// giant-step algorithm.
import { sizeOf, type Word } from '../../word.js';
import { stage, type Work } from '../../work.js';
import { X, multiply, power, type Register, type Residue } from './polynomial.js';

/**
 * The largest prime factor of the period that can be handled. A factor p needs a table of √p entries, which here is up
 * to 30 MB.
 */
export const MAX_PRIME = 2n ** 36n;
const STEPS_PER_REPORT = 256;

const keyOf = (residue: Residue): string => String.fromCharCode(...residue);

/**
 * Converts a word to its polynomial residue, undoing the last step of `wordAfter`. Each symbol of the word is one
 * coefficient plus the feedback from the symbols before it.
 */
function residueOf(word: Word, { k, taps }: Register): Residue {
  const coefficients = word.map((symbol, i) =>
    taps.reduce((sum, { lag, weight }) => sum + (k - weight) * (word[i - lag] ?? 0), symbol),
  );
  return coefficients.map((coefficient) => coefficient % k).reverse();
}

/** Finds e with `base`ᵉ = `target`, by baby steps and giant steps. The multiplicative order of `base` is `prime`. */
function* exponentOf(target: Residue, base: Residue, prime: number, register: Register): Work<number> {
  const stride = Math.ceil(Math.sqrt(prime));
  const babySteps = new Map<string, number>();
  let residue = target;
  for (let step = 0; step < stride; step++) {
    babySteps.set(keyOf(residue), step);
    residue = multiply(residue, base, register);
    if (step % STEPS_PER_REPORT === 0) yield step / stride / 2;
  }
  const giant = power(base, BigInt(stride), register);
  residue = giant;
  for (let step = 1; ; step++) {
    const back = babySteps.get(keyOf(residue));
    if (back !== undefined) return (step * stride - back) % prime;
    residue = multiply(residue, giant, register);
    if (step % STEPS_PER_REPORT === 0) yield (1 + step / stride) / 2;
  }
}

/**
 * How many steps the register takes from 0…01 to `word`, which must not be 0…0. `primes` are the prime factors of the
 * register's period.
 */
export function* stepsTo(word: Word, register: Register, primes: readonly bigint[]): Work<bigint> {
  const period = sizeOf(register) - 1n;
  const residue = residueOf(word, register);
  // At each point of the loop, `steps` equals the answer modulo `known`.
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
