// The format `hex` writes a binary sequence as one number, with the first symbol as its highest bit. If the number of
// bits is not a multiple of four, the first digit has fewer. Progress is counted in bits, and a digit belongs to the
// part of the output that has its last bit.
import { InputError } from '../errors.js';
import { walkSymbols } from '../query/slice.js';
import type { Piece } from './spelling.js';
import { bitScanNote } from './bit-scan.js';
import { NEWLINE, unitsPerPiece, utf8, walkOf, type Part, type Slice, type Writer } from './writer.js';

const PREFIX = utf8('0x');
const DIGITS = utf8('0123456789ABCDEF');

function* write(slice: Slice, part: Part): Iterable<Piece> {
  const { from, to } = part;
  const padding = (4n - (slice.length % 4n)) % 4n;
  // If this part of the output starts in the middle of a hex digit, go back and read that digit's earlier bits too.
  const begun = (from + padding) % 4n;
  let done = from < begun ? 0n : from - begun;
  // `digit` collects bits below a leading marker bit, so it reaches 16 exactly when it holds four.
  let digit = 1 << Number((done + padding) % 4n);
  const size = unitsPerPiece(part, 1);
  const bytes = new Uint8Array(PREFIX.length + Math.ceil(size / 4) + 1);

  const pack = (bits: Uint8Array, at: number): number => {
    for (let i = 0; i < bits.length; i++) {
      digit = (digit << 1) | bits[i]!;
      if (digit < 16) continue;
      bytes[at++] = DIGITS[digit - 16]!;
      digit = 1;
    }
    return at;
  };
  for (const bits of walkSymbols(walkOf(slice, done, to), size)) {
    const first = done < from ? from : done;
    done += BigInt(bits.length);
    const units = Math.max(Number(done - first), 0);
    const opens = first === 0n && units > 0;
    if (opens) bytes.set(PREFIX);
    let end = pack(bits, opens ? PREFIX.length : 0);
    if (done === slice.length) bytes[end++] = NEWLINE;
    yield { bytes: bytes.subarray(0, end), units };
  }
}

export const hex: Writer = {
  summary: 'binary; one 0x… number, such as the constant of a bit scan',
  extension: 'txt',
  noun: 'symbol',
  check({ k }) {
    if (k === 2) return;
    throw new InputError('format', `hex writes bits, so it needs k=2, not ${k}.`, { format: undefined });
  },
  unitSize: () => 1 / 4,
  // A bit scan needs the word of zeros, which an alternating sequence lacks.
  noteOn: (slice) => (slice.alternating ? undefined : bitScanNote(slice)),
  write,
};
