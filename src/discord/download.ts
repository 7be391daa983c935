import { InputError } from '../core/errors.js';

const ATTACHMENT_ORIGINS = ['https://cdn.discordapp.com', 'https://media.discordapp.net'];
const TIMEOUT_SECONDS = 60;
const MAX_REDIRECTS = 3;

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
    const location = response.headers.get('location');
    if (!location) refuse(`could not be downloaded (HTTP ${response.status}). Attach it again.`);
    url = new URL(location, url);
  }
  return refuse('could not be downloaded: it was redirected too often.');
}

/** Downloads an attachment from Discord's hosts or the API's own origin, and from nowhere else. */
export async function download(
  address: string,
  apiUrl: string,
  maxBytes: number,
  signal?: AbortSignal,
): Promise<Buffer> {
  const timeout = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    const origins = [...ATTACHMENT_ORIGINS, new URL(apiUrl).origin];
    const response = await open(address, origins, AbortSignal.any(signal ? [signal, timeout] : [timeout]));
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      if ((size += chunk.length) > maxBytes) refuse(`is larger than ${maxBytes / 2 ** 20} MiB.`);
      chunks.push(chunk);
    }
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof InputError) throw error;
    refuse(`could not be downloaded${timeout.aborted ? ` in ${TIMEOUT_SECONDS} seconds` : ''}. Try again.`);
  }
  return Buffer.concat(chunks);
}
