import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import type { ByteSource } from '../core/files/decode.js';
import { describeVerification } from '../core/files/describe.js';
import { verify, type VerifyOptions } from '../core/files/verify.js';
import { unpacked } from '../infra/unpack.js';

async function sourceOf(path: string): Promise<ByteSource> {
  if (path !== '-' && (await stat(path)).isFile()) return () => createReadStream(path);
  // A pipe can be read only once, and verifying takes several passes.
  const bytes = await buffer(path === '-' ? process.stdin : createReadStream(path));
  return () => [bytes];
}

export async function verifyCommand(path: string, options: VerifyOptions): Promise<void> {
  const result = await verify(unpacked(await sourceOf(path)), options);
  console.log(describeVerification(result, (text) => `“${text}”`));
  process.exitCode = result.valid ? 0 : 1;
}
