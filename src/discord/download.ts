import { InputError } from '../core/errors.js';
import { retrying } from './retry.js';

const ATTACHMENT_ORIGINS = ['https://cdn.discordapp.com', 'https://media.discordapp.net'];
const TIMEOUT_SECONDS = 60;
const MAX_REDIRECTS = 3;
/** glibc gives a freed block of this size back to the system. Smaller ones it may keep, which cost a worker 25 MB. */
const RETURNED_BYTES = 32 * 2 ** 20;

/** A failed download that is worth trying again. */
class TransientFailure extends InputError {
  constructor(cause: string) {
    super('file', `could not be downloaded (${cause}). Try again in a minute.`);
  }
}

const isTransient = (status: number): boolean => status >= 500 || status === 408 || status === 429;

function refuse(reason: string): never {
  throw new InputError('file', reason);
}

async function open(address: string, origins: readonly string[], signal: AbortSignal): Promise<Response> {
  let url = URL.canParse(address) ? new URL(address) : undefined;
  for (let hop = 0; hop <= MAX_REDIRECTS; hop++) {
    if (!url || !origins.includes(url.origin))
      refuse("is not on Discord's attachment hosts, so it was not downloaded.");
    const response = await fetch(url, { redirect: 'manual', signal });
    if (response.ok) return response;
    await response.body?.cancel();
    if (isTransient(response.status)) throw new TransientFailure(`HTTP ${response.status}`);
    const location = response.headers.get('location');
    if (!location) refuse(`could not be downloaded (HTTP ${response.status}). Attach it again.`);
    url = new URL(location, url);
  }
  return refuse('could not be downloaded: it was redirected too often.');
}

async function downloadOnce(address: string, apiUrl: string, maxBytes: number, signal?: AbortSignal): Promise<Buffer> {
  const timeout = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  // Memory that is never written to costs nothing, and joining chunks would take the file's size twice.
  const file = Buffer.allocUnsafeSlow(Math.max(maxBytes, RETURNED_BYTES));
  let size = 0;
  try {
    const origins = [...ATTACHMENT_ORIGINS, new URL(apiUrl).origin];
    const response = await open(address, origins, AbortSignal.any(signal ? [signal, timeout] : [timeout]));
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      if ((size += chunk.length) > maxBytes) refuse(`is larger than ${maxBytes / 2 ** 20} MiB.`);
      file.set(chunk, size - chunk.length);
    }
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof InputError) throw error;
    throw new TransientFailure(timeout.aborted ? `it took over ${TIMEOUT_SECONDS} seconds` : 'the connection failed');
  }
  return file.subarray(0, size);
}

/** Downloads an attachment from Discord's hosts or the API's own origin, and from nowhere else. */
export function download(address: string, apiUrl: string, maxBytes: number, signal?: AbortSignal): Promise<Buffer> {
  // A download that stalls gets one more try, and one that fails at once gets several.
  const lastTry = Date.now() + 2 * TIMEOUT_SECONDS * 1000;
  return retrying(
    () => downloadOnce(address, apiUrl, maxBytes, signal),
    (error) => error instanceof TransientFailure && Date.now() < lastTry,
    signal,
  );
}
