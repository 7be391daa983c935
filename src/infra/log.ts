import { destination, pino, type Logger } from 'pino';
import type { Settings } from './settings.js';

export type Log = Logger;

/** JSON lines on standard output, with no token or password in them. */
export function createLog({ DISCORD_TOKEN, SHIFTBOT_LOG_LEVEL = 'info' }: Settings, role: string): Log {
  const redact = (line: string): string =>
    (DISCORD_TOKEN ? line.replaceAll(DISCORD_TOKEN, '[token]') : line)
      .replace(/(\/(?:webhooks|interactions)\/\d+\/)[\w.-]+/g, '$1[token]')
      .replace(/(rediss?:\/\/)[^\s"]*@/g, '$1');
  return pino(
    {
      level: SHIFTBOT_LOG_LEVEL,
      base: { role, pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      // discord.js hangs the request's URL and body on its errors, and ioredis the command's arguments.
      serializers: { err: ({ name, message, code, stack }: NodeJS.ErrnoException) => ({ name, message, code, stack }) },
      hooks: { streamWrite: redact },
    },
    destination({ sync: true }),
  );
}
