// Polynomial arithmetic for a linear feedback shift register over a prime k. With the polynomial 1 + c₁x + … + cₙxⁿ,
// the symbol after a₁…aₙ is -(c₁aₙ + … + cₙa₁). The register's state corresponds to a residue modulo xⁿ + c₁xⁿ⁻¹ + … +
// cₙ, and one step multiplies that residue by x.
import { sizeOf, type Board, type Word } from '../../word.js';
import { powerMod, primesOfPeriod } from './primes.js';

/** One term of the register's feedback sum: `weight` times the symbol `lag` places back. */
interface Tap {
  readonly lag: number;
  readonly weight: number;
}

export interface Register extends Board {
  /** The nonzero feedback terms, sorted by lag. The last one always has lag n. */
  readonly taps: readonly Tap[];
}

/** A polynomial as its coefficients, constant term first. `multiply` always returns n of them. */
export type Residue = readonly number[];

export const X: Residue = [0, 1];

export function multiply(a: Residue, b: Residue, { n, k, taps }: Register): Residue {
  const product = new Array<number>(2 * n + 1).fill(0);
  for (let i = 0; i < a.length; i++) {
    if (a[i] === 0) continue;
    for (let j = 0; j < b.length; j++) product[i + j]! += a[i]! * b[j]!;
  }
  for (let i = product.length - 1; i >= n; i--) {
    const top = product[i]! % k;
    if (top !== 0) for (const { lag, weight } of taps) product[i - lag]! += top * weight;
  }
  return product.slice(0, n).map((coefficient) => coefficient % k);
}

export function power(base: Residue, exponent: bigint, register: Register): Residue {
  let result: Residue = [1];
  for (const bit of exponent.toString(2)) {
    result = multiply(result, result, register);
    if (bit === '1') result = multiply(base, result, register);
  }
  return result;
}

/**
 * Whether the register's polynomial is primitive, meaning that x has the full period kⁿ-1. `primes` are that period's
 * prime factors.
 */
function isPrimitive(register: Register, primes: readonly bigint[]): boolean {
  const period = sizeOf(register) - 1n;
  const isOne = (exponent: bigint): boolean => power(X, exponent, register).every((c, i) => c === (i === 0 ? 1 : 0));
  return isOne(period) && !primes.some((prime) => isOne(period / prime));
}

/**
 * The least coefficient cₙ that a primitive polynomial can have. The product of the polynomial's roots is ±cₙ, and that
 * product must be a primitive root modulo k.
 */
function leastLastCoefficient({ n, k }: Board): number {
  const primes = primesOfPeriod(1, k);
  const generates = (root: number): boolean =>
    primes.every((prime) => powerMod(BigInt(root), BigInt(k - 1) / prime, BigInt(k)) !== 1n);
  let last = 1;
  while (!generates(n % 2 === 0 ? last : k - last)) last++;
  return last;
}

function search({ n, k }: Board): Register {
  const primes = primesOfPeriod(n, k);
  const last = leastLastCoefficient({ n, k });
  // The base-k digits of `rest`, lowest first, are the coefficients c₁, c₂ and so on.
  for (let rest = 0; ; rest++) {
    const coefficients = Array.from({ length: n }, (_, i) => (i === n - 1 ? last : Math.floor(rest / k ** i) % k));
    const taps = coefficients.flatMap((c, i) => (c === 0 ? [] : [{ lag: i + 1, weight: k - c }]));
    const register = { n, k, taps };
    if (isPrimitive(register, primes)) return register;
  }
}

const found = new Map<string, Register>();

/**
 * The register for a given n and k. Of all primitive polynomials it uses the one with the least Σcᵢkⁱ. Results are
 * cached.
 */
export function registerOf({ n, k }: Board): Register {
  const key = `${n},${k}`;
  if (!found.has(key)) found.set(key, search({ n, k }));
  return found.get(key)!;
}

/**
 * The word that the register holds `steps` steps after 0…01. Its symbols are the top coefficients of n successive
 * powers of x.
 */
export function wordAfter(steps: bigint, register: Register): Word {
  const { n } = register;
  let residue = power(X, steps, register);
  return Array.from({ length: n }, () => {
    const symbol = residue[n - 1]!;
    residue = multiply(X, residue, register);
    return symbol;
  });
}
