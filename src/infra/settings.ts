import { existsSync, readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { z } from 'zod';
import { StartError } from './service.js';

function whole(min: number, max: number): z.ZodType<number> {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.string().regex(/^\d+$/, error).transform(Number).pipe(z.number().min(min, error).max(max, error));
}

/** A `#`, `/` or `?` in a password ends the URL's host early, and a lone `%` cannot be decoded. */
function hasBrokenPassword(text: string): boolean {
  try {
    const { username, password, pathname, search, hash } = new URL(text);
    decodeURIComponent(`${username}:${password}`);
    return `${pathname}${search.split('=')[0]}${hash}`.includes('@');
  } catch {
    // In .env a `#` starts a comment, which leaves the URL without its host.
    return /^rediss?:\/\/./.test(text);
  }
}

/** ioredis would carry on in database 0. */
const hasNamedDatabase = (url: string): boolean => /^\/[^\d]/.test(new URL(url).pathname);

const redisUrl = z
  .string()
  .refine(
    (text) => !hasBrokenPassword(text),
    'cannot be read as a URL. Check its host and port, and in its password percent-encode % as %25, # as %23, / as %2F and ? as %3F',
  )
  .pipe(z.url({ protocol: /^rediss?$/, error: 'must be a redis:// or rediss:// URL' }))
  .pipe(
    z.string().refine((url) => !hasNamedDatabase(url), 'must name its database by a number, as in /0, or have no path'),
  );

export const SETTINGS = z.object({
  DISCORD_TOKEN: z
    .string()
    .regex(/^(Bot )?[!-~]+$/, 'must be the token alone, with no spaces')
    .transform((token) => token.replace(/^Bot /, ''))
    .optional(),
  DISCORD_GUILD_ID: z
    .string()
    .regex(/^\d{17,20}$/, "must be a server's id, a number of 17 to 20 digits")
    .optional(),
  DISCORD_API_URL: z
    .url({ protocol: /^https?$/, error: 'must be an http:// or https:// URL' })
    .transform((url) => url.replace(/(\/v10)?\/*$/, ''))
    .default('https://discord.com/api'),
  REDIS_URL: redisUrl.optional(),
  SHIFTBOT_REMOVE_COMMANDS: z
    .string()
    .regex(/^(global|\d{17,20})$/, "must be global, or a server's id")
    .optional(),
  SHIFTBOT_SANDBOX_PORT: z
    .union([z.literal('off'), whole(0, 65_535)], 'must be off, or a whole number from 0 to 65535')
    .default(4121),
  SHIFTBOT_DATA_DIR: z.string().default('shiftbot-data'),
  SHIFTBOT_RATE_LIMIT: whole(0, 1e9).default(30),
  SHIFTBOT_MAX_OUTPUT_MIB: whole(1, 4096).default(64),
  SHIFTBOT_MAX_QUEUE: whole(1, 1e6).default(2000),
  SHIFTBOT_LOCK_SECONDS: whole(2, 600).default(15),
  // An expired challenge is edited with the token that issued it, which lasts 15 minutes.
  SHIFTBOT_CHALLENGE_SECONDS: whole(1, 840).default(600),
  SHIFTBOT_SHARD_COUNT: whole(1, 100_000).optional(),
  SHIFTBOT_SHARDS: z
    .string()
    .regex(/^\d+(\s*,\s*\d+)*$/, 'must be shard numbers with commas between them')
    .transform((list) => list.split(',').map(Number))
    .optional(),
  SHIFTBOT_HTTP_PORT: whole(1, 65_535).optional(),
  SHIFTBOT_HTTP_HOST: z.string().default('127.0.0.1'),
  SHIFTBOT_LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error'], 'must be debug, info, warn or error').optional(),
});

export type Settings = z.infer<typeof SETTINGS>;
/** The settings of a bot or a worker, which cannot tell the sandbox from Discord, or the embedded Redis from another. */
export type RoleSettings = Settings & { readonly DISCORD_TOKEN: string; readonly REDIS_URL: string };

/** A token starts with its bot's id, which stays the same when the token is reset. */
export function botIdOf({ DISCORD_TOKEN }: RoleSettings): string {
  const id = Buffer.from(DISCORD_TOKEN.split('.')[0]!, 'base64').toString();
  return /^\d+$/.test(id) ? id : '0';
}

function readDotEnv(): NodeJS.Dict<string> {
  if (!existsSync('.env')) return {};
  const bytes = readFileSync('.env');
  // PowerShell's `>` writes UTF-16.
  return parseEnv(new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes));
}

/** Reads `.env`, then the environment over it. An empty value counts as none. Errors never show a value. */
export function readSettings(): Settings {
  const given = Object.entries({ ...readDotEnv(), ...process.env }).map(([name, value]) => [name, value?.trim()]);
  const parsed = SETTINGS.safeParse(Object.fromEntries(given.filter(([, value]) => value)));
  if (!parsed.success) {
    throw new StartError(parsed.error.issues.map(({ path, message }) => `${String(path[0])} ${message}.`).join(' '));
  }
  const { SHIFTBOT_SHARDS: shards = [], SHIFTBOT_SHARD_COUNT: count = 0 } = parsed.data;
  if (shards.some((shard) => shard >= count)) {
    throw new StartError('SHIFTBOT_SHARDS needs a SHIFTBOT_SHARD_COUNT that is larger than each of its numbers.');
  }
  return parsed.data;
}
