import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Busboy } from '@fastify/busboy';
import type { Upload } from './chat.js';
import { ApiError, MAX_REQUEST_BYTES, invalidBody } from './world.js';

export interface ApiRequest {
  readonly method: string;
  /** After `/api/v10`. */
  readonly path: string;
  readonly query: URLSearchParams;
  readonly authorization: string | undefined;
  readonly body: unknown;
  readonly uploads: Map<string, Upload>;
}

export interface ApiResponse {
  readonly status: number;
  readonly body?: object | undefined;
  readonly headers?: Record<string, string>;
}

/** Requests with an interaction's token need no other, and are outside the global limit. */
export const hasOwnToken = ({ path }: ApiRequest): boolean => /^\/(webhooks|interactions)\//.test(path);

/**
 * Any web page can send requests to loopback, and can point its own domain name at loopback. The Host and Origin
 * headers tell such requests from those of the sandbox's page.
 */
export function isOwn({ headers: { host, origin }, socket }: IncomingMessage): boolean {
  const isOwnHost = ['127.0.0.1', 'localhost'].some((name) => host === `${name}:${socket.localPort}`);
  return isOwnHost && (origin === undefined || origin === `http://${host}`);
}

interface Body {
  readonly body: unknown;
  readonly uploads: Map<string, Upload>;
}

/** Node's own form parser would block the event loop for most of a second on each upload. */
async function readForm(type: string, chunks: readonly Buffer[]): Promise<Body> {
  const uploads = new Map<string, Upload>();
  let json = '{}';
  const form = new Busboy({ headers: { 'content-type': type } })
    .on('field', (field, value) => field === 'payload_json' && (json = value))
    .on('file', (field, stream, name) => {
      const [n, parts] = [/^files\[(\d+)\]$/.exec(field)?.[1], [] as Buffer[]];
      stream.on('data', (part: Buffer) => parts.push(part)).on('error', () => undefined);
      stream.on('end', () => n && uploads.set(n, { name, data: Buffer.concat(parts) }));
    });
  await pipeline(Readable.from(chunks), form);
  return { body: JSON.parse(json), uploads };
}

/** A JSON body, or a form of `payload_json` and `files[n]`. */
export async function readBody(request: IncomingMessage): Promise<Body> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    if ((size += chunk.length) <= MAX_REQUEST_BYTES) chunks.push(chunk);
  }
  if (size > MAX_REQUEST_BYTES) throw new ApiError(413, 40005, 'Request entity too large');
  const type = request.headers['content-type'] ?? '';
  try {
    if (size > 0 && !type.startsWith('application/json')) return await readForm(type, chunks);
    return { body: size > 0 ? JSON.parse(Buffer.concat(chunks).toString()) : undefined, uploads: new Map() };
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
