import type { Board } from '../word.js';
import { OPENING_WORDS, indexedKinship, walkedKinship, type Kinship } from './kinship.js';
import { isFull, startMarks, type StartMarks } from './marks.js';
import { cutTo, readRing, type SymbolStream } from './symbols.js';
import { findZeros, type Surroundings } from './zeros.js';

/** Takes chunks in turn, and shows `see` each one and each seam, so that it sees any `width` neighbours together. */
function withSeams(width: number, see: (stretch: Uint8Array, offset: number) => void): (chunk: Uint8Array) => void {
  let recent = new Uint8Array();
  let offset = 0;
  return (chunk) => {
    const seam = new Uint8Array(recent.length + Math.min(chunk.length, width));
    seam.set(recent);
    seam.set(chunk.subarray(0, width), recent.length);
    see(seam, offset - recent.length);
    see(chunk, offset);
    recent = (chunk.length > width ? chunk : seam).slice(-width);
    offset += chunk.length;
  };
}

/** That a sequence holds every word, and which of ours it is, if any. */
export interface Proof {
  readonly kinship: Kinship | undefined;
}

/**
 * Shows in one pass that a sequence of full length holds every word, and names it if it is one of ours. It gives nothing
 * for one that does not. The first `lead` symbols do not count as part of a rotation.
 */
export async function prove(
  stream: SymbolStream,
  { n, k }: Board,
  lead = 0,
  start: StartMarks = startMarks,
): Promise<Proof | undefined> {
  const subject = { n, k, open: stream.open, lead };
  const opening = await readRing(stream, 0, Math.min(OPENING_WORDS * n, stream.length));
  // A sequence that equals one of ours needs no other check, so the comparisons that its start allows come first.
  const indexed = await indexedKinship(subject, opening);
  if (indexed) return { kinship: indexed };
  const walked = await walkedKinship(subject, { offset: 0, symbols: opening });
  // Any other match might have a plainer name, which only the whole ring shows.
  if (walked?.rotation === 0 && !walked.reversed) return { kinship: walked };

  const marks = await start({ n, k });
  const mark = withSeams(n, marks.add);
  const reach = (OPENING_WORDS + 1) * n;
  const width = n + 2 * reach;
  let zeros: Surroundings | undefined;
  const watch = withSeams(width, (stretch, offset) => (zeros ??= findZeros(stretch, offset, n, reach)));
  for await (const chunk of stream.open()) {
    mark(chunk);
    if (!zeros) watch(chunk);
  }
  // The linear form has gone on into the first symbols already.
  if (stream.length === k ** n) mark(opening.subarray(0, n - 1));
  if (!isFull(await marks.finish(), k ** n)) return undefined;
  if (!zeros) watch(await readRing(cutTo(stream, k ** n), stream.length, width));
  return { kinship: await walkedKinship(subject, zeros!) };
}
