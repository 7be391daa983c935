import { closeSync, openSync, writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { readOutput, type GenerateOptions } from '../core/read/output.js';
import { render, unitsOf } from '../core/formats/index.js';

export interface GenerateFlags extends GenerateOptions {
  readonly output?: string;
}

const [STDOUT, STDERR] = [1, 2];
const REDRAW_MS = 200;
const pause = new Int32Array(new SharedArrayBuffer(4));

/** Writes straight to the descriptor: a stream would need a fresh buffer for every piece. */
function writeAll(fd: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) {
    try {
      at += writeSync(fd, bytes, at);
    } catch (error) {
      // Another program may have left the pipe non-blocking.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(pause, 0, 0, 1);
    }
  }
}

function progressBar(total: number): (units: number) => void {
  const started = Date.now();
  let [done, drawnAt] = [0, started];
  return (units) => {
    done += units;
    if (Date.now() - drawnAt < REDRAW_MS) return;
    drawnAt = Date.now();
    const filled = Math.floor((done / total) * 30);
    const seconds = (((drawnAt - started) / 1000) * (total - done)) / done;
    const left = seconds < 1e6 ? `${Math.ceil(seconds)} s left` : 'weeks or more left';
    writeSync(
      STDERR,
      `\r\x1b[K${'█'.repeat(filled)}${'░'.repeat(30 - filled)} ${Math.floor((done / total) * 100)}%  ${left}`,
    );
  };
}

export function generateCommand(flags: GenerateFlags): void {
  // Read first, so that a mistake in the flags does not empty an existing file.
  const output = readOutput(flags);
  const fd = flags.output === undefined || flags.output === '-' ? STDOUT : openSync(flags.output, 'w');
  const advance = isatty(STDERR) && !isatty(fd) ? progressBar(Math.min(Number(unitsOf(output)), 1e300)) : undefined;
  try {
    for (const { bytes, units } of render(output, { pieceSize: 1 << 18 })) {
      writeAll(fd, bytes);
      advance?.(units);
    }
  } catch (error) {
    // The reader has had enough, as `head` does.
    if (!['EPIPE', 'ECONNRESET', 'EOF'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
  } finally {
    if (advance) writeSync(STDERR, '\r\x1b[K');
    if (fd !== STDOUT) closeSync(fd);
  }
}
