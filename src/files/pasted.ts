import { InputError } from '../core/errors.js';
import { MAX_TYPED } from '../core/parse/text.js';
import { TextFile, type FileInput } from './file.js';

/** The text of a file that stands in for pasted text, such as a debugger's dump. `advice` is for one that is too long. */
export async function readAsPasted(input: FileInput, advice: string): Promise<string> {
  const file = await TextFile.open(input, true);
  let text = '';
  for await (const block of file.blocks()) {
    text += file.decode(block);
    if (text.length > MAX_TYPED)
      throw new InputError('file', { problem: `is longer than ${MAX_TYPED} characters.`, advice });
  }
  return text;
}
