import type { ByteSource } from '../../files/decode.js';
import { SAMPLE } from '../../files/thresholds.js';
import { download } from '../../discord/download.js';
import { unpacked } from '../../infra/unpack.js';
import { MAX_FILE_BYTES, MAX_UNPACKED_BYTES, laneOf } from '../../jobs/limits.js';
import type { Task } from '../../jobs/payload.js';
import { Stop } from '../fate.js';
import type { TaskContext } from './context.js';

/** Downloads a task's file. Reading it unpacks gzip, lets other work run, and stops when the job does. */
export async function openAttachment(
  task: Extract<Task, { url: string }>,
  { apiUrl, signal, reportProgress }: TaskContext,
): Promise<ByteSource> {
  const file = await download(task.url, apiUrl, MAX_FILE_BYTES, signal);
  const text = unpacked(function* () {
    for (let at = 0; at < file.length; at += SAMPLE) yield file.subarray(at, at + SAMPLE);
  }, MAX_UNPACKED_BYTES);
  return async function* () {
    let size = 0;
    for await (const chunk of text()) {
      // A small gzip file can hold a large sequence.
      size += chunk.length;
      if (laneOf({ ...task, size }) === 'large' && laneOf(task) === 'small')
        throw new Stop({ kind: 'moved', task: { ...task, size } });
      await reportProgress();
      yield chunk;
    }
  };
}
