import { randomBytes } from 'node:crypto';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { WebSocketServer } from 'ws';
import { listen, type Service } from '../infra/service.js';
import { Chat } from './chat.js';
import { TypingError } from './commands.js';
import { Gateway } from './gateway.js';
import { isOwn, readBody, sendJson, type ApiRequest, type ApiResponse } from './http.js';
import { Interactions } from './interactions.js';
import { RateLimits } from './rate-limits.js';
import { Registry } from './registry.js';
import { createRest } from './rest.js';
import { serveSite } from './site.js';
import { ApiError, BOT, Channels, Rules } from './world.js';

const API = '/api/v10';

/** A stand-in for Discord on loopback: its gateway, its REST API, and a chat page. */
export class Sandbox implements Service {
  url = '';
  readonly token = `${Buffer.from(BOT.id).toString('base64url')}.sandbox.${randomBytes(24).toString('base64url')}`;
  readonly rules = new Rules();
  readonly channels = new Channels();
  readonly rateLimits = new RateLimits(this.rules);
  readonly registry = new Registry();
  readonly chat = new Chat(this.rules);
  readonly gateway = new Gateway(this.token, this.rateLimits, () => `${this.url.replace('http', 'ws')}/gateway`);
  readonly interactions = new Interactions(this.chat, this.gateway, this.rules, this.channels, () => this.url);

  /** Wraps the handling of each API request, so that tests can inject faults. Returning nothing cuts the connection. */
  intercept: (
    request: ApiRequest,
    handle: () => ApiResponse,
  ) => Promise<ApiResponse | undefined> | ApiResponse | undefined = (_, handle) => handle();

  /** What the page's Next day button does. The program that starts the sandbox supplies this. */
  nextDay: () => Promise<void> = () => Promise.reject(new TypingError('The date cannot be changed here.'));

  private readonly rest = createRest(this);
  private readonly sockets = new WebSocketServer({ noServer: true, maxPayload: 4096 });
  private readonly server = createServer({ keepAliveTimeout: 60_000 }, (request, response) => {
    this.serve(request, response).catch((error: Error) => {
      const { status, code } = error instanceof ApiError ? error : { status: 500, code: 0 };
      if (!response.headersSent) sendJson(response, status, { code, message: error.message });
    });
  }).on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (!isOwn(request) || !request.url?.startsWith('/gateway')) socket.destroy();
    else if (this.gateway.isDown) socket.end('HTTP/1.1 503 Service Unavailable\r\nconnection: close\r\n\r\n');
    else this.sockets.handleUpgrade(request, socket, head, (client) => this.gateway.accept(client));
  });

  get apiUrl(): string {
    return `${this.url}/api`;
  }

  async start(port: number): Promise<this> {
    this.url = `http://127.0.0.1:${await listen(this.server, port, '127.0.0.1', 'SHIFTBOT_SANDBOX_PORT')}`;
    return this;
  }

  async stop(): Promise<void> {
    const closed = new Promise((resolve) => this.server.close(resolve));
    for (const client of this.sockets.clients) client.terminate();
    this.server.closeAllConnections();
    await closed;
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!isOwn(request)) throw new ApiError(403, 0, 'The sandbox answers only its own page, at its own address.');
    const { pathname, searchParams: query } = new URL(request.url!, this.url);
    const path = decodeURIComponent(pathname);
    if (!path.startsWith(`${API}/`)) return serveSite(path, request, response, this);
    const { method = 'GET', headers } = request;
    const apiRequest = {
      method,
      path: path.slice(API.length),
      query,
      authorization: headers.authorization,
      ...(await readBody(request)),
    };
    const limited = this.rateLimits.count(apiRequest);
    const answer = limited.refusal ?? (await this.intercept(apiRequest, () => this.rest(apiRequest)));
    if (answer) sendJson(response, answer.status, answer.body, { ...limited.headers, ...answer.headers });
    else response.destroy();
  }
}
