import type { Redis } from 'ioredis';
import type { z } from 'zod';
import { UnreadableRecord, decodeRecord, encodeRecord } from './record.js';

/** Where a record lives, and how to read it. */
export interface Slot<T> {
  readonly key: string;
  readonly schema: z.ZodType<T>;
  /** What to call it in a message, as in "This game". */
  readonly what: string;
  readonly lifeMs?: number;
}

type RedisCommand = readonly (string | number)[];

/** Runs the commands if each key still holds what was read. */
const COMMIT = `
for i, key in ipairs(KEYS) do
  if (redis.call('GET', key) or '') ~= ARGV[i] then return 0 end
end
for _, command in ipairs(cjson.decode(ARGV[#ARGV])) do redis.call(unpack(command)) end
return 1`;

export class Transaction {
  readonly seen = new Map<string, string>();
  readonly commands: RedisCommand[] = [];
  /** Each is called once the transaction's writes have been applied, and not at all if they are not. */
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

  /** Applies all that `work` writes in one step, or runs it again if what it read has changed meanwhile. */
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
