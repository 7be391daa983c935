import { FORMATS, WRITERS, noteOn, render, type Output } from '../core/formats/index.js';
import { amount, counted } from '../core/formats/phrases.js';
import { readOutput } from '../core/parse/options.js';
import { lengthOf } from '../core/sequence.js';
import { oneOf, text } from './options.js';
import * as option from './sequence-options.js';
import { sequenceName } from './spelled.js';
import { defineTool, present, type Style } from './tool.js';

/**
 * The size of each piece of output. It fits in the CPU's second-level cache, so a piece is still cached when it is
 * written out.
 */
const PIECE_SIZE = 1 << 18;

/**
 * An experiment runs its trials once through, not round a cycle, so it needs n-1 more trials than the cycle has to
 * include every word.
 */
function noteOnTrials(output: Output, style: Style): string | false {
  const { times, format, n, length } = output;
  const needed = lengthOf(output) + BigInt(n - 1);
  if (times === undefined || format !== 'csv' || length === needed) return false;
  const flaw = style.stress(`This list has ${counted(length, 'trial')}, and the design needs ${amount(needed)}`);
  return `${flaw} if it is run once through. For that, use ${style.options({ length: String(needed) })}`;
}

export const generate = defineTool({
  name: 'generate',
  description: 'A sequence, as a file',
  options: {
    n: { ...option.n, isRequired: false },
    k: option.k,
    order: option.order,
    direction: oneOf('Which way to read it (default forward)', [
      { name: 'forward', summary: 'from the start of the slice to its end' },
      { name: 'backward', summary: 'the same slice, reversed' },
    ]),
    format: oneOf(
      'How to write it (default symbols)',
      FORMATS.map((name) => ({ name, summary: WRITERS[name].summary })),
    ),
    alphabet: option.alphabet,
    start: text("The offset to start at, such as 1000, 1e100 or -1. For words, the paper's index"),
    length: text('How many symbols, or lines of words (default: all)'),
    seed: option.seed,
    ring: option.ring,
    balanced: option.balanced,
    times: option.times,
    alternating: option.alternating,
    pattern: option.pattern,
  },
  mainOptions: ['n', 'k', 'alphabet', 'order', 'format'],
  examples: [
    { n: 12, k: 2 },
    { pattern: 'metasploit', length: '3000' },
    { n: 256, k: 4, start: '1e100', length: '1000' },
    { n: 2, alphabet: 'A-D', times: 2, alternating: true, seed: '1', format: 'linear' },
    { n: 9, ring: '360' },
    { n: 6, ring: '52', balanced: true, alphabet: 'RB' },
  ],
  read: readOutput,
  run: (output) => output,
  describe: (output, style) => ({ notes: present(noteOn(output), noteOnTrials(output, style)) }),
  sequenceFile: (output) => ({ name: sequenceName(output), output, pieces: render(output, { pieceSize: PIECE_SIZE }) }),
});
