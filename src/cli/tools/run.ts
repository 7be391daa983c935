// Runs a tool for the shell. Standard output gets the answer alone, and everything else goes to standard error.
import { isatty } from 'node:tty';
import { InputError } from '../../core/errors.js';
import { fixWorks } from '../../tools/fix.js';
import { checkValues, fileOptionOf, type Given } from '../../tools/options.js';
import { noteOnDrawnSeed, withSeed } from '../../tools/sequence-options.js';
import { isSafeToPaste, shellFlags, shellLine } from '../../tools/shell-line.js';
import type { Context, Style, Tool } from '../../tools/tool.js';
import { outputOf } from './outputs.js';
import { ProgressBar } from './progress-bar.js';
import { STDOUT } from './sink.js';

/** Exit codes. */
const NO = 1;
export const BAD_INPUT = 2;

const SHELL: Style = {
  show: (text) => `“${text.replace(/\p{Cc}/gu, '?')}”`,
  stress: String,
  options: shellFlags,
  command: shellLine,
};
const MAX_SUGGESTION = 2000;

const toJson = (fields: object): string =>
  JSON.stringify(fields, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value));

function contextFor({ options }: Tool, given: Given, bar: ProgressBar): Context {
  const fileOption = fileOptionOf(options) ?? '';
  return {
    openFile: async () => (await import('./read-file.js')).openFile(fileOption, given[fileOption] as string),
    startMarks: async (board) => (await import('./marks-thread.js')).startSharedMarks(board),
    onProgress: (fraction) => bar.reach(fraction),
    reportProgress: (fraction) => Promise.resolve(bar.reach(fraction)),
  };
}

/** The options, with the text of a file in place of its name if the tool's argument takes pasted text. */
async function withPastedFile({ options, argument = '' }: Tool, given: Given): Promise<Given> {
  const typed = given[argument];
  if (!options[argument]?.isPasted || typeof typed !== 'string') return given;
  const text = await (await import('./read-pasted.js')).readPasted(argument, typed);
  if (text !== undefined && typed !== '-') console.error(`Read the file ${SHELL.show(typed)}.`);
  return { ...given, [argument]: text ?? typed };
}

async function answer(tool: Tool, given: Given, bar: ProgressBar): Promise<void> {
  const checked = checkValues(tool.options, await withPastedFile(tool, given));
  const values = withSeed(checked);
  const context = contextFor(tool, given, bar);
  const answer = await tool.run(tool.read(values), context);
  // The seed is printed before a long write, so that output which is cut short can be generated again.
  if (values !== checked) console.error(noteOnDrawnSeed(values, SHELL));
  await outputOf(tool)?.write(tool, answer, given.output as string | undefined, context);
  bar.clear();

  const { result, notes = [], isNo } = tool.describe(answer, SHELL);
  const shown = given.json ? toJson(tool.fields!(answer)) : result;
  if (shown !== undefined) console.log(shown);
  for (const note of notes) console.error(note);
  if (isNo) process.exitCode = NO;
}

/** The command line to suggest: the same command with the error's fix if that is valid, or else the tool's --help. */
function suggestionFor(tool: Tool, given: Given, { fix }: InputError): string {
  const line = shellLine(tool, { ...given, ...fix });
  const canPaste = line.length <= MAX_SUGGESTION && isSafeToPaste(line, process.platform === 'win32');
  return fix && canPaste && fixWorks(tool, given, fix) ? line : `shiftbot ${tool.name} --help`;
}

export async function runTool(tool: Tool, given: Given): Promise<void> {
  const bar = new ProgressBar(given.output !== undefined || !outputOf(tool) || !isatty(STDOUT));
  try {
    await answer(tool, given, bar);
  } catch (error) {
    bar.clear();
    if (error instanceof InputError)
      console.error(`shiftbot: ${error.message}\nTry: ${suggestionFor(tool, given, error)}`);
    // Node words a file error as "ENOENT: no such file or directory, stat 'x'".
    else if (error instanceof Error && 'syscall' in error)
      console.error(`shiftbot: ${error.message.replace(/^E[A-Z]+: (.*), \w+( '.*')?$/s, '$1$2')}`);
    else throw error;
    process.exitCode = BAD_INPUT;
  }
}
