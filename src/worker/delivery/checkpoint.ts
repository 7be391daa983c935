// How far a job's delivery has come. It is saved around every edit, so that any worker can go on from it.
import { z } from 'zod';
import { bigNumber, decodeRecord, encodeRecord } from '../../infra/record.js';

const NEWEST = 2;

/** A file, and the units of the output that it holds. */
const partSchema = z.object({ name: z.string(), start: bigNumber, end: bigNumber });

/** One of the job's messages: in `channelId`, or else of the interaction. */
const postSchema = z.object({
  id: z.string(),
  channelId: z.string().optional(),
  /** The message's id in its channel, which is needed when `id` is `@original`. */
  messageId: z.string().optional(),
  /** The first release saved no `name` or `start`. */
  files: z.array(partSchema.partial({ name: true, start: true }).extend({ id: z.string() })),
  /** An upload that Discord has not answered. The file may have arrived, or may still arrive. */
  pending: partSchema.optional(),
  /** Set when nothing more may go into this message. */
  isClosed: z.boolean().optional(),
});

export const checkpointSchema = z.object({
  route: z.enum(['interaction', 'channel', 'dm']),
  /** The message in use, unless a new one is needed. */
  post: postSchema.optional(),
  /** The job's earlier messages. */
  earlier: z.array(postSchema).optional(),
  /** How many files the earlier messages hold, and the unit of the output at which they end. */
  settled: z.object({ files: z.int(), end: bigNumber }),
  /** Parts within `settled` whose message was deleted. */
  missing: z.array(partSchema).optional(),
  /** How many messages have been created, which gives each its nonce. */
  created: z.int(),
  /** How many messages have been deleted, or have lost their files. */
  lost: z.int(),
  /** Set once Discord has refused a file as too large. */
  maxBytes: z.int().optional(),
});

export type Checkpoint = Readonly<z.infer<typeof checkpointSchema>>;
export type Post = z.infer<typeof postSchema>;
export type Part = z.infer<typeof partSchema>;
type Extent = Checkpoint['settled'];

export const START: Checkpoint = {
  route: 'interaction',
  post: { id: '@original', files: [] },
  settled: { files: 0, end: 0n },
  created: 0,
  lost: 0,
};

/** Writes version 1 unless parts are being sent again, which a worker that knows only version 1 would miscount. */
export function encodeCheckpoint(checkpoint: Checkpoint): string {
  const { post, settled, missing = [] } = checkpoint;
  const isResending = missing.length > 0 || post?.files.some(({ end }) => end <= settled.end);
  return encodeRecord({ v: isResending ? NEWEST : 1, ...checkpoint });
}

export const decodeCheckpoint = (text: string): Checkpoint => decodeRecord(checkpointSchema, text, 'This job', NEWEST);

/** Adds to `extent` the `files` that go beyond its end. The other files are missing parts that were sent again. */
function extend(extent: Extent, files: readonly { end: bigint }[]): Extent {
  const further = files.filter(({ end }) => end > extent.end);
  return { files: extent.files + further.length, end: further.at(-1)?.end ?? extent.end };
}

export const deliveredBy = ({ settled, post }: Checkpoint): Extent => extend(settled, post?.files ?? []);

/** What is left to send: the `owed` parts, cut exactly as before, and then all that comes after `cut`. */
export function planOf(checkpoint: Checkpoint): { owed: Part[]; cut: Extent } {
  const { post, missing = [] } = checkpoint;
  const pending = post?.pending ? [post.pending] : [];
  const others = missing.filter(({ name }) => name !== post?.pending?.name).sort((a, b) => Number(a.end - b.end));
  return { owed: [...pending, ...others], cut: extend(deliveredBy(checkpoint), pending) };
}

export function changePost(checkpoint: Checkpoint, change: Partial<Post>): Checkpoint {
  return { ...checkpoint, post: checkpoint.post && { ...checkpoint.post, ...change } };
}

/** Notes that the message in use now holds `part`, as the attachment `id`. */
export function addFile(checkpoint: Checkpoint, part: Part, id: string): Checkpoint {
  const files = [...checkpoint.post!.files, { id, ...part }];
  const missing = checkpoint.missing?.filter(({ name }) => name !== part.name);
  return changePost({ ...checkpoint, missing }, { files, pending: undefined });
}

/** Keeps the files of the message in use, and makes the next file go to a new one. */
export function leavePost(checkpoint: Checkpoint): Checkpoint {
  const { post, earlier = [] } = checkpoint;
  const canBeRemade = post && post.files.length > 0 && partsIn(post).length === post.files.length;
  const left = canBeRemade ? [...earlier, post] : earlier;
  return { ...checkpoint, post: undefined, earlier: left, settled: deliveredBy(checkpoint) };
}

/** Forgets a message. Its parts that are within `settled` go missing; any others count as never sent. */
export function losePost(checkpoint: Checkpoint, lost: Post): Checkpoint {
  const { post, earlier = [], missing = [], settled } = checkpoint;
  return {
    ...checkpoint,
    post: post === lost ? undefined : post,
    earlier: earlier.filter((other) => other !== lost),
    missing: [...missing, ...partsIn(lost).filter(({ end }) => end <= settled.end)],
    lost: checkpoint.lost + 1,
  };
}

function partsIn({ files }: Post): Part[] {
  return files.flatMap(({ name, start, end }) => (name && start !== undefined ? [{ name, start, end }] : []));
}
