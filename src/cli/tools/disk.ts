// Refuses output that cannot fit where it is going, before any of it is written.
import { fstatSync, statSync, statfsSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../core/errors.js';
import { bytesOf, render, type Output } from '../../core/formats/index.js';
import { GZIP_OPTIONS, STDOUT, isGzip } from './sink.js';
import { formatSize } from '../../tools/units.js';

const SAMPLE_BYTES = 1 << 20;

/** The free bytes for an output file, plus the size of any file that it replaces. Undefined for a pipe or a device. */
function roomFor(path: string | undefined): bigint | undefined {
  try {
    const existing = path === undefined ? fstatSync(STDOUT) : statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) return undefined;
    const place = path ?? `/dev/fd/${STDOUT}`;
    const { bavail, bsize, blocks } = statfsSync(existing ? place : dirname(place), { bigint: true });
    // Some network file systems report no size at all.
    return blocks === 0n ? undefined : bavail * bsize + BigInt(existing?.size ?? 0);
  } catch {
    // The error is reported later, when the file is opened.
    return undefined;
  }
}

/** Estimates the gzip size from the start of the output. The rest compresses no better, so the estimate errs low. */
async function packedSize(output: Output): Promise<bigint> {
  const { gzipSync } = await import('node:zlib');
  for (const { bytes } of render(output, { pieceSize: SAMPLE_BYTES })) {
    if (bytes.length === 0) continue;
    return (bytesOf(output) * BigInt(gzipSync(bytes, GZIP_OPTIONS).length)) / BigInt(bytes.length);
  }
  return 0n;
}

export async function checkRoom(output: Output, path: string | undefined): Promise<void> {
  const room = roomFor(path);
  const plain = bytesOf(output);
  if (room === undefined || plain <= room) return;
  const size = isGzip(path) ? await packedSize(output) : plain;
  if (size <= room) return;
  const needs = isGzip(path) ? `${formatSize(plain)}, and at least ${formatSize(size)} as gzip` : formatSize(plain);
  const reason = `would take about ${needs}, and the disk has ${formatSize(room)} free. Ask for a slice, or pipe it to a program.`;
  throw new InputError('output', reason, { length: '1e6' });
}
