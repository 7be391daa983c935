// The tools whose answer is a file, and what writes each.
import type { Context } from '../../tools/tool.js';

type Write<Answer> = (answer: Answer, path: string | undefined, context: Context) => Promise<void>;

interface Output {
  /** Of the `--output` flag. */
  readonly description: string;
  readonly example: string;
  readonly load: () => Promise<Write<never>>;
}

export const OUTPUTS: Readonly<Record<string, Output | undefined>> = {
  generate: {
    description: 'Write to a file instead of standard output; as gzip if its name ends in .gz',
    example: 'sequence.txt',
    load: async () => (await import('./write-sequence.js')).writeSequence,
  },
  draw: {
    description: 'The file to write, ending in .svg or .png (default: SVG on standard output)',
    example: 'wheel.png',
    load: async () => (await import('./write-picture.js')).writePicture,
  },
};
