// The way in for any file: a workbook goes to its own reader, and all else is read as text.
import type { FileInput } from './file.js';
import { readFile, type Reading } from './index.js';
import type { Hints } from './reading.js';
import { sourceOfBytes, startsWith } from './source.js';

const ZIP = [0x50, 0x4b, 0x03, 0x04];

export async function readInput(
  input: FileInput,
  hints: Hints,
  onProgress?: (fraction: number) => void,
): Promise<Reading[]> {
  const source = input instanceof Uint8Array ? sourceOfBytes(input) : input;
  if (typeof source !== 'function' || !(await startsWith(source, ZIP))) return readFile(input, hints, onProgress);
  // Loaded only now, since its libraries would slow the start of every `shiftbot verify`.
  const { readWorkbook } = await import('./workbook/index.js');
  return readWorkbook(source, hints);
}
