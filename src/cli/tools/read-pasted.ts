// At the shell, an argument that takes pasted text, such as a debugger's dump, may name a file instead.
import { existsSync, statSync } from 'node:fs';
import { readAsPasted } from '../../files/pasted.js';
import { blaming } from '../../tools/file-options.js';
import { openFile } from './read-file.js';

/** One word with a folder or an extension. No debugger's pattern has a slash or a dot. */
const PATH = /^(?:\S*\/\S*|\S+\.[a-z]{3,})$/i;
const IF_TOO_LONG = 'Give only the part about the crash, as in: tail -n 100 FILE | shiftbot crash -';

/** The text of standard input for `-`, or of the file that `typed` names. Nothing if `typed` is the text itself. */
export async function readPasted(option: string, typed: string): Promise<string | undefined> {
  const isFile = typed === '-' || PATH.test(typed) || (existsSync(typed) && !statSync(typed).isDirectory());
  return isFile ? blaming(option, readAsPasted(await openFile(option, typed), IF_TOO_LONG)) : undefined;
}
