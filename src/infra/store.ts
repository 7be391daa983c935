import type { Redis } from 'ioredis';
import type { z } from 'zod';
import { UnreadableRecord, decodeRecord, encodeRecord } from './record.js';

/** Where a record lives, and how to read it. */
export interface Slot<T> {
  readonly key: string;
  readonly schema: z.ZodType<T>;
  /** The record's name in an error message, as in "This game". */
  readonly what: string;
  readonly lifeMs?: number;
}

type RedisCommand = readonly (string | number)[];

/** Runs the commands only if each key still holds the value that was read. */
const COMMIT = `
for i, key in ipairs(KEYS) do
  if (redis.call('GET', key) or '') ~= ARGV[i] then return 0 end
end
for _, command in ipairs(cjson.decode(ARGV[#ARGV])) do redis.call(unpack(command)) end
return 1`;

export class Transaction {
  readonly seen = new Map<string, string>();
  readonly commands: RedisCommand[] = [];
  /** Callbacks that run after the transaction has committed, and only then. */
  readonly onCommit: (() => void)[] = [];

  constructor(readonly redis: Redis) {}

  async read<T>({ key, schema, what }: Slot<T>): Promise<T | undefined> {
    const stored = await this.redis.get(key).catch((error: Error) => {
      throw error.message.startsWith('WRONGTYPE') ? new UnreadableRecord(what) : error;
    });
    const record = stored === null ? undefined : decodeRecord(schema, stored, what);
    this.seen.set(key, stored ?? '');
    return record;
  }

  write<T extends object>({ key, lifeMs }: Slot<T>, record: T): void {
    this.also('SET', key, encodeRecord(record), ...(lifeMs ? ['PX', lifeMs] : []));
  }

  /** Adds a Redis command to the commit. */
  also(...command: RedisCommand): void {
    this.commands.push(command.map(String));
  }
}

const MAX_TRIES = 20;

export class Store {
  constructor(readonly redis: Redis) {}

  read<T>(slot: Slot<T>): Promise<T | undefined> {
    return new Transaction(this.redis).read(slot);
  }

  /** Commits the writes of `work` atomically. If a record that `work` read has changed meanwhile, `work` is run again. */
  async transact<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const transaction = new Transaction(this.redis);
      const result = await work(transaction);
      const { seen, commands } = transaction;
      if (commands.length === 0) return result;
      if (await this.redis.eval(COMMIT, seen.size, ...seen.keys(), ...seen.values(), JSON.stringify(commands))) {
        for (const callback of transaction.onCommit) callback();
        return result;
      }
    }
    throw new Error('A record kept changing');
  }
}
