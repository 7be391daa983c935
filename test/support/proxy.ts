import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { listen } from '../../src/infra/service.js';

/** An address in front of Redis, like a DNS name: moving it leaves open connections where they are. */
export class RedisProxy {
  url = '';
  /** How long each request is held. */
  lagMs = 0;

  constructor(public port: number) {}

  async start() {
    const proxy = createServer((client) => {
      const server = connect(this.port, '127.0.0.1');
      client.on('data', (data) => void sleep(this.lagMs).then(() => server.write(data)));
      client.on('error', () => undefined).on('close', () => void sleep(this.lagMs).then(() => server.end()));
      server.on('error', () => client.destroy()).pipe(client);
    }).unref();
    this.url = `redis://127.0.0.1:${await listen(proxy, 0, '127.0.0.1', '')}`;
    return this;
  }
}
