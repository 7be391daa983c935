import { createServer } from 'node:http';
import { Gauge, Registry, collectDefaultMetrics } from 'prom-client';
import type { Role } from '../../infra/role.js';
import { listen, within, type Service } from '../../infra/service.js';
import { TROUBLES, type Trouble } from '../../infra/troubles.js';

interface Monitor extends Service {
  /** Roles may be added to the list later. */
  watch(roles: readonly Role[]): void;
  /** Until this is called, the process is unhealthy. */
  noteStarted(): void;
}

type Answer = readonly [status: number, text: string];
const UNHEALTHY: Answer = [503, 'unhealthy\n'];

/** Serves `/health` and `/metrics` for the roles of this process. */
export async function startMonitor(port: number, host: string): Promise<Monitor> {
  let roles: readonly Role[] = [];
  let isStarted = false;
  const currentTroubles = async (): Promise<Trouble[]> => {
    const ofRoles = (await Promise.all(roles.map((role) => role.troubles()))).flat();
    return isStarted ? ofRoles : ['starting', ...ofRoles];
  };

  const register = new Registry();
  collectDefaultMetrics({ register });
  new Gauge({
    name: 'shiftbot_trouble',
    help: '1 while this kind of trouble keeps the process from serving its users',
    labelNames: ['kind'],
    registers: [register],
    async collect(): Promise<void> {
      const current = await currentTroubles();
      for (const kind of TROUBLES) this.set({ kind }, Number(current.includes(kind)));
    },
  });

  const answer = async (path: string | undefined): Promise<Answer> => {
    if (path === '/metrics')
      return [200, (await Promise.all([register, ...roles].map((source) => source.metrics()))).join('')];
    if (path !== '/health') return [404, 'Try /health or /metrics.\n'];
    return (await currentTroubles()).length === 0 ? [200, 'ok\n'] : UNHEALTHY;
  };
  const server = createServer((request, response) => {
    void within(2500, answer(request.url?.split('?')[0]), UNHEALTHY).then(([status, text]) => {
      response.writeHead(status, { 'content-type': register.contentType }).end(text);
    });
  });
  await listen(server, port, host, 'SHIFTBOT_HTTP_PORT');
  return {
    watch: (list) => (roles = list),
    noteStarted: () => (isStarted = true),
    stop: () => Promise.resolve(void server.close()),
  };
}
