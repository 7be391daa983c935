// A cycle of any length with no word twice: pcr3 turning the other way, kept to the classes of a plan. It counts the
// classes that it has entered, so it can only run forward from its start.
import { leastN, wrap } from '../word.js';
import type { Work } from '../work.js';
import type { Chunks, Construction, Span } from './construction.js';
import { atMost, drop, encode, plainCodes } from './kinds/chunks.js';
import { planRing, type Plan } from './kinds/cut-down.js';
import { leastPeriod } from './kinds/pcr.js';
import { readTable } from './kinds/table.js';
import { pcr3Rule } from './pcr3.js';

/** A ring is made in pages of this many symbols. Going backward, the state at the start of each is kept. */
const PAGE = 1 << 16;

interface State {
  readonly word: Uint8Array;
  /** The classes of the last weight and period that have been entered. */
  readonly taken: number;
  /** 1 while one of those is held back, because a cycle that is cut out hangs from it. */
  readonly reserved: number;
}

function holds(symbols: Uint8Array, at: number, length: number, expected: (i: number) => number): boolean {
  for (let i = 0; i < length; i++) if (symbols[at + i] !== expected(i)) return false;
  return true;
}

/** The `count` symbols that begin with the state's word, and the state after them. */
function advance(plan: Plan, state: State, count: number): { symbols: Uint8Array; state: State } {
  const { n, cuts } = plan;
  const shift = pcr3Rule.shift(plan, 'backward');
  const symbols = new Uint8Array(count + n);
  symbols.set(state.word);
  let { taken, reserved } = state;
  let weight = state.word.reduce((sum, symbol) => sum + symbol, 0);
  for (let tail = 1; tail <= count; tail++) {
    const lost = symbols[tail - 1]!;
    const last = tail + n - 1;
    const room = plan.weight - (weight - lost);
    const wanted = shift(symbols, tail, lost);
    symbols[last] = Math.min(wanted, room);
    if (wanted >= room && room > lost) {
      if (reserved && holds(symbols, tail, n - 1, (i) => i % 2)) reserved = 0;
      const period = leastPeriod(symbols, tail, tail + n);
      const isFull = period === plan.period && taken + reserved >= plan.classes;
      if (period > plan.period || isFull) symbols[last]--;
      else if (period === plan.period) taken++;
    }
    for (const cut of cuts) if (holds(symbols, tail, n, (i) => cut[i]!)) symbols[last] = 0;
    weight += symbols[last] - lost;
  }
  return { symbols: symbols.subarray(0, count), state: { word: symbols.slice(count), taken, reserved } };
}

function startOf(plan: Plan): State {
  const { n, k, weight, period } = plan;
  const reserved = k === 2 && n === 2 * weight - 1 && period === n ? 1 : 0;
  return advance(plan, { word: new Uint8Array(n), taken: 0, reserved }, 1).state;
}

/** The offset up to which the ring must be made before a span can begin. */
function distanceTo({ ring, first, count, direction }: Span): bigint {
  const offset = wrap(first, ring!);
  const passesStart = direction === 'backward' && count > offset + 1n;
  return passesStart ? ring! - 1n : offset;
}

const pageSize = (page: number, length: bigint): number => atMost(length - BigInt(page * PAGE), PAGE);

function* forwardPages(plan: Plan, length: bigint, page: number, state: State): Chunks {
  for (;;) {
    const made = advance(plan, state, pageSize(page, length));
    yield made.symbols;
    const isLast = BigInt((page + 1) * PAGE) >= length;
    page = isLast ? 0 : page + 1;
    state = isLast ? startOf(plan) : made.state;
  }
}

function* backwardPages(plan: Plan, length: bigint, page: number, states: readonly State[]): Chunks {
  for (; ; page = (page || states.length) - 1) {
    yield advance(plan, states[page]!, pageSize(page, length)).symbols.reverse();
  }
}

function* encoded(chunks: Chunks, codes: Uint8Array): Chunks {
  for (const chunk of chunks) yield encode(chunk, codes, chunk);
}

function* open(span: Span, codes: Uint8Array, size: number): Work<Chunks> {
  const { k, direction } = span;
  const length = span.ring!;
  if (length <= k) return readTable(plainCodes(Number(length)), span, codes, size);
  const plan = yield* planRing(length, { n: leastN(length, k), k });
  const states = [startOf(plan)];
  if (length <= PAGE) return readTable(advance(plan, states[0]!, Number(length)).symbols, span, codes, size);

  const pagesToPass = Number(distanceTo(span) / BigInt(PAGE));
  for (let passed = 0; passed < pagesToPass; passed++) {
    states.push(advance(plan, states[passed]!, PAGE).state);
    yield passed / pagesToPass;
  }
  const offset = Number(wrap(span.first, length));
  const page = Math.floor(offset / PAGE);
  if (direction === 'forward')
    return encoded(drop(forwardPages(plan, length, page, states[page]!), offset % PAGE), codes);
  const after = pageSize(page, length) - 1 - (offset % PAGE);
  return encoded(drop(backwardPages(plan, length, page, states), after), codes);
}

export const ring: Construction = {
  summary: 'a cycle of any length with no word twice, for encoder wheels',
  // A whole page is made, whatever part of it is wanted.
  setupSteps: (cycle) => cycle.n * atMost(cycle.ring!, PAGE),
  distanceTo,
  open,
};
