// The seeded random number generator. A seed must give the same sequence in every release, so its output must never
// change.

export const MAX_SEED = 2n ** 64n - 1n;

/**
 * Expands a seed into the generator's 128-bit state: two outputs of SplitMix64, each with its low half first. The state
 * is never all zeros.
 */
function stateOf(seed: bigint): Int32Array {
  const halves = [1n, 2n].flatMap((round) => {
    let z = BigInt.asUintN(64, seed + round * 0x9e3779b97f4a7c15n);
    z = BigInt.asUintN(64, (z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
    z = BigInt.asUintN(64, (z ^ (z >> 27n)) * 0x94d049bb133111ebn);
    z ^= z >> 31n;
    return [z, z >> 32n];
  });
  return Int32Array.from(halves, (half) => Number(BigInt.asIntN(32, half)));
}

const rotateLeft = (x: number, bits: number): number => (x << bits) | (x >>> (32 - bits));

/** The next 32 random bits from Blackman and Vigna's generator xoshiro128**. */
function draw(state: Int32Array): number {
  const result = Math.imul(rotateLeft(Math.imul(state[1]!, 5), 7), 9);
  const shifted = state[1]! << 9;
  state[2]! ^= state[0]!;
  state[3]! ^= state[1]!;
  state[1]! ^= state[2]!;
  state[0]! ^= state[3]!;
  state[2]! ^= shifted;
  state[3] = rotateLeft(state[3]!, 11);
  return result;
}

/** Returns a random integer from 0 to `sides` - 1. */
export type Roll = (sides: number) => number;

/**
 * Makes a seeded `Roll`. It avoids bias by rejection sampling on the top bits of each random number. A roll with one
 * side uses no random number.
 */
export function dice(seed: bigint): Roll {
  const state = stateOf(seed);
  return (sides) => {
    if (sides === 1) return 0;
    for (;;) {
      const roll = draw(state) >>> Math.clz32(sides - 1);
      if (roll < sides) return roll;
    }
  };
}
