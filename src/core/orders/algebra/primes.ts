/** With these bases, Miller and Rabin's test is exact below 2⁶⁴. */
const BASES = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n];

export function powerMod(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let power = 1n;
  for (const bit of exponent.toString(2)) power = (power * power * (bit === '1' ? base : 1n)) % modulus;
  return power;
}

export function isPrime(value: bigint): boolean {
  if (value < 2n || BASES.some((base) => value % base === 0n)) return BASES.includes(value);
  return BASES.every((base) => {
    for (let exponent = value - 1n; ; exponent /= 2n) {
      const power = powerMod(base, exponent, value);
      if (power !== 1n) return power === value - 1n;
      if (exponent % 2n === 1n) return true;
    }
  });
}

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b));

/** A proper factor of a composite number, by Pollard's rho method. */
function factorOf(value: bigint): bigint {
  const small = BASES.find((base) => value % base === 0n);
  if (small) return small;
  for (let shift = 1n; ; shift++) {
    const step = (x: bigint): bigint => (x * x + shift) % value;
    let factor = 1n;
    for (let slow = step(2n), fast = step(slow); factor === 1n; slow = step(slow), fast = step(step(fast))) {
      factor = gcd(value, slow > fast ? slow - fast : fast - slow);
    }
    if (factor !== value) return factor;
  }
}

function primesOf(value: bigint): bigint[] {
  if (value === 1n) return [];
  if (isPrime(value)) return [value];
  const factor = factorOf(value);
  return [...primesOf(factor), ...primesOf(value / factor)];
}

/**
 * The distinct prime factors of kⁿ-1. For each divisor d of n, kᵈ-1 divides kⁿ-1 and is quicker to factor, so those are
 * factored first.
 */
export function primesOfPeriod(n: number, k: number): bigint[] {
  const primes = new Set<bigint>();
  for (let d = 1; d <= n; d++) {
    if (n % d !== 0) continue;
    let rest = BigInt(k) ** BigInt(d) - 1n;
    for (const prime of primes) while (rest % prime === 0n) rest /= prime;
    for (const prime of primesOf(rest)) primes.add(prime);
  }
  return [...primes];
}
