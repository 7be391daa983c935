// What is common to unpacking gzip in Node and in a browser, each of which has a decompressor of its own.
import { InputError } from '../core/errors.js';
import type { ByteSource } from './source.js';

export async function isGzip(source: ByteSource): Promise<boolean> {
  for await (const chunk of source()) return chunk[0] === 0x1f && chunk[1] === 0x8b;
  return false;
}

export const damagedGzip = (cause: string): InputError => new InputError('file', `is a damaged gzip file (${cause}).`);
