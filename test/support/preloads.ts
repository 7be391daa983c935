// Scripts that Node runs before Shiftbot's own code, to change the world around it. Each gives an environment.

const preload = (script: string) => ({ NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(script)}` });

/** A clock that is wrong by `ms`, and jumps as far to the other side at SIGUSR2. */
export const skewedClock = (ms: number) =>
  preload(`let skew = ${ms};
    const now = Date.now;
    Date.now = () => now() + skew;
    process.on('SIGUSR2', () => console.log('The clock is off by', (skew = -skew)));`);

/** A timer of exactly a minute fires after `ms`. */
export const shortMinute = (ms: number) =>
  preload(`const set = setTimeout;
    globalThis.setTimeout = (run, delay, ...args) => set(run, delay === 60000 ? ${ms} : delay, ...args);`);

/** No DNS query is made: `name` and 127.0.0.1 lead to loopback, and every other name is gone. */
export const onlyName = (name: string) =>
  preload(`import dns from 'node:dns';
    dns.lookup = (host, options, done = options) => {
      const gone = Object.assign(new Error('getaddrinfo ENOTFOUND ' + host), { code: 'ENOTFOUND' });
      if (host !== '${name}' && host !== '127.0.0.1') setImmediate(done, gone);
      else setImmediate(done, null, options.all ? [{ address: '127.0.0.1', family: 4 }] : '127.0.0.1', 4);
    };`);
