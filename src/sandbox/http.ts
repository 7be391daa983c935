import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Upload } from './chat.js';
import { ApiError, MAX_REQUEST_BYTES, invalidBody } from './world.js';

/**
 * Any web page can send requests to loopback, and can point a name of its own at it. Host and Origin tell such
 * requests from the sandbox's own.
 */
export function isOwn({ headers: { host, origin }, socket }: IncomingMessage): boolean {
  const isOwnHost = ['127.0.0.1', 'localhost'].some((name) => host === `${name}:${socket.localPort}`);
  return isOwnHost && (origin === undefined || origin === `http://${host}`);
}

/** A JSON body, or a form of `payload_json` and `files[n]`. */
export async function readBody(request: IncomingMessage): Promise<{ body: unknown; uploads: Map<string, Upload> }> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>)
    if ((size += chunk.length) <= MAX_REQUEST_BYTES) chunks.push(chunk);
  if (size > MAX_REQUEST_BYTES) throw new ApiError(413, 40005, 'Request entity too large');
  const type = request.headers['content-type'] ?? '';
  const uploads = new Map<string, Upload>();
  if (size === 0) return { body: undefined, uploads };
  try {
    if (type.startsWith('application/json')) return { body: JSON.parse(Buffer.concat(chunks).toString()), uploads };
    const form = await new Response(Buffer.concat(chunks), { headers: { 'content-type': type } }).formData();
    for (const [field, value] of form) {
      const n = /^files\[(\d+)\]$/.exec(field)?.[1];
      if (n && typeof value !== 'string')
        uploads.set(n, { name: value.name, data: Buffer.from(await value.arrayBuffer()) });
    }
    return { body: JSON.parse((form.get('payload_json') as string | null) ?? '{}'), uploads };
  } catch {
    throw invalidBody('neither JSON nor a form');
  }
}

export function sendJson(
  response: ServerResponse,
  status: number,
  body: object | undefined,
  headers: Record<string, string> = {},
): void {
  response
    .writeHead(status, { ...(body && { 'content-type': 'application/json' }), ...headers })
    .end(body && JSON.stringify(body));
}
