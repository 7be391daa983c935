import { z } from 'zod';

/** The version of a stored format, unless it names a later one: games, stats, jobs, snapshots and button ids. */
export const VERSION = 1;

/** A stored record that this release cannot read. Whoever meets one leaves it as it is. */
export class UnreadableRecord extends Error {
  constructor(
    what: string,
    readonly isNewer = false,
  ) {
    super(
      `${what} ${isNewer ? 'was saved by a newer version of Shiftbot' : 'is damaged'}, so it cannot be opened. It has been left as it is.`,
    );
  }
}

/** A bigint, stored as its decimal digits. */
export const bigNumber = z
  .string()
  .regex(/^\d{1,1100}$/)
  .transform(BigInt);

export function encodeRecord(value: object): string {
  return JSON.stringify({ v: VERSION, ...value }, (_, field: unknown) =>
    typeof field === 'bigint' ? String(field) : field,
  );
}

const versioned = z.object({ v: z.int() });

/**
 * Reads a record, as JSON text or already parsed. `what` names it for the user, as in "This game". `schema` must read
 * every version up to `newest`.
 */
export function decodeRecord<T>(schema: z.ZodType<T>, stored: unknown, what: string, newest: number = VERSION): T {
  let value = stored;
  try {
    if (typeof stored === 'string') value = JSON.parse(stored);
  } catch {
    throw new UnreadableRecord(what);
  }
  const version = versioned.safeParse(value).data?.v ?? 0;
  if (version < 1 || version > newest) throw new UnreadableRecord(what, version > newest);
  const parsed = schema.safeParse(value);
  if (!parsed.success) throw new UnreadableRecord(what);
  return parsed.data;
}

/** For a promise's `catch`: handles an unreadable record, and lets any other error through. */
export function ifUnreadable<T>(handle: (error: UnreadableRecord) => T): (error: unknown) => T {
  return (error) => {
    if (error instanceof UnreadableRecord) return handle(error);
    throw error;
  };
}
