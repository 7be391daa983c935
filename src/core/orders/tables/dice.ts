// Every seed's `random` sequence depends on these numbers, so they can never change.

export const MAX_SEED = 2n ** 64n - 1n;

/** Two outputs of SplitMix64, each as its low half and then its high half. They are never all zero. */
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

/** Blackman and Vigna's xoshiro128**. */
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

/** Gives a number below `sides`. */
export type Roll = (sides: number) => number;

/** A draw's top bits are tried until they fit, so there is no bias. A die of one side takes no draw. */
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
