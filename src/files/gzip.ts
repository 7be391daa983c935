// What is common to unpacking gzip in Node and in a browser, each of which has a decompressor of its own.
import { InputError } from '../core/errors.js';
import { startsWith, type ByteSource } from './source.js';

export const isGzip = (source: ByteSource): Promise<boolean> => startsWith(source, [0x1f, 0x8b]);

export const damagedGzip = (cause: string): InputError => new InputError('file', `is a damaged gzip file (${cause}).`);
