export interface ByteSource {
  /** Opens a file's bytes, once for each pass, so that no file has to fit in memory. A chunk is valid until the next. */
  (): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** In bytes. It makes reports of progress more accurate. */
  readonly size?: number;
  /** Is told of each block of text that is parsed line by line, which is slow. It may throw to limit that work. */
  readonly onParse?: ((bytes: number, lines: number) => void) | undefined;
}

export const sourceOfBytes = (bytes: Uint8Array): ByteSource => Object.assign(() => [bytes], { size: bytes.length });

/** Whether a file begins with these bytes. */
export async function startsWith(source: ByteSource, signature: readonly number[]): Promise<boolean> {
  const start: number[] = [];
  for await (const chunk of source()) if (start.push(...chunk.subarray(0, signature.length)) >= signature.length) break;
  return signature.every((byte, i) => start[i] === byte);
}
