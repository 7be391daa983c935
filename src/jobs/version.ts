// A job is stored under the lowest version that holds all of it. During an upgrade an older worker can then still run
// the jobs that it knows, and holds the others for a newer one instead of dropping an option unseen.
import type { z } from 'zod';
import { DEFAULT_ORDER } from '../core/sequence.js';
import { decodeRecord, encodeRecord } from '../infra/record.js';
import type { Task } from './payload.js';

interface Additions {
  /** The names of fields that take any value of their type, separated by commas. */
  readonly fields: string;
  /** For each field that takes one of a list, the values, separated by commas. */
  readonly choices: Readonly<Record<string, string>>;
}

/**
 * What each released version added, from version 1 on. A task with any other field or choice gets the next version, so
 * a new option needs no line here until it is released.
 */
const RELEASED: readonly Additions[] = [
  {
    fields: 'n, k, alphabet, direction, start, length, offset, url, name, size, play',
    choices: {
      kind: 'generate, at, draw, verify, review',
      order: 'prefer-max, prefer-min',
      format: 'symbols, linear, words, lyndon',
    },
  },
  {
    fields: 'seed, ring, word, inferred, typed, register, leftOut, column, partial',
    choices: {
      kind: 'shift, find, find-in',
      order: 'grandmama, pcr3, pcr4, ccr1, ccr2, ccr3, prefer-same, prefer-opposite, lfsr, random',
      format: 'hex, lookup, csv',
      form: 'hex integer, decimal integer, hex list, decimal list, memory dump',
      fileKind: 'text, words, rows, table, json, list, fasta, integer',
    },
  },
  {
    fields: 'balanced, times, alternating, lesson',
    choices: { pattern: 'metasploit', form: 'text' },
  },
];

const NEWEST = RELEASED.length + 1;

/** The first version that lists `name`. */
function versionWith(name: unknown, listOf: (version: Additions) => string | undefined): number {
  const index = RELEASED.findIndex((version) => listOf(version)?.split(', ').includes(String(name)));
  return index < 0 ? NEWEST : index + 1;
}

function versionOf(field: string, value: unknown): number {
  if (value === undefined) return 1;
  const isChoice = RELEASED.some(({ choices }) => field in choices);
  return isChoice ? versionWith(value, ({ choices }) => choices[field]) : versionWith(field, ({ fields }) => fields);
}

export function encodeJob(record: { readonly task: Task }): string {
  // A ring has no order, but a worker of version 2 requires one.
  const task = 'ring' in record.task ? { order: DEFAULT_ORDER, ...record.task } : record.task;
  const fields = { ...task, ...('register' in task && task.register) };
  const versions = Object.entries(fields).map(([field, value]) => versionOf(field, value));
  return encodeRecord({ v: Math.max(...versions), ...record, task });
}

export const decodeJob = <T>(schema: z.ZodType<T>, stored: unknown): T =>
  decodeRecord(schema, stored, 'This job', NEWEST);
