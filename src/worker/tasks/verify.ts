import { SAMPLE } from '../../core/files/decode.js';
import { describeVerification } from '../../core/files/describe.js';
import { verify } from '../../core/files/verify.js';
import { download } from '../../discord/download.js';
import { code, shorten } from '../../discord/markup.js';
import type { Message } from '../../discord/message.js';
import { unpacked } from '../../infra/unpack.js';
import { MAX_FILE_BYTES, MAX_UNPACKED_BYTES, laneOf } from '../../jobs/limits.js';
import type { TaskOf } from '../../jobs/payload.js';
import { NeedsLargeLane, type TaskContext } from './context.js';

/** A look at both ends, a survey, the windows, then a comparison or a search. */
const USUAL_PASSES = 4;

export async function verifyView(
  task: TaskOf<'verify'>,
  { apiUrl, signal, reportProgress }: TaskContext,
): Promise<Message> {
  const file = await download(task.url, apiUrl, MAX_FILE_BYTES, signal);
  let read = 0;
  const text = unpacked(function* () {
    for (let at = 0; at < file.length; at += SAMPLE, read += SAMPLE) yield file.subarray(at, at + SAMPLE);
  }, MAX_UNPACKED_BYTES);
  const result = await verify(async function* () {
    let size = 0;
    for await (const chunk of text()) {
      // A small gzip file can hold a large sequence.
      size += chunk.length;
      if (laneOf({ ...task, size }) === 'large' && laneOf(task) === 'small')
        throw new NeedsLargeLane({ ...task, size });
      await reportProgress(read / (USUAL_PASSES * file.length));
      yield chunk;
    }
  }, task);
  const show = (value: string): string => code(shorten(value, 200));
  return {
    content: `${describeVerification(result, show)}\n-# File: ${show(task.name.replace(/[\p{Cc}\p{Cf}]/gu, ''))}`,
  };
}
