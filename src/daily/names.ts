// Tables show stored names. A mention would give each player a badge, and may add them to a private thread.
import { z } from 'zod';
import { escape, shorten } from '../discord/markup.js';
import { ifUnreadable } from '../infra/record.js';
import type { Slot, Store, Transaction } from '../infra/store.js';

export const nameSlot = (userId: string): Slot<{ name: string }> => ({
  key: `shiftbot:name:${userId}`,
  schema: z.object({ name: z.string() }),
  what: 'Your name',
});

export function saveName(transaction: Transaction, user: { id: string; displayName: string }): void {
  transaction.write(nameSlot(user.id), { name: user.displayName });
}

/** The name is missing if the player was last seen by a release that stored none. */
export type Named<Row> = Row & { readonly name: string | undefined };

export function withNames<Row extends { userId: string }>(store: Store, rows: readonly Row[]): Promise<Named<Row>[]> {
  const named = rows.map(async (row) => {
    const record = await store.read(nameSlot(row.userId)).catch(ifUnreadable(() => undefined));
    return { ...row, name: record?.name };
  });
  return Promise.all(named);
}

/** A longer name would wrap its line on a phone. */
const MAX_NAME = 14;

export const showName = (name: string | undefined): string => (name ? escape(shorten(name, MAX_NAME)) : '*Unnamed*');
