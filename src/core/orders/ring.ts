// A ring is a cycle of any length in which no word occurs twice. Its shift rule keeps a count of the rotation classes
// that it has entered, so the rule can only be run forward, and from the ring's start.
import { leastN, wrap } from '../word.js';
import type { Work } from '../work.js';
import type { Chunks, Construction, Span } from './construction.js';
import { atMost, drop, encode, plainCodes } from './chunks.js';
import { planRing, type Plan } from './shift/cut-down.js';
import { advance, startOf, type State } from './shift/ring-rule.js';
import { readTable } from './tables/table.js';

/**
 * A ring is generated in pages of this many symbols. To read backward, the rule's state at the start of each page is
 * saved, and each page is generated forward and then reversed.
 */
const PAGE = 1 << 16;

/**
 * How far the ring must be generated before the span can be read. A backward span that wraps past offset 0 needs all of
 * it.
 */
function distanceTo({ ring, first, count, direction }: Span): bigint {
  const offset = wrap(first, ring!);
  const passesStart = direction === 'backward' && count > offset + 1n;
  return passesStart ? ring! - 1n : offset;
}

/** Generates the pages of one ring. All of them share one buffer, so a page is valid only until the next is made. */
class Pages {
  private readonly buffer: Uint8Array;

  constructor(
    private readonly plan: Plan,
    private readonly length: bigint,
  ) {
    this.buffer = new Uint8Array(this.sizeOf(0) + plan.n);
  }

  sizeOf(page: number): number {
    return atMost(this.length - BigInt(page * PAGE), PAGE);
  }

  /** Generates a page from the rule's state at its start. Returns the page's symbols and the state at its end. */
  make(page: number, state: State): { symbols: Uint8Array; after: State } {
    const size = this.sizeOf(page);
    const after = advance(this.plan, state, this.buffer.subarray(0, size + this.plan.n));
    return { symbols: this.buffer.subarray(0, size), after };
  }

  *forward(page: number, state: State, codes: Uint8Array): Chunks {
    for (;;) {
      const { symbols, after } = this.make(page, state);
      yield encode(symbols, codes, symbols);
      const isLast = BigInt((page + 1) * PAGE) >= this.length;
      page = isLast ? 0 : page + 1;
      state = isLast ? startOf(this.plan) : after;
    }
  }

  /** Streams pages in reverse. `states` must hold the rule's state at the start of every page that will be read. */
  *backward(page: number, states: readonly State[], codes: Uint8Array): Chunks {
    for (; ; page = (page + states.length - 1) % states.length) {
      const { symbols } = this.make(page, states[page]!);
      yield encode(symbols, codes, symbols).reverse();
    }
  }
}

function* open(span: Span, codes: Uint8Array, size: number): Work<Chunks> {
  const { k, direction } = span;
  const length = span.ring!;
  if (length <= k) return readTable(plainCodes(Number(length)), span, codes, size);
  const plan = yield* planRing(length, { n: leastN(length, k), k });
  const pages = new Pages(plan, length);
  const states = [startOf(plan)];
  if (length <= PAGE) return readTable(pages.make(0, states[0]!).symbols, span, codes, size);

  const pagesToPass = Number(distanceTo(span) / BigInt(PAGE));
  for (let passed = 0; passed < pagesToPass; passed++) {
    states.push(pages.make(passed, states[passed]!).after);
    yield passed / pagesToPass;
  }
  const offset = Number(wrap(span.first, length));
  const page = Math.floor(offset / PAGE);
  if (direction === 'forward') return drop(pages.forward(page, states[page]!, codes), offset % PAGE);
  return drop(pages.backward(page, states, codes), pages.sizeOf(page) - 1 - (offset % PAGE));
}

export const ring: Construction = {
  summary: 'a cycle of any length with no word twice, for encoder wheels',
  nameOf: (cycle) => `ring of ${cycle.ring}`,
  lengthOf: (cycle) => cycle.ring!,
  // Reading even one symbol of a ring generates a whole page.
  setupSteps: (cycle) => cycle.n * atMost(cycle.ring!, PAGE),
  distanceTo,
  open,
};
