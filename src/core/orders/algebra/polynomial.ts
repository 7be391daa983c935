// Arithmetic for a linear feedback shift register over a prime k. Its polynomial 1 + c₁x + … + cₙxⁿ makes the next
// symbol -(c₁aₙ + … + cₙa₁). One step multiplies a residue by x, modulo xⁿ + c₁xⁿ⁻¹ + … + cₙ.
import { sizeOf, type Board, type Word } from '../../word.js';
import { powerMod, primesOfPeriod } from './primes.js';

/** A term of the feedback: `weight` times the symbol `lag` places back. */
interface Tap {
  readonly lag: number;
  readonly weight: number;
}

export interface Register extends Board {
  /** By rising lag. The last has lag n. */
  readonly taps: readonly Tap[];
}

/** Coefficients, from the lowest. A product has n of them. */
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

/** Whether x has the full period kⁿ-1, whose prime factors are given. */
function isPrimitive(register: Register, primes: readonly bigint[]): boolean {
  const period = sizeOf(register) - 1n;
  const isOne = (exponent: bigint): boolean => power(X, exponent, register).every((c, i) => c === (i === 0 ? 1 : 0));
  return isOne(period) && !primes.some((prime) => isOne(period / prime));
}

/** The product of the roots, ±cₙ, must itself generate the nonzero symbols. The least cₙ for which it does. */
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
  // The digits of `rest`, from the lowest, are c₁, c₂ and so on.
  for (let rest = 0; ; rest++) {
    const coefficients = Array.from({ length: n }, (_, i) => (i === n - 1 ? last : Math.floor(rest / k ** i) % k));
    const taps = coefficients.flatMap((c, i) => (c === 0 ? [] : [{ lag: i + 1, weight: k - c }]));
    const register = { n, k, taps };
    if (isPrimitive(register, primes)) return register;
  }
}

const found = new Map<string, Register>();

/** The register of the primitive polynomial with the least Σcᵢkⁱ. */
export function registerOf({ n, k }: Board): Register {
  const key = `${n},${k}`;
  if (!found.has(key)) found.set(key, search({ n, k }));
  return found.get(key)!;
}

/** The word that the register holds this many steps after 0…01. Each symbol is the top coefficient of a power of x. */
export function wordAfter(steps: bigint, register: Register): Word {
  const { n } = register;
  let residue = power(X, steps, register);
  return Array.from({ length: n }, () => {
    const symbol = residue[n - 1]!;
    residue = multiply(X, residue, register);
    return symbol;
  });
}
