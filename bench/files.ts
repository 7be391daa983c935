import { generate, type GenerateOptions } from '../src/index.js';
import { MAX_BYTES, MAX_KEPT, MAX_ROWS, MAX_SEQUENCES, MIB } from '../src/files/thresholds.js';
import { until } from '../test/support/processes.js';
import { Stage, labelsOf } from '../test/support/stage.js';
import { peakMb, report, round } from './measure.js';

const JOBS = 8;

const textOf = (options: GenerateOptions): string => String(Buffer.concat([...generate(options)])).trim();
const bits = textOf({ n: 22, order: 'pcr3' });
const dna = textOf({ n: 12, alphabet: 'ACGT', order: 'pcr4' });
const join = (count: number, item: (i: number) => string, between: string): string =>
  Array.from({ length: Math.floor(count) }, (_, i) => item(i)).join(between);

/** Each is as large as `size` and its kind's limits allow. */
const FILES: Record<string, (size: number) => string> = {
  'JSON pairs': (size) => `[${join(Math.min(size, MAX_BYTES.json) / 11, (i) => `[${i},${bits[i]}]`, ',')}]`,
  'JSON fields': () => `{${join(MAX_SEQUENCES, (i) => `"s${i}":[0,0,1,1]`, ',')}}`,
  'a list': (size) => `x = [${join(Math.min(size, MAX_BYTES.list) / 2 - 4, (i) => bits[i]!, ',')}]`,
  'a constant': (size) => `0x${'077CB531'.repeat(Math.min(size, MAX_BYTES.integer) / 8 - 1)}`,
  'a table': (size) => {
    const row = (i: number): string =>
      `${i},${bits[i]},${(i * 7919) % 1000},${String(i).padEnd(size > MIB ? 46 : 1, '-')}`;
    return `trial,symbol,rt,note\n${join(Math.min(size / 20, MAX_ROWS - 1), row, '\n')}`;
  },
  'FASTA records': (size) => {
    const length = Math.floor(Math.min(size, MAX_KEPT) / MAX_SEQUENCES) - 10;
    return join(MAX_SEQUENCES, (i) => `>r${i}\n${dna.slice(i * length, (i + 1) * length)}`, '\n');
  },
  'text, spoilt': (size) => `${dna.slice(1, size)}`,
};

type Batch = readonly [kind: string, size: number];

/** A worker reads a file of up to 1 MiB beside a larger one, so the last trials have both. */
const TRIALS: readonly (readonly Batch[])[] = [
  ...Object.keys(FILES).flatMap((kind) => [MIB, 16 * MIB].map((size): Batch[] => [[kind, size]])),
  ...['a table', 'a constant', 'JSON pairs'].map((kind): Batch[] => [
    [kind, 16 * MIB],
    ['JSON fields', MIB],
  ]),
];

export async function files(): Promise<void> {
  const stage = await new Stage().start('native', 'bot');
  const rows = [];
  for (const batches of TRIALS) {
    const worker = await stage.launch('worker');
    const uploads = batches.map(([kind, size]) => ({ name: 'a.txt', data: Buffer.from(FILES[kind]!(size)) }));
    const start = performance.now();
    const answers = await Promise.all(
      uploads.flatMap((file) => Array.from({ length: JOBS }, () => stage.stranger().say('/verify', file))),
    );
    await until(() => answers.every((answer) => !labelsOf(answer).includes('Cancel')), 300_000);
    rows.push({
      files: batches.map(([kind], i) => `${kind}, ${round(uploads[i]!.data.length / 1e6)} MB`).join('; '),
      answer: answers.every(({ content }) => /[Vv]alid/.test(content)) ? 'judged' : 'refused',
      seconds: round((performance.now() - start) / 1000),
      'worker peak MB': peakMb(worker),
    });
    console.log(JSON.stringify(rows.at(-1)));
    await worker.kill('SIGTERM');
    stage.sandbox.chat.files.clear();
  }
  report(`${JOBS} files of each sort at once, on a fresh worker`, rows);
  await stage.stop();
}
