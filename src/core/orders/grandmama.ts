// The Grandmama sequence (Dragon, Hernandez, Sawada, Williams and Wong). It joins the Lyndon words whose length divides
// n, with their necklaces sorted as if read from right to left. Its shift rule is known as PCR2.
import { LINE_END } from '../formats/spelling.js';
import type { Board } from '../word.js';
import type { Work } from '../work.js';
import type { Chunks, Construction, Span } from './construction.js';
import { necklaceTest } from './shift/bit-necklaces.js';
import { bitAt, byLeaps, leapsBy, zerosAtEnd } from './shift/bits.js';
import { overlapping, plainCodes } from './chunks.js';
import { packedRun } from './shift/packed.js';
import { isLeast, leadFinder, trailingZeros, turn } from './shift/pcr.js';
import { byRule, chunkSizeFor, type Rule } from './shift/rule.js';

/**
 * The PCR2 rule. Write the word's last n-1 symbols as u followed by j zeros, and let c be the greatest of 1…k-1 for
 * which j zeros, c and u make a necklace. The dropped symbol is then cycled within 0…c (see shift/pcr.ts).
 */
export const grandmamaRule: Rule = {
  shift({ n, k }, direction) {
    const greatestLead = leadFinder(n, k - 1);
    return (symbols, tail, lost) => {
      const zeros = trailingZeros(symbols, tail, tail + n - 1);
      return turn(lost, 0, greatestLead(zeros, symbols, tail), direction);
    };
  },
  fastRun: byLeaps((n) => {
    const isNecklace = necklaceTest(n);
    return leapsBy((tail) => isNecklace(((bitAt(0) | (tail >>> 1)) >>> zerosAtEnd(tail, n)) | 0), n);
  }),
  forwardRun: (board) => packedRun(board, 'zeros'),
};

const order = byRule(grandmamaRule);

/**
 * Whether the word at `at` ends on the last symbol of a Lyndon block. That is so if the word is a necklace. The
 * exception is the first block, a lone 0, which is recognised by the n-1 highest symbols before it.
 */
function endsBlock(symbols: Uint8Array, at: number, { n, k }: Board): boolean {
  if (symbols[at + n - 1] !== 0) return isLeast(symbols, at, at + n);
  for (let i = at; i < at + n - 1; i++) if (symbols[i] !== k - 1) return false;
  return true;
}

/**
 * Adds `LINE_END` where a block ends. Deciding that takes n neighbouring symbols, so `chunks` must start n symbols
 * before the span, or when read backward run n symbols past it.
 */
function* markBlocks(chunks: Chunks, span: Span, size: number): Iterable<Uint16Array> {
  const { n, direction } = span;
  const buffer = new Uint16Array(size);
  for (const chunk of overlapping(chunks, n, size)) {
    const symbols = direction === 'forward' ? chunk : chunk.toReversed();
    const lead = direction === 'forward' ? 1 : 0;
    const cells = buffer.subarray(0, symbols.length - n);
    for (let i = 0; i < cells.length; i++) {
      cells[i] = symbols[i + n]! + (endsBlock(symbols, i + lead, span) ? LINE_END : 0);
    }
    yield direction === 'forward' ? cells : cells.reverse();
  }
}

function* openBlocks(span: Span, wanted: number): Work<Iterable<Uint16Array>> {
  const size = Math.min(wanted, chunkSizeFor(span.n));
  const first = span.direction === 'forward' ? span.first - BigInt(span.n) : span.first;
  const chunks = yield* order.open({ ...span, first, count: span.count + BigInt(span.n) }, plainCodes(span.k), size);
  return markBlocks(chunks, span, size);
}

export const grandmama: Construction = {
  summary: "prefer-min's Lyndon words in colex order, so large symbols come late",
  ...order,
  openBlocks,
};
