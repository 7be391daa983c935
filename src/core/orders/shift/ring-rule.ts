// The shift rule of a ring. It is pcr3 with its interval cycled downward, restricted to the rotation classes that the
// ring's plan takes (see cut-down.ts).
import type { Word } from '../../word.js';
import { pcr3Rule } from '../pcr3.js';
import type { Plan } from './cut-down.js';
import { leastPeriod } from './pcr.js';

export interface State {
  readonly word: Uint8Array;
  /** How many rotation classes with the plan's last weight and period the ring has entered so far. */
  readonly taken: number;
  /**
   * 1 while a place among the plan's last classes is reserved for one particular class, and otherwise 0. A cycle that
   * is to be cut out is reached only through that class.
   */
  readonly reserved: number;
}

function hasWordAt(symbols: Uint8Array, at: number, word: Word): boolean {
  for (let i = 0; i < word.length; i++) if (symbols[at + i] !== word[i]) return false;
  return true;
}

/**
 * Fills `symbols` with the ring, starting with the state's word. Returns the state at the word that `symbols` ends
 * with.
 */
export function advance(plan: Plan, state: State, symbols: Uint8Array): State {
  const { n, cuts } = plan;
  const shift = pcr3Rule.shift(plan, 'backward');
  const reservedTail = Array.from({ length: n - 1 }, (_, i) => i % 2);
  symbols.set(state.word);
  let { taken, reserved } = state;
  let weight = state.word.reduce((sum, symbol) => sum + symbol, 0);
  for (let tail = 1, last = n; last < symbols.length; tail++, last++) {
    const lost = symbols[tail - 1]!;
    const room = plan.weight - (weight - lost);
    const wanted = shift(symbols, tail, lost);
    symbols[last] = Math.min(wanted, room);
    // This step would enter a rotation class of the plan's highest weight. The ring takes only some of those, so check
    // that it takes this one.
    if (wanted >= room && room > lost) {
      if (reserved && hasWordAt(symbols, tail, reservedTail)) reserved = 0;
      const period = leastPeriod(symbols, tail, tail + n);
      const isFull = period === plan.period && taken + reserved >= plan.classes;
      if (period > plan.period || isFull) symbols[last]!--;
      else if (period === plan.period) taken++;
    }
    for (let i = 0; i < cuts.length; i++) if (hasWordAt(symbols, tail, cuts[i]!)) symbols[last] = 0;
    weight += symbols[last]! - lost;
  }
  return { word: symbols.slice(-n), taken, reserved };
}

/** The rule's state at offset 0 of the ring, which is one step after the word 0…0. */
export function startOf(plan: Plan): State {
  const { n, k, weight, period } = plan;
  const reserved = k === 2 && n === 2 * weight - 1 && period === n ? 1 : 0;
  return advance(plan, { word: new Uint8Array(n), taken: 0, reserved }, new Uint8Array(n + 1));
}
