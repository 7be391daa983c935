import { describeVerification } from './describe.js';
import { spellWords } from './fields.js';
import { MAX_VERIFY_N } from '../../files/kinds.js';
import { MAX_K } from '../../core/word.js';
import { column, kind, readFileOptions, type FileReading } from '../file-options.js';
import { file, flag, integer, required } from '../options.js';
import { alphabet } from '../sequence-options.js';
import { defineTool } from '../tool.js';

export interface VerifyInput extends FileReading {
  readonly partial?: boolean | undefined;
}

export const verify = defineTool({
  name: 'verify',
  description: 'Is it a De Bruijn sequence?',
  options: {
    file: required(file('Text, a table, a list, JSON, FASTA or a constant; it may be gzip')),
    n: integer('The length of the words (default: inferred)', 1, MAX_VERIFY_N),
    k: integer('How many different symbols there are (default: inferred)', 2, MAX_K),
    alphabet,
    partial: flag('Also accept a shorter ring in which no word repeats'),
    kind,
    column,
  },
  argument: 'file',
  whenNo: 'it is not valid',
  examples: [
    { file: 'sequence.txt' },
    { file: 'trials.csv', column: 'condition' },
    { file: 'deck.txt', n: 6, partial: true },
  ],
  read: (values): VerifyInput => ({ ...readFileOptions(values), partial: values.partial }),
  async run({ fileKind, ...options }, { openFile, onProgress }) {
    const { verify } = await import('./verify.js');
    return verify(await openFile(), { ...options, kind: fileKind, onProgress });
  },
  describe: (report, { show }) => ({ result: describeVerification(report, show), isNo: !report.valid }),
  fields: spellWords,
});
