// A job is stored under the lowest version that holds all of it. During an upgrade an older worker can then still run
// the jobs that it knows, and holds the others for a newer one instead of dropping an option unseen.
import type { z } from 'zod';
import { decodeRecord, encodeRecord } from '../infra/record.js';
import type { Task } from './payload.js';

const NEWEST = 2;

const VERSION_1_FIELDS = 'kind n k order alphabet format direction start length offset url name size play'.split(' ');
const VERSION_1_VALUES: Readonly<Record<string, readonly unknown[]>> = {
  kind: ['generate', 'at', 'draw', 'verify', 'review'],
  order: ['prefer-max', 'prefer-min'],
  format: ['symbols', 'linear', 'words', 'lyndon'],
};

function isVersion1(task: Task): boolean {
  return Object.entries(task).every(
    ([field, value]) =>
      value === undefined || (VERSION_1_FIELDS.includes(field) && VERSION_1_VALUES[field]?.includes(value) !== false),
  );
}

export const encodeJob = (record: { readonly task: Task }): string =>
  encodeRecord({ v: isVersion1(record.task) ? 1 : NEWEST, ...record });

export const decodeJob = <T>(schema: z.ZodType<T>, stored: unknown): T =>
  decodeRecord(schema, stored, 'This job', NEWEST);
