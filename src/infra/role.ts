import type { Service } from './service.js';
import type { Trouble } from './troubles.js';

/** A bot or a worker. */
export interface Role extends Service {
  /** Empty while it is serving its users. */
  troubles(): Promise<Trouble[]>;
  /** In Prometheus's text format. */
  metrics(): Promise<string>;
}
