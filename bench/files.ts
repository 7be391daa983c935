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
export const FILES: Record<string, (size: number) => string> = {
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

/** Files of up to 1 MiB run eight at a time on a worker, and larger ones wait for each other. */
export async function files(): Promise<void> {
  const stage = await new Stage().start('native');
  await stage.launch('bot');
  const rows = [];
  for (const [kind, write] of Object.entries(FILES)) {
    for (const size of [MIB, 16 * MIB]) {
      const worker = await stage.launch('worker');
      const file = { name: 'a.txt', data: Buffer.from(write(size)) };
      const start = performance.now();
      const answers = await Promise.all(Array.from({ length: JOBS }, () => stage.stranger().say('/verify', file)));
      await until(() => answers.every((answer) => !labelsOf(answer).includes('Cancel')), 300_000);
      const seconds = round((performance.now() - start) / 1000);
      const answer = /[Vv]alid/.test(JSON.stringify(answers[0])) ? 'judged' : 'refused';
      rows.push({ kind, MB: round(file.data.length / 1e6), answer, seconds, 'worker peak MB': peakMb(worker) });
      console.log(JSON.stringify(rows.at(-1)));
      await worker.kill('SIGTERM');
      stage.sandbox.chat.files.clear();
    }
  }
  report(`${JOBS} files at once, on a fresh worker`, rows);
  await stage.stop();
}
