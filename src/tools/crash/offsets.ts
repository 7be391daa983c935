// Where a piece occurs in a debugger's pattern.
import { PATTERNS, type PatternName } from '../../core/patterns.js';
import { findPiece, symbolsAt } from '../../core/query/search.js';
import { lengthOf } from '../../core/sequence.js';
import type { Word } from '../../core/word.js';
import { finish } from '../../core/work.js';

/** Few people send more bytes than this, which is all of Metasploit's pattern. */
export const USUAL_LENGTH = lengthOf(PATTERNS.metasploit.sequence);

/** The first `USUAL_LENGTH` symbols of each pattern that has been searched, one character for each. */
const starts = new Map<PatternName, string>();

const asString = (symbols: Word): string => String.fromCharCode(...symbols);

/** Every offset of a piece within the first `USUAL_LENGTH` bytes. Only a piece shorter than n can have several. */
export function usualOffsetsIn(pattern: PatternName, piece: Word): bigint[] {
  if (!starts.has(pattern))
    starts.set(pattern, asString(finish(symbolsAt(PATTERNS[pattern].sequence, 0n, Number(USUAL_LENGTH)))));
  const [start, text] = [starts.get(pattern)!, asString(piece)];
  const offsets = [];
  for (let at = start.indexOf(text); at >= 0; at = start.indexOf(text, at + 1)) offsets.push(BigInt(at));
  return offsets;
}

/** The first offset of a piece in the whole pattern. */
export function firstOffsetIn(pattern: PatternName, piece: Word): bigint | undefined {
  const { sequence } = PATTERNS[pattern];
  const offset = finish(findPiece(sequence, piece));
  // Metasploit starts its pattern again when it runs out. The other tools stop, so no piece runs over their end.
  const isOverEnd = offset !== undefined && offset + BigInt(piece.length) > lengthOf(sequence);
  return isOverEnd && !sequence.pattern ? undefined : offset;
}
