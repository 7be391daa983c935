// The rule of a ring: pcr3 turning the other way, kept to the classes of a plan.
import type { Word } from '../../word.js';
import { pcr3Rule } from '../pcr3.js';
import type { Plan } from './cut-down.js';
import { leastPeriod } from './pcr.js';

export interface State {
  readonly word: Uint8Array;
  /** The classes of the last weight and period that have been entered. */
  readonly taken: number;
  /** 1 while one of those is held back, because a cycle that is cut out hangs from it. */
  readonly reserved: number;
}

function holds(symbols: Uint8Array, at: number, word: Word): boolean {
  for (let i = 0; i < word.length; i++) if (symbols[at + i] !== word[i]) return false;
  return true;
}

/** Fills `symbols` from the state's word on, and gives the state of the word that they end in. */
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
    // This would enter a class of the last weight, of which only some are taken.
    if (wanted >= room && room > lost) {
      if (reserved && holds(symbols, tail, reservedTail)) reserved = 0;
      const period = leastPeriod(symbols, tail, tail + n);
      const isFull = period === plan.period && taken + reserved >= plan.classes;
      if (period > plan.period || isFull) symbols[last]!--;
      else if (period === plan.period) taken++;
    }
    for (let i = 0; i < cuts.length; i++) if (holds(symbols, tail, cuts[i]!)) symbols[last] = 0;
    weight += symbols[last]! - lost;
  }
  return { word: symbols.slice(-n), taken, reserved };
}

/** A ring starts one step after 0…0. */
export function startOf(plan: Plan): State {
  const { n, k, weight, period } = plan;
  const reserved = k === 2 && n === 2 * weight - 1 && period === n ? 1 : 0;
  return advance(plan, { word: new Uint8Array(n), taken: 0, reserved }, new Uint8Array(n + 1));
}
