import { createHash } from 'node:crypto';
import { render, unitsOf, type Output, type Piece, type Range } from '../../core/formats/index.js';
import type { Message } from '../../discord/message.js';
import { baseName, generateView } from '../../discord/answers/generate.js';
import { partLimit, plainLimit } from '../../jobs/limits.js';
import { Undeliverable } from '../delivery/delivery.js';
import { gzipParts, pieceSizeFor } from './parts.js';
import type { TaskContext } from './context.js';

const PART_DIGITS = 4;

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
      if (isNew) yield piece;
      await this.context.reportProgress(isNew ? (units += piece.units) / total : undefined);
    }
  }

  summary(parts: number, text?: Buffer): string {
    return generateView(this.output, { bytes: this.bytes, sha256: this.hash.digest('hex'), parts, text });
  }
}

/** Delivers the output as one text file, if it fits. */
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
  const message = { content: meter.summary(0, data), file: { name: `${baseName(output)}.txt`, data } };
  await delivery.finish(message, total);
  return message;
}

async function asParts(output: Output, context: TaskContext): Promise<Message> {
  const { delivery, target } = context;
  const [limit, total] = [Math.min(partLimit(target), delivery.maxBytes), unitsOf(output)];
  const name = baseName(output);
  let { files: count, end } = delivery.delivered;
  const meter = new Meter(output, context);
  // A hash cannot be saved half way, but what was delivered takes little time to make again.
  await meter.read({ to: end }, false).next();

  // One part uploads while the next is made.
  let upload = Promise.resolve();
  let last: Message['file'];
  try {
    for await (const { data, units } of end < total
      ? gzipParts(meter.read({ from: end, pieceSize: pieceSizeFor(limit) }), limit)
      : []) {
      await upload;
      if (++count >= 10 ** PART_DIGITS)
        throw new Undeliverable('The upload limit here would cut this into too many parts.');
      end += BigInt(units);
      const file = { name: `${name}.${String(count).padStart(PART_DIGITS, '0')}.txt.gz`, data };
      if (end === total) last = file;
      else (upload = delivery.attach(file, end)).catch(() => undefined);
    }
  } catch (error) {
    await upload.catch(() => undefined);
    throw error;
  }
  const message = { content: meter.summary(count), file: last };
  await delivery.finish(message, total);
  return message;
}

export async function runGenerate(output: Output, context: TaskContext): Promise<Message> {
  return (await asPlain(output, context)) ?? asParts(output, context);
}
