// The --output flag of the tools whose answer is a file.
import type { Context, Tool } from '../../tools/tool.js';

interface Output {
  readonly description: string;
  readonly example: string;
  readonly write: (tool: Tool, answer: unknown, path: string | undefined, context: Context) => Promise<void>;
}

const SEQUENCE: Output = {
  description: 'Write to a file instead of standard output; as gzip if its name ends in .gz',
  example: 'sequence.txt',
  write: async (tool, answer, path, context) =>
    (await import('./write-sequence.js')).writeSequence(tool.sequenceFile!(answer), path, context),
};

const PICTURE: Output = {
  description: 'The file to write, ending in .svg or .png (default: SVG on standard output)',
  example: 'wheel.png',
  write: async (tool, answer, path) =>
    (await import('./write-picture.js')).writePicture(tool.pictureFile!(answer), path),
};

export function outputOf(tool: Tool): Output | undefined {
  if (tool.sequenceFile) return SEQUENCE;
  return tool.pictureFile && PICTURE;
}
