// Where a piece occurs in a debugger's pattern. A dump takes thousands of searches, and the bot answers it directly.
import { PATTERNS, type PatternName } from '../../core/patterns.js';
import { findPiece, symbolsAt } from '../../core/query/search.js';
import { lengthOf } from '../../core/sequence.js';
import type { Word } from '../../core/word.js';
import { finish } from '../../core/work.js';

/** Few people send more bytes than this, which is all of Metasploit's pattern. */
export const USUAL_LENGTH = lengthOf(PATTERNS.metasploit.sequence);
/** The longest piece that is looked up, which is the size of the widest register. */
export const MAX_BYTES = 64;

const asString = (symbols: Word): string => String.fromCharCode(...symbols);

const starts = new Map<PatternName, string>();

/** The start of a pattern, one character for each symbol. Metasploit's starts again at its end, as the tool does. */
function startOf(pattern: PatternName): string {
  const length = Number(USUAL_LENGTH) + MAX_BYTES;
  if (!starts.has(pattern)) starts.set(pattern, asString(finish(symbolsAt(PATTERNS[pattern].sequence, 0n, length))));
  return starts.get(pattern)!;
}

/** Every offset of a piece below `USUAL_LENGTH`. Only a piece shorter than n can have several. */
export function usualOffsetsIn(pattern: PatternName, piece: Word): bigint[] {
  const [start, text] = [startOf(pattern), asString(piece)];
  const offsets = [];
  for (let at = start.indexOf(text); at >= 0 && at < USUAL_LENGTH; at = start.indexOf(text, at + 1))
    offsets.push(BigInt(at));
  return offsets;
}

/** The first offset of a piece in the whole pattern. */
export function firstOffsetIn(pattern: PatternName, piece: Word): bigint | undefined {
  const { sequence } = PATTERNS[pattern];
  if (!sequence.order) return usualOffsetsIn(pattern, piece)[0];
  // Checking that each word of n symbols follows the one before is quicker than generating the sequence there.
  const offsetOfWord = (i: number): bigint => finish(findPiece(sequence, piece.slice(i, i + sequence.n)))!;
  const offset = offsetOfWord(0);
  for (let i = 1; i + sequence.n <= piece.length; i++) if (offsetOfWord(i) !== offset + BigInt(i)) return undefined;
  // These tools stop at the end of the cycle, so no piece runs over it.
  return offset + BigInt(piece.length) <= lengthOf(sequence) ? offset : undefined;
}
