// Unpacks the XML files of a workbook, which is a ZIP archive, within limits that do not trust the sizes that it declares.
import { Unzip, UnzipInflate } from 'fflate';
import { pause } from '../../core/work.js';
import { refusal } from '../refusals.js';
import type { ByteSource } from '../source.js';
import { MAX_WORKBOOK, MIB } from '../thresholds.js';

/** This many packed bytes unpack to 4 MiB at most, so the limit is never passed by much. */
const STEP = 4096;

const tooLarge = (problem: string, limit: number): Error =>
  refusal(`${problem} more than ${limit / MIB} MiB, which is the most for a workbook. Save its sheet as CSV.`);

/** The whole archive, in pieces of `STEP` bytes. */
export async function loadArchive(source: ByteSource): Promise<Uint8Array[]> {
  const pieces = [];
  let size = 0;
  for await (const chunk of source()) {
    if ((size += chunk.length) > MAX_WORKBOOK.packed) throw tooLarge('is a ZIP archive of', MAX_WORKBOOK.packed);
    // Each is a copy, as a source may reuse its buffer.
    for (let at = 0; at < chunk.length; at += STEP) pieces.push(new Uint8Array(chunk.subarray(at, at + STEP)));
  }
  return pieces;
}

/** The text of each XML file, by its path in the archive. */
export async function unzipXml(pieces: readonly Uint8Array[]): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  let unpacked = 0;
  const archive = new Unzip((file) => {
    if (!/\.xml(?:\.rels)?$/.test(file.name)) return;
    const decoder = new TextDecoder();
    let text = '';
    file.ondata = (error, bytes, isLast) => {
      if (error) throw error;
      if ((unpacked += bytes.length) > MAX_WORKBOOK.unpacked) throw tooLarge('unpacks to', MAX_WORKBOOK.unpacked);
      text += decoder.decode(bytes, { stream: !isLast });
      if (isLast) files.set(file.name, text);
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (const [i, piece] of pieces.entries()) {
    archive.push(piece, i === pieces.length - 1);
    await pause();
  }
  return files;
}
