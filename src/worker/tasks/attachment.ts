import type { ByteSource } from '../../files/source.js';
import { SAMPLE } from '../../files/thresholds.js';
import { download } from '../../discord/download.js';
import { unpacked } from '../../infra/unpack.js';
import { MAX_FILE_BYTES, MAX_UNPACKED_BYTES, laneOf, parseLimiter, type Lane } from '../../jobs/limits.js';
import type { Task } from '../../jobs/payload.js';
import { Stop } from '../outcome.js';
import { released, sweeping } from '../memory.js';
import type { TaskContext } from './context.js';

type FileTask = Extract<Task, { url: string }>;

/** About how many bytes of garbage reading a file leaves, for each of its own. */
const GARBAGE_PER_BYTE = 100;

/** Files are read one at a time in each lane. This holds the promise that the lane's last queued read has ended. */
const lastReads = new Map<Lane, Promise<unknown>>();

/** Downloads a task's file. Reading it unpacks gzip, lets other work run, and stops when the job does. */
async function openAttachment(task: FileTask, { apiUrl, signal, reportProgress }: TaskContext): Promise<ByteSource> {
  const file = await sweeping(download(task.url, apiUrl, MAX_FILE_BYTES, signal));
  const text = await unpacked(function* () {
    for (let at = 0; at < file.length; at += SAMPLE) yield file.subarray(at, at + SAMPLE);
  }, MAX_UNPACKED_BYTES);
  async function* open(): AsyncGenerator<Uint8Array> {
    let size = 0;
    for await (const chunk of text()) {
      // A small gzip file can hold a large sequence.
      size += chunk.length;
      if (laneOf({ ...task, size }) === 'large' && laneOf(task) === 'small')
        throw new Stop({ kind: 'moved', task: { ...task, size } });
      await reportProgress();
      yield chunk;
    }
  }
  return Object.assign(open, { onParse: parseLimiter() });
}

/**
 * Downloads a task's file, and has `read` work on it when the lane's earlier files are done. Reading even a small file
 * can take 100 MB, and on one thread several at once would be no quicker.
 */
export async function readAttachment<T>(
  task: FileTask,
  context: TaskContext,
  read: (file: ByteSource) => Promise<T>,
): Promise<T> {
  const file = await openAttachment(task, context);
  const lane = laneOf(task);
  const reading = Promise.resolve(lastReads.get(lane)).then(() => sweeping(read(file)));
  lastReads.set(
    lane,
    reading.catch(() => undefined).then(() => released(GARBAGE_PER_BYTE * task.size)),
  );
  return reading;
}
