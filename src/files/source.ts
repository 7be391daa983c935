/**
 * Opens a file's bytes. It is called once for each pass, so that no file has to fit in memory. A chunk need be valid
 * only until the next. Its `size` in bytes makes reports of progress more accurate.
 */
export type ByteSource = (() => AsyncIterable<Uint8Array> | Iterable<Uint8Array>) & { readonly size?: number };

export const sourceOfBytes = (bytes: Uint8Array): ByteSource => Object.assign(() => [bytes], { size: bytes.length });

/** Whether a file begins with these bytes. */
export async function startsWith(source: ByteSource, signature: readonly number[]): Promise<boolean> {
  const start: number[] = [];
  for await (const chunk of source()) if (start.push(...chunk.subarray(0, signature.length)) >= signature.length) break;
  return signature.every((byte, i) => start[i] === byte);
}
