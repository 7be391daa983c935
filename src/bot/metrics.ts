import { Gauge, Histogram, Registry } from 'prom-client';
import { within } from '../infra/service.js';
import { LANES } from '../jobs/limits.js';
import type { Services } from './dispatch/services.js';

export function createMetrics({ queues, ledger }: Services): {
  registry: Registry;
  answers: Histogram<'name' | 'outcome'>;
} {
  const registry = new Registry();
  const registers = [registry];
  // While Redis is down a gauge has no value, and the other metrics still come.
  const read = (count: Promise<number>): Promise<number> => within(1000, count, NaN);
  const gauge = (name: string, help: string, count: () => Promise<number>): Gauge =>
    new Gauge({
      name,
      help,
      registers,
      async collect(): Promise<void> {
        this.set(await read(count()));
      },
    });
  gauge('shiftbot_workers', 'Workers alive', () => queues.countWorkers());
  gauge('shiftbot_open_jobs', 'Jobs waiting or running', () => ledger.countOpen());
  for (const lane of LANES)
    gauge(`shiftbot_waiting_${lane}_jobs`, `Jobs waiting in the ${lane} lane`, () => queues.countWaiting(lane));
  const answers = new Histogram({
    name: 'shiftbot_interaction_seconds',
    help: 'Time from receiving an interaction to having dealt with it',
    labelNames: ['name', 'outcome'] as const,
    buckets: [0.02, 0.1, 0.25, 1, 3],
    registers,
  });
  return { registry, answers };
}
