// Everything that keeps a bot or a worker from serving its users just now. The log, /health and the metric
// shiftbot_trouble all follow this one list, so they cannot disagree.
import type { Log } from './log.js';
import { StartError } from './service.js';

/** Each kind of trouble: the level at which it is logged, and the line that is logged when it ends. */
const KINDS = {
  redis: { level: 'error', ending: 'Redis is back.' },
  discord: { level: 'error', ending: 'Discord answers again.' },
  ban: { level: 'error', ending: 'Discord has lifted its ban.' },
  // Discord has every bot reconnect now and then.
  gateway: { level: 'warn', ending: 'The gateway is back.' },
  'second-bot': { level: 'warn', ending: 'No other bot has answered in place of this one for a minute.' },
} as const;

type Kind = keyof typeof KINDS;

/** A process is not serving yet while it starts, which needs no line in the log. */
export type Trouble = Kind | 'starting';
export const TROUBLES = ['starting', ...Object.keys(KINDS)] as Trouble[];

export class Troubles {
  /** For each current trouble, the causes that have been logged since it began. */
  private readonly logged = new Map<Kind, Set<string>>();
  private exitReason: StartError | undefined;

  constructor(
    private readonly log: Log,
    private readonly onFatal: (error: StartError) => void,
  ) {}

  /** `hasConnected` says whether the role has reached all that it needs at least once. */
  list(hasConnected: boolean): Trouble[] {
    return hasConnected ? [...this.logged.keys()] : ['starting', ...this.logged.keys()];
  }

  has(trouble: Kind): boolean {
    return this.logged.has(trouble);
  }

  /** Begins or continues a trouble. `message` says why and what to do, and is logged once for each `cause`. */
  report(trouble: Kind, message: string, cause: string = message): void {
    const causes = this.logged.get(trouble) ?? new Set();
    if (!causes.has(cause)) this.log[KINDS[trouble].level]({ trouble }, message);
    this.logged.set(trouble, causes.add(cause));
  }

  end(trouble: Kind): void {
    if (this.logged.delete(trouble)) this.log.warn({ trouble }, KINDS[trouble].ending);
  }

  /** For a trouble that waiting cannot end. The process prints `message` and exits, for its supervisor to restart it. */
  exit(message: string): void {
    this.onFatal((this.exitReason ??= new StartError(message)));
  }

  /** Keeps a start from going on while the process stops. */
  throwIfExiting(): void {
    if (this.exitReason) throw this.exitReason;
  }
}
