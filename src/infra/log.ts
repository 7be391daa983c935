import { isMainThread } from 'node:worker_threads';
import { destination, pino, type DestinationStream, type Logger } from 'pino';
import type { Settings } from './settings.js';

export type Log = Logger;

/** Past this, lines that nobody is reading are dropped. */
const MAX_BACKLOG_BYTES = 16 * 2 ** 20;

/** pino's own output sleeps while a pipe is full, and a bot's answers cannot wait for whoever reads its log. */
function nonBlockingOutput(): DestinationStream {
  const { stdout } = process;
  stdout.on('error', () => undefined);
  return {
    write(line) {
      if (stdout.writableLength < MAX_BACKLOG_BYTES) stdout.write(line);
    },
  };
}

export const untilLogIsWritten = (): Promise<unknown> => new Promise((resolve) => process.stdout.write('', resolve));

/** JSON lines on standard output, with no token or password in them. */
export function createLog({ DISCORD_TOKEN, SHIFTBOT_LOG_LEVEL = 'info' }: Settings, role: string): Log {
  const redact = (line: string): string =>
    (DISCORD_TOKEN ? line.replaceAll(DISCORD_TOKEN, '[token]') : line)
      .replace(/(\/(?:webhooks|interactions)\/\d+\/)[\w.-]+/g, '$1[token]')
      // Redis quotes the arguments of a command that it does not know, and that command may be AUTH.
      .replace(/, with args beginning(?:[^"\\]|\\.)*/g, '')
      .replace(/(rediss?:\/\/)[^\s"]*@/g, '$1');
  return pino(
    {
      level: SHIFTBOT_LOG_LEVEL,
      base: { role, pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      // discord.js attaches the request's URL and body to its errors, and ioredis the command's arguments.
      serializers: { err: ({ name, message, code, stack }: NodeJS.ErrnoException) => ({ name, message, code, stack }) },
      hooks: { streamWrite: redact },
    },
    isMainThread ? nonBlockingOutput() : destination({ sync: true }),
  );
}
