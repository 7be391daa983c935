import { InputError } from '../../core/errors.js';
import type { Design } from '../../core/length.js';
import { MAX_K } from '../../core/word.js';
import { MAX_VERIFY_N } from '../../files/kinds.js';
import { blaming, fileOptions, readFileOptions, type FileReading } from '../file-options.js';
import { file, flag, integer, pasted } from '../options.js';
import { alphabet, alternating, times } from '../sequence-options.js';
import { defineTool } from '../tool.js';
import { describeVerification } from './describe.js';
import { spellWords } from './fields.js';

export interface VerifyInput extends FileReading, Design {
  readonly text?: string | undefined;
  readonly partial?: boolean | undefined;
}

export const verify = defineTool({
  name: 'verify',
  description: 'Is it a De Bruijn sequence?',
  options: {
    file: file('Text, a table, an Excel workbook, a list, JSON, FASTA or source code; it may be gzip'),
    text: pasted('The sequence itself, in place of a file'),
    n: integer('The length of the words (default: inferred)', 1, MAX_VERIFY_N),
    k: integer('How many different symbols there are (default: inferred)', 2, MAX_K),
    alphabet,
    partial: flag('Also accept a shorter ring in which no word repeats'),
    times,
    alternating,
    ...fileOptions,
  },
  mainOptions: ['file', 'text'],
  argument: 'file',
  whenNo: 'it is not valid',
  examples: [
    { file: 'sequence.txt' },
    { text: '00010111' },
    { file: 'trials.csv', column: 'condition' },
    { file: 'log.csv', where: 'phase=main', by: 'subject,block' },
    { file: 'trials.csv', times: 2, alternating: true },
    { file: 'deck.txt', n: 6, partial: true },
  ],
  read(values): VerifyInput {
    const { file, text, partial, times, alternating } = values;
    if (file && text !== undefined)
      throw new InputError('text', { problem: 'stands in place of a file.', advice: 'Give one of the two.' });
    if (!file && text === undefined) {
      // Beside other options, such as n, the example might not be valid.
      const example = Object.values(values).some(Boolean) ? undefined : { text: '00010111' };
      throw new InputError('file', 'is needed, or else the sequence itself as text.', example);
    }
    return { ...readFileOptions(values), text, partial, times, alternating };
  },
  async run({ text, fileKind, ...options }, { openFile, onProgress, startMarks }) {
    const { verifyFile } = await import('./verify.js');
    const verifying = verifyFile(text ?? (await openFile()), { ...options, kind: fileKind, onProgress }, startMarks);
    return text === undefined ? verifying : blaming('text', verifying);
  },
  describe: (report, style) => ({ result: describeVerification(report, style), isProse: true, isNo: !report.valid }),
  fields: spellWords,
});
