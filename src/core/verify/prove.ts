import type { Board } from '../word.js';
import { OPENING_WORDS, indexedKinship, walkedKinship, type Kinship } from './kinship.js';
import { isFull, startMarks, type StartMarks } from './marks.js';
import { cutTo, readRing, type SymbolStream } from './symbols.js';
import { findZeros, type Surroundings } from './zeros.js';

/**
 * Returns a consumer of chunks that calls `see` on each chunk and on the symbols round each boundary between two
 * chunks. Every run of `width` consecutive symbols is thus whole in at least one call.
 */
function withOverlaps(width: number, see: (stretch: Uint8Array, offset: number) => void): (chunk: Uint8Array) => void {
  let recent = new Uint8Array();
  let offset = 0;
  return (chunk) => {
    const boundary = new Uint8Array(recent.length + Math.min(chunk.length, width));
    boundary.set(recent);
    boundary.set(chunk.subarray(0, width), recent.length);
    see(boundary, offset - recent.length);
    see(chunk, offset);
    recent = (chunk.length > width ? chunk : boundary).slice(-width);
    offset += chunk.length;
  };
}

/** The finding that a sequence holds every word, with the order that it equals, if any. */
export interface Proof {
  readonly kinship: Kinship | undefined;
}

/**
 * Checks that a sequence of full length holds every word, and identifies its order. Returns undefined if a word is
 * missing. The rotation is measured after the first `lead` symbols.
 */
export async function prove(
  stream: SymbolStream,
  { n, k }: Board,
  lead = 0,
  start: StartMarks = startMarks,
): Promise<Proof | undefined> {
  const subject = { n, k, open: stream.open, lead };
  const opening = await readRing(stream, 0, Math.min(OPENING_WORDS * n, stream.length));
  // A sequence that equals a generated order needs no other check, so the comparisons that its start allows come first.
  const indexed = await indexedKinship(subject, opening);
  if (indexed) return { kinship: indexed };
  const walked = await walkedKinship(subject, { offset: 0, symbols: opening });
  // A rotated or reversed match waits for the full search below, since the sequence may also be another order
  // unrotated.
  if (walked?.rotation === 0 && !walked.reversed) return { kinship: walked };

  const marks = await start({ n, k });
  const mark = withOverlaps(n, marks.add);
  const reach = (OPENING_WORDS + 1) * n;
  const width = n + 2 * reach;
  let zeros: Surroundings | undefined;
  const searchZeros = withOverlaps(width, (stretch, offset) => (zeros ??= findZeros(stretch, offset, n, reach)));
  for await (const chunk of stream.open()) {
    mark(chunk);
    if (!zeros) searchZeros(chunk);
  }
  // In cyclic form the last windows wrap round to the start. The linear form already ends with those symbols.
  if (stream.length === k ** n) mark(opening.subarray(0, n - 1));
  if (!isFull(await marks.finish(), k ** n)) return undefined;
  if (!zeros) searchZeros(await readRing(cutTo(stream, k ** n), stream.length, width));
  return { kinship: await walkedKinship(subject, zeros!) };
}
