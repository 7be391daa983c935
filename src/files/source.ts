/**
 * Opens a file's bytes. It is called once for each pass, so that no file has to fit in memory. A chunk need be valid
 * only until the next. Its `size` in bytes makes reports of progress more accurate.
 */
export type ByteSource = (() => AsyncIterable<Uint8Array> | Iterable<Uint8Array>) & { readonly size?: number };

export const sourceOfBytes = (bytes: Uint8Array): ByteSource => Object.assign(() => [bytes], { size: bytes.length });
