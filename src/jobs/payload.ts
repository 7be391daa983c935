import { z } from 'zod';
import type { Alphabet } from '../core/alphabet.js';
import { InputError, attempt } from '../core/errors.js';
import { sequenceOf, type Choices, type Sequence } from '../core/sequence.js';
import { KINDS } from '../files/kinds.js';
import { SIDES, type Play } from '../core/game/play.js';
import { FORMATS } from '../core/formats/index.js';
import { DIRECTIONS } from '../core/query/slice.js';
import { ORDERS } from '../core/orders/index.js';
import { BYTE_FORMS } from '../core/parse/bytes.js';
import { MAX_WORD_LENGTH } from '../core/parse/word.js';
import { MAX_K, MAX_N, type Board } from '../core/word.js';
import { bigNumber } from '../infra/record.js';

export const snowflake = z.string().regex(/^\d{1,20}$/);

const board = { n: z.int().min(1).max(MAX_N), k: z.int().min(2).max(MAX_K) };
const alphabet = z.array(z.string().min(1)).min(2).max(MAX_K).readonly();
const sequence = {
  ...board,
  alphabet,
  order: z.enum(ORDERS).optional(),
  seed: bigNumber.optional(),
  ring: bigNumber.optional(),
  balanced: z.boolean().optional(),
  times: z.int().optional(),
  alternating: z.boolean().optional(),
  pattern: z.literal('metasploit').optional(),
};

/** A stored task, with its choices read as one kind of sequence. */
function withSequence<T extends Board & Choices & { alphabet: Alphabet }>(
  { order, ...task }: T,
  context: z.RefinementCtx,
): Omit<T, keyof Choices> & Sequence {
  const chosen = attempt(() => sequenceOf({ ...task, order }));
  if (!(chosen instanceof InputError) && task.alphabet.length === task.k) return { ...(task as T), ...chosen };
  context.addIssue('The choices name no sequence');
  return z.NEVER;
}

export const attachmentSchema = z.object({ url: z.string(), name: z.string(), size: z.int() });
export type Attachment = z.infer<typeof attachmentSchema>;

export const playSchema: z.ZodType<Play> = z
  .object({
    ...board,
    trail: z.string(),
    passed: z.boolean(),
    par: bigNumber,
    slips: z.array(z.object({ round: z.int().min(1), by: z.enum(SIDES), from: bigNumber, to: bigNumber })),
  })
  .refine(
    ({ n, k, trail }) =>
      trail.length >= n && !new RegExp(`[^0-\\u${(0x2f + k).toString(16).padStart(4, '0')}]`).test(trail),
  );

const word = z
  .array(
    z
      .int()
      .min(0)
      .max(MAX_K - 1),
  )
  .min(1)
  .max(MAX_WORD_LENGTH)
  .readonly();
const inferred = z.boolean().optional();
const file = {
  ...attachmentSchema.shape,
  n: board.n.optional(),
  k: board.k.optional(),
  alphabet: alphabet.optional(),
  fileKind: z.enum(KINDS).optional(),
  column: z.string().optional(),
  where: z.string().optional(),
  by: z.string().optional(),
  lines: z.string().optional(),
};

/** A tool's input, with the tool's name as its kind; or the picture of a finished game or a lesson. */
export const taskSchema = z.discriminatedUnion('kind', [
  z
    .object({
      kind: z.literal('generate'),
      ...sequence,
      format: z.enum(FORMATS),
      direction: z.enum(DIRECTIONS),
      start: bigNumber,
      length: bigNumber,
    })
    .transform(withSequence),
  z
    .object({ kind: z.literal('shift'), ...sequence, n: z.int().min(1).max(MAX_WORD_LENGTH), word, inferred })
    .transform(withSequence),
  z.object({ kind: z.literal('at'), ...sequence, offset: bigNumber }).transform(withSequence),
  z
    .object({
      kind: z.literal('find'),
      ...sequence,
      typed: z.string(),
      word,
      inferred,
      register: z.object({ form: z.enum(BYTE_FORMS), leftOut: z.int(), name: z.string().optional() }).optional(),
    })
    .transform(withSequence),
  z.object({ kind: z.literal('find-in'), ...file, typed: z.string() }),
  z.object({ kind: z.literal('draw'), ...sequence }).transform(withSequence),
  z.object({
    kind: z.literal('verify'),
    ...file,
    partial: z.boolean().optional(),
    times: z.int().min(1).optional(),
    alternating: z.boolean().optional(),
  }),
  // A lesson's picture has no kind of its own: an older worker would answer one by writing over the lesson's card.
  z
    .object({ kind: z.literal('review'), play: playSchema.optional(), lesson: z.literal('loops').optional() })
    .refine(({ play, lesson }) => play ?? lesson),
]);

export type Task = z.infer<typeof taskSchema>;
export type TaskOf<Kind extends Task['kind']> = Extract<Task, { kind: Kind }>;

/** Where the answer goes. Later versions must keep this shape, so that any worker can say that it cannot read a job. */
const targetSchema = z.object({
  applicationId: snowflake,
  token: z.string(),
  userId: snowflake,
  channelId: snowflake,
  isPrivate: z.boolean(),
  /** False where only a user installed the app. It cannot post there, and gets five follow-ups. */
  isMember: z.boolean(),
  uploadLimit: z.int().positive(),
  createdAt: z.int(),
});
export type Target = z.infer<typeof targetSchema>;

const envelopeSchema = z.object({ target: targetSchema });

/** The target in a job's data, whether or not the rest of it can be read. */
export const targetIn = (data: unknown): Target | undefined => envelopeSchema.safeParse(data).data?.target;

/** A BullMQ job's data. It holds the interaction's token, so it is removed as soon as the job ends. */
export const payloadSchema = z.object({
  /** The command as it was typed, cut short. */
  label: z.string(),
  task: taskSchema,
  target: targetSchema,
});
export type Payload = z.infer<typeof payloadSchema>;
