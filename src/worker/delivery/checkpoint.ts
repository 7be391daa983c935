// How far a job's delivery has come. It is saved around every edit, so that any worker can go on from it.
import { z } from 'zod';
import { bigNumber } from '../../infra/record.js';

const postSchema = z.object({
  id: z.string(),
  channelId: z.string().optional(),
  /** `end` is how much of the output is delivered with this file. */
  files: z.array(z.object({ id: z.string(), end: bigNumber })),
});

export const checkpointSchema = z.object({
  route: z.enum(['interaction', 'channel', 'dm']),
  /** The message in use, unless a new one is needed. */
  post: postSchema.optional(),
  /** What the messages before it hold. */
  settled: z.object({ files: z.int(), end: bigNumber }),
  /** Messages created, which makes each nonce, and messages lost. */
  created: z.int(),
  lost: z.int(),
  /** Set once Discord has refused a file as too large. */
  maxBytes: z.int().optional(),
});
export type Checkpoint = Readonly<z.infer<typeof checkpointSchema>>;
export type Post = z.infer<typeof postSchema>;

export const START: Checkpoint = {
  route: 'interaction',
  post: { id: '@original', files: [] },
  settled: { files: 0, end: 0n },
  created: 0,
  lost: 0,
};

export function deliveredBy({ settled, post }: Checkpoint): Checkpoint['settled'] {
  return { files: settled.files + (post?.files.length ?? 0), end: post?.files.at(-1)?.end ?? settled.end };
}

/** Keeps the files of the message in use, and makes the next file go to a new one. */
export const leavePost = (from: Checkpoint): Checkpoint => ({ ...from, settled: deliveredBy(from), post: undefined });
