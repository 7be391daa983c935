// Cuts a stream of text into gzip files of a bounded size.
//
// Each piece is deflated by itself, on Node's thread pool, and ends on a byte boundary. Such pieces join into one
// deflate stream, so a part is an ordinary single-member gzip file whose size is known before it is closed.
import { promisify } from 'node:util';
import { constants, crc32, deflateRaw } from 'node:zlib';
import type { Piece } from '../../core/formats/index.js';

const deflate = promisify(deflateRaw);
/** Level 6 packs a third better, and ten times slower. */
const OPTIONS = { level: 1, finishFlush: constants.Z_SYNC_FLUSH, chunkSize: 1 << 18 };
const IN_FLIGHT = 3;

const HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 4, 0xff]);
/** An empty last block, then room for the checksum and the length. */
const TRAILER = Buffer.from([3, 0, 0, 0, 0, 0, 0, 0, 0, 0]);

interface Part {
  readonly data: Buffer;
  readonly units: number;
}

/** The largest piece that is sure to fit in a part. */
export const pieceSizeFor = (maxBytes: number): number => Math.min(1 << 20, maxBytes >> 1);

async function* deflated(pieces: AsyncIterable<Piece>): AsyncGenerator<Piece & { packed: Buffer }> {
  const pending: Promise<Piece & { packed: Buffer }>[] = [];
  // A piece's bytes are overwritten by the next piece, so they are copied. The buffers for the copies are reused,
  // because new ones would be allocated faster than they are collected.
  const copies = new Array<Buffer>(IN_FLIGHT).fill(Buffer.alloc(0));
  let count = 0;
  for await (const { bytes, units } of pieces) {
    const slot = count++ % IN_FLIGHT;
    if (copies[slot]!.length < bytes.length) copies[slot] = Buffer.allocUnsafe(bytes.length);
    const copy = copies[slot]!.subarray(0, bytes.length);
    copy.set(bytes);
    pending.push(deflate(copy, OPTIONS).then((packed) => ({ bytes: copy, units, packed })));
    if (pending.length === IN_FLIGHT) yield await pending.shift()!;
  }
  yield* pending;
}

export async function* gzipParts(pieces: AsyncIterable<Piece>, maxBytes: number): AsyncGenerator<Part> {
  const empty = { blocks: [] as Buffer[], size: HEADER.length + TRAILER.length, units: 0, checksum: 0, length: 0 };
  let part = structuredClone(empty);
  const close = (): Part => {
    const data = Buffer.concat([HEADER, ...part.blocks, TRAILER]);
    data.writeUInt32LE(part.checksum, data.length - 8);
    data.writeUInt32LE(part.length % 2 ** 32, data.length - 4);
    const { units } = part;
    part = structuredClone(empty);
    return { data, units };
  };
  for await (const { bytes, units, packed } of deflated(pieces)) {
    if (part.units > 0 && part.size + packed.length > maxBytes) yield close();
    // A copy, so as not to hold on to the whole of zlib's buffer.
    part.blocks.push(Buffer.from(packed));
    part.size += packed.length;
    part.units += units;
    part.checksum = crc32(bytes, part.checksum);
    part.length += bytes.length;
  }
  yield close();
}
