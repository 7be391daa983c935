import { createServer } from 'node:http';
import { Registry, collectDefaultMetrics } from 'prom-client';
import { listen, within, type Role, type Service } from '../../infra/service.js';

interface Monitor extends Service {
  /** Until it is given the roles that have started, the process is unhealthy. */
  watch(roles: readonly Role[]): void;
}

type Answer = readonly [status: number, text: string];
const UNHEALTHY: Answer = [503, 'unhealthy\n'];

/** Serves `/health` and `/metrics` for the roles of this process. */
export async function startMonitor(port: number, host: string): Promise<Monitor> {
  let roles: readonly Role[] = [];
  const register = new Registry();
  collectDefaultMetrics({ register });
  const answer = async (path: string | undefined): Promise<Answer> => {
    if (path === '/metrics')
      return [200, (await Promise.all([register, ...roles].map((source) => source.metrics()))).join('')];
    if (path !== '/health') return [404, 'Try /health or /metrics.\n'];
    const verdicts = await Promise.all(roles.map((role) => role.isHealthy()));
    return verdicts.length > 0 && verdicts.every(Boolean) ? [200, 'ok\n'] : UNHEALTHY;
  };
  const server = createServer((request, response) => {
    void within(2500, answer(request.url?.split('?')[0]), UNHEALTHY).then(([status, text]) => {
      response.writeHead(status, { 'content-type': register.contentType }).end(text);
    });
  });
  await listen(server, port, host, 'SHIFTBOT_HTTP_PORT');
  return { watch: (started) => (roles = started), stop: () => Promise.resolve(void server.close()) };
}
