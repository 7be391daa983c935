import { createServer } from 'node:http';
import { Registry, collectDefaultMetrics } from 'prom-client';
import { listen, within, type Role, type Service } from '../infra/service.js';

/** Serves `/health` and `/metrics` for the roles of this process. */
export async function startMonitor(roles: readonly Role[], port: number, host: string): Promise<Service> {
  const register = new Registry();
  collectDefaultMetrics({ register });
  const answer = async (path: string | undefined): Promise<readonly [status: number, text: string]> => {
    if (path === '/metrics')
      return [200, (await Promise.all([register, ...roles].map((source) => source.metrics()))).join('')];
    if (path !== '/health') return [404, 'Try /health or /metrics.\n'];
    return (await Promise.all(roles.map((role) => role.isHealthy()))).every(Boolean)
      ? [200, 'ok\n']
      : [503, 'unhealthy\n'];
  };
  const server = createServer((request, response) => {
    void within(2500, answer(request.url?.split('?')[0]), [503, 'unhealthy\n'] as const).then(([status, text]) => {
      response.writeHead(status, { 'content-type': register.contentType }).end(text);
    });
  });
  await listen(server, port, host, 'SHIFTBOT_HTTP_PORT');
  return { stop: () => Promise.resolve(void server.close()) };
}
