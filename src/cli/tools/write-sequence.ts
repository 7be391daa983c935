import { setImmediate as nextTurn } from 'node:timers/promises';
import { bytesOf, unitsOf } from '../../core/formats/index.js';
import type { Context, SequenceFile } from '../../tools/tool.js';
import { checkRoom } from './disk.js';
import { openSink } from './sink.js';
import { formatSize } from '../../tools/units.js';

/** How often writing yields to the event loop, since a signal's handler can run only then. */
const TURN_MS = 50;
const EXIT_CODES = { SIGINT: 130, SIGTERM: 143 };
/** The errors that mean that the reading program has closed the pipe, as `head` does. */
const CLOSED_PIPE = ['EPIPE', 'ECONNRESET', 'EOF'];

export async function writeSequence(
  { output, pieces }: SequenceFile,
  given: string | undefined,
  context: Context,
): Promise<void> {
  const path = given === '-' ? undefined : given;
  await checkRoom(output, path);
  const sink = await openSink(path);
  let isStopped = false;
  for (const [signal, code] of path === undefined ? [] : Object.entries(EXIT_CODES)) {
    process.once(signal, () => {
      isStopped = true;
      process.exitCode = code;
    });
  }

  const total = Math.min(Number(unitsOf(output)), Number.MAX_VALUE);
  let units = 0;
  let size = 0;
  let turnedAt = Date.now();
  try {
    for (const piece of pieces) {
      await sink.write(piece.bytes);
      units += piece.units;
      size += piece.bytes.length;
      if (Date.now() - turnedAt < TURN_MS) continue;
      await context.reportProgress(units / total);
      await nextTurn();
      turnedAt = Date.now();
      if (isStopped) break;
    }
    await sink.close();
  } catch (error) {
    if (!CLOSED_PIPE.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
  } finally {
    if (path !== undefined && units < total) {
      console.error(
        `\nshiftbot: stopped. ${path} is partial: it has ${formatSize(size)} of about ${formatSize(bytesOf(output))}.`,
      );
    }
  }
}
