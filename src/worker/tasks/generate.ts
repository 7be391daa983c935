import { createHash } from 'node:crypto';
import { WRITERS, render, unitsOf, type Output, type Piece, type Range } from '../../core/formats/index.js';
import type { Message } from '../../discord/message.js';
import { baseName, generateView } from '../../discord/answers/generate.js';
import { partLimit, plainLimit } from '../../jobs/limits.js';
import { undeliverable } from '../fate.js';
import { gzipParts, pieceSizeFor } from './parts.js';
import type { TaskContext } from './context.js';

const PART_DIGITS = 4;

function partName(output: Output, number: number): string {
  return `${baseName(output)}.${String(number).padStart(PART_DIGITS, '0')}.${WRITERS[output.format].extension}.gz`;
}

/** Renders an output in order, while it takes its size and SHA-256. */
class Meter {
  bytes = 0;
  private readonly hash = createHash('sha256');

  constructor(
    private readonly output: Output,
    private readonly context: TaskContext,
  ) {}

  async *read(range: Range, isNew = true): AsyncGenerator<Piece> {
    const total = Number(unitsOf(this.output));
    let units = Number(range.from ?? 0n);
    for (const piece of render(this.output, range)) {
      this.hash.update(piece.bytes);
      this.bytes += piece.bytes.length;
      units += piece.units;
      // An order that has to build a table, or walk to its start, gives empty pieces meanwhile.
      const isOutput = isNew && (piece.units > 0 || piece.bytes.length > 0);
      if (isOutput) yield piece;
      await this.context.reportProgress(isOutput ? units / total : undefined);
    }
  }

  summary(parts: number, text?: Buffer): string {
    return generateView(this.output, { bytes: this.bytes, sha256: this.hash.digest('hex'), parts, text });
  }
}

/** The output as one text file, if it fits. */
async function asPlain(output: Output, context: TaskContext): Promise<Message | undefined> {
  const { delivery, target } = context;
  const [limit, total] = [Math.min(plainLimit(target), delivery.maxBytes), unitsOf(output)];
  if (total >= limit) return undefined;
  const meter = new Meter(output, context);
  const chunks: Buffer[] = [];
  for await (const { bytes } of meter.read({})) {
    if (meter.bytes > limit) return undefined;
    chunks.push(Buffer.from(bytes));
  }
  const data = Buffer.concat(chunks.splice(0));
  return {
    content: meter.summary(0, data),
    file: { name: `${baseName(output)}.${WRITERS[output.format].extension}`, data },
  };
}

/** Delivers every part but the last, which goes with the summary. Returns nothing if parts have to be made anew. */
async function asParts(output: Output, context: TaskContext): Promise<Message | undefined> {
  const { delivery, target } = context;
  const limit = Math.min(partLimit(target), delivery.maxBytes);
  const total = unitsOf(output);
  let { files: count, end } = delivery.delivered;
  const meter = new Meter(output, context);
  // A hash cannot be saved half way, but what was delivered takes little time to make again.
  await meter.read({ to: end }, false).next();
  if (end === total) return { content: meter.summary(count) };

  // One part uploads while the next is made.
  let upload = Promise.resolve(true);
  try {
    for await (const { data, units } of gzipParts(meter.read({ from: end, pieceSize: pieceSizeFor(limit) }), limit)) {
      if (!(await upload)) break;
      if (++count >= 10 ** PART_DIGITS)
        throw undeliverable('The upload limit here would cut this into too many parts.');
      end += BigInt(units);
      const file = { name: partName(output, count), data };
      if (end === total) return { content: meter.summary(count), file };
      upload = delivery.attach(file, end);
      upload.catch(() => undefined);
    }
    return undefined;
  } finally {
    await upload.catch(() => undefined);
  }
}

export async function runGenerate(output: Output, context: TaskContext): Promise<Message | undefined> {
  const message = (await asPlain(output, context)) ?? (await asParts(output, context));
  return message && (await context.delivery.finish(message, unitsOf(output))) ? message : undefined;
}
