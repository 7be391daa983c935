import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { verify } from '../../src/index.js';
import { download } from '../../src/discord/download.js';
import { listen } from '../../src/infra/service.js';
import { unpacked } from '../../src/infra/unpack.js';

// Both servers are the test's own, on loopback. `elsewhere` stands for any origin that is not allowed.
let api = '';
let elsewhere = '';
let strayRequests = 0;
const asked: string[] = [];
const timesAsked = (path: string) => asked.filter((url) => url === path).length;
const servers = [
  createServer(({ url }, response) => {
    const location = { '/near': '/file', '/far': `${elsewhere}/file`, '/loop': '/loop' }[url!];
    asked.push(url!);
    if (location) response.writeHead(302, { location }).end();
    else if (url === '/file' || (url!.startsWith('/once/') && timesAsked(url!) > 1)) response.end('0011');
    else if (url === '/once/cut')
      response.writeHead(200, { 'content-length': 4 }).write('00', () => response.destroy());
    else if (url!.startsWith('/once/')) response.writeHead(Number(url!.slice(-3))).end();
    else if (url !== '/slow') response.writeHead(404).end();
  }),
  createServer((_, response) => response.end(String(++strayRequests))),
];
beforeAll(async () => {
  [api, elsewhere] = await Promise.all(
    servers.map(async (server) => `http://127.0.0.1:${await listen(server, 0, '127.0.0.1', '')}`),
  );
});
afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));

it("downloads from the API's origin, and follows a redirect within it", async () => {
  expect(String(await download(`${api}/near`, `${api}/api`, 100))).toBe('0011');
});

it('never contacts another origin, directly or by a redirect', async () => {
  for (const url of [
    `${elsewhere}/file`,
    `${api}/far`,
    `${api.replace('//', '//user@')}@${elsewhere.slice(7)}/file`,
    'data:,0011',
    'nonsense',
  ]) {
    await expect(download(url, api, 100)).rejects.toThrow('attachment hosts');
  }
  expect(strayRequests).toBe(0);
});

it.each([
  ['/loop', 100, 'redirected too often'],
  ['/missing', 100, 'HTTP 404'],
  ['/file', 3, 'is larger than'],
])('gives up on %s', (path, limit, cause) => expect(download(api + path, api, limit)).rejects.toThrow(cause));

it.concurrent.for(['cut', '429', '503'])('tries again after a passing failure: %s', async (failure, { expect }) => {
  expect(String(await download(`${api}/once/${failure}`, api, 100))).toBe('0011');
});

it('does not try again after a refusal', async () => {
  await expect(download(`${api}/once/403`, api, 100)).rejects.toThrow('HTTP 403');
  expect(timesAsked('/once/403')).toBe(1);
});

it('stops waiting when its job does', () =>
  expect(download(`${api}/slow`, api, 100, AbortSignal.timeout(50))).rejects.toThrow(/timeout/));

it('caps the unpacked size', async () => {
  const bomb = gzipSync(Buffer.alloc(2 ** 22, '01'));
  await expect(verify(await unpacked(() => [bomb], 2 ** 20))).rejects.toThrow('unpacks to more than 1 MiB');
});
