import { createHash } from 'node:crypto';
import { WRITERS, render, unitsOf, type Output, type Piece, type Range } from '../../core/formats/index.js';
import type { File } from '../../discord/message.js';
import type { Reply } from '../../discord/why.js';
import { HEAD_BYTES, baseName, generateView } from '../../discord/answers/generate.js';
import { partLimit, plainLimit } from '../../jobs/limits.js';
import { planOf } from '../delivery/checkpoint.js';
import { Stop } from '../outcome.js';
import { gzipParts, pieceSizeFor } from './parts.js';
import type { TaskContext } from './context.js';

const PART_DIGITS = 4;

function partName(output: Output, number: number): string {
  if (number >= 10 ** PART_DIGITS) {
    throw new Stop({ kind: 'undelivered', reason: 'The upload limit here would cut this into too many parts.' });
  }
  return `${baseName(output)}.${String(number).padStart(PART_DIGITS, '0')}.${WRITERS[output.format].extension}.gz`;
}

/** Renders a range, and lets other work run between its pieces. */
async function* piecesOf(output: Output, range: Range, context: TaskContext): AsyncGenerator<Piece> {
  for (const piece of render(output, range)) {
    // An order that has to build a table, or walk to its start, gives empty pieces meanwhile.
    if (piece.units > 0 || piece.bytes.length > 0) yield piece;
    await context.reportProgress();
  }
}

/** Renders an output in order, while it takes its size and SHA-256. */
class Meter {
  bytes = 0;
  private head = Buffer.alloc(0);
  private readonly hash = createHash('sha256');

  constructor(
    private readonly output: Output,
    private readonly context: TaskContext,
  ) {}

  async *read(range: Range): AsyncGenerator<Piece> {
    const total = Number(unitsOf(this.output));
    let units = Number(range.from ?? 0n);
    for await (const piece of piecesOf(this.output, range, this.context)) {
      this.add(piece);
      yield piece;
      units += piece.units;
      await this.context.reportProgress(units / total);
    }
  }

  /** A hash's state cannot be saved, so a job that resumes renders and hashes again what it has delivered. */
  async skipTo(end: bigint): Promise<void> {
    for await (const piece of piecesOf(this.output, { to: end }, this.context)) this.add(piece);
  }

  private add({ bytes }: Piece): void {
    if (this.bytes < HEAD_BYTES) this.head = Buffer.concat([this.head, bytes.subarray(0, HEAD_BYTES - this.bytes)]);
    this.hash.update(bytes);
    this.bytes += bytes.length;
  }

  summary(parts: number): Reply {
    return generateView(this.output, { bytes: this.bytes, sha256: this.hash.digest('hex'), parts, head: this.head });
  }
}

/** The output as one text file, if it fits. */
async function asPlain(output: Output, context: TaskContext): Promise<Reply | undefined> {
  const { delivery, target } = context;
  const limit = Math.min(plainLimit(target), delivery.checkpoint.maxBytes ?? Infinity);
  if (unitsOf(output) >= limit) return undefined;
  const meter = new Meter(output, context);
  const chunks: Buffer[] = [];
  for await (const { bytes } of meter.read({})) {
    if (meter.bytes > limit) return undefined;
    chunks.push(Buffer.from(bytes));
  }
  const data = Buffer.concat(chunks.splice(0));
  return {
    ...meter.summary(0),
    file: { name: `${baseName(output)}.${WRITERS[output.format].extension}`, data },
  };
}

/** The parts that are still to be sent, each with the unit at which it ends and the number of parts so far. */
async function* partsOf(
  output: Output,
  meter: Meter,
  context: TaskContext,
): AsyncGenerator<{ file: File; end: bigint; count: number }> {
  const { checkpoint } = context.delivery;
  const { owed, cut } = planOf(checkpoint);
  let { files: count, end } = cut;
  await meter.skipTo(end);
  for (const part of owed) {
    const pieces = piecesOf(output, { from: part.start, to: part.end }, context);
    for await (const { data } of gzipParts(pieces, Infinity))
      yield { file: { name: part.name, data }, end: part.end, count };
  }
  if (end === unitsOf(output)) return;
  const limit = Math.min(partLimit(context.target), checkpoint.maxBytes ?? Infinity);
  for await (const { data, units } of gzipParts(meter.read({ from: end, pieceSize: pieceSizeFor(limit) }), limit)) {
    count++;
    end += BigInt(units);
    yield { file: { name: partName(output, count), data }, end, count };
  }
}

/** Delivers every part but the last, which goes with the summary. Returns nothing if parts have to be generated again. */
async function asParts(output: Output, context: TaskContext): Promise<Reply | undefined> {
  const { delivery } = context;
  const meter = new Meter(output, context);
  // One part uploads while the next is made.
  let upload = Promise.resolve(true);
  try {
    for await (const { file, end, count } of partsOf(output, meter, context)) {
      if (!(await upload)) return undefined;
      if (end === unitsOf(output)) return { ...meter.summary(count), file };
      upload = delivery.attach(file, end);
      upload.catch(() => undefined);
    }
    return (await upload) ? meter.summary(planOf(delivery.checkpoint).cut.files) : undefined;
  } finally {
    await upload.catch(() => undefined);
  }
}

/**
 * Generates the output and uploads all its files but the last. Returns the closing message with that file, for the caller
 * to send. Returns undefined if a file was lost or refused, in which case the caller runs this again.
 */
export async function runGenerate(output: Output, context: TaskContext): Promise<Reply | undefined> {
  return (await asPlain(output, context)) ?? asParts(output, context);
}
