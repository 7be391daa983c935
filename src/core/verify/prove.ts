import type { Board } from '../word.js';
import { OPENING_WORDS, indexedKinship, walkedKinship, type Kinship } from './kinship.js';
import { startMarks } from './marks.js';
import { readRing, type SymbolStream } from './symbols.js';
import { ZerosWatch } from './zeros.js';

/**
 * Shows in one pass that a sequence of full length holds every word, and names it if it is one of ours. It gives nothing
 * for one that does not. The first `lead` symbols do not count as part of a rotation.
 */
export async function prove(
  stream: SymbolStream,
  { n, k }: Board,
  lead = 0,
): Promise<{ kinship: Kinship | undefined } | undefined> {
  const subject = { n, k, open: stream.open, lead };
  const opening = await readRing(stream, 0, Math.min(OPENING_WORDS * n, stream.length));
  // What equals one of ours needs no other check.
  const kinship = await indexedKinship(subject, opening);
  if (kinship) return { kinship };

  const zeros = new ZerosWatch(n, (OPENING_WORDS + 1) * n);
  const marks = startMarks({ n, k }, opening.subarray(0, n));
  let skip = n;
  for await (const chunk of stream.open()) {
    marks.add(chunk.subarray(skip));
    skip = Math.max(skip - chunk.length, 0);
    zeros.see(chunk);
  }
  // The linear form has gone on into the first symbols already.
  if (stream.length === k ** n) marks.add(opening.subarray(0, n - 1));
  if (!marks.areAll()) return undefined;
  zeros.see(await readRing({ ...stream, length: k ** n }, stream.length, zeros.overlap));
  return { kinship: await walkedKinship(subject, zeros.found!) };
}
