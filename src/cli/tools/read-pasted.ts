// At the shell, an argument that takes pasted text, such as a debugger's dump, may name a file instead.
import { existsSync } from 'node:fs';
import { InputError } from '../../core/errors.js';
import { MAX_TYPED } from '../../core/parse/text.js';
import { TextFile } from '../../files/file.js';
import { blaming } from '../../tools/file-options.js';
import { openFile } from './read-file.js';

/** One word with a folder or an extension. No debugger's pattern has a slash or a dot. */
const PATH = /^(?:\S*\/\S*|\S+\.[a-z]{3,})$/i;

async function textOf(option: string, path: string): Promise<string> {
  const file = await TextFile.open(await openFile(option, path), true);
  let text = '';
  for await (const block of file.blocks()) {
    text += file.decode(block);
    if (text.length <= MAX_TYPED) continue;
    const advice = 'Give only the part about the crash, as in: tail -n 100 FILE | shiftbot crash -';
    throw new InputError(option, { problem: `is longer than ${MAX_TYPED} characters.`, advice });
  }
  return text;
}

/** The text of standard input for `-`, or of the file that `typed` names. Nothing if `typed` is the text itself. */
export async function readPasted(option: string, typed: string): Promise<string | undefined> {
  const isFile = typed === '-' || PATH.test(typed) || existsSync(typed);
  return isFile ? blaming(option, textOf(option, typed)) : undefined;
}
