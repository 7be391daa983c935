// Tools and their views, called directly with the options of a slash command.
import { crashView } from '../../src/discord/answers/crash.js';
import { findView } from '../../src/discord/answers/find.js';
import { placeView } from '../../src/discord/answers/place.js';
import { shiftView, whyShift } from '../../src/discord/answers/shift.js';
import { TOOLS } from '../../src/tools/index.js';
import { checkValues } from '../../src/tools/options.js';

const VIEWS = { shift: shiftView, find: findView, crash: crashView, at: placeView };

export async function parseLine(line: string) {
  const [name, ...pairs] = line.slice(1).split(/ ([a-z]+):/);
  const tool = await TOOLS[name]();
  const read = (option: string, text: string) =>
    ({ integer: Number(text), flag: text === 'true' })[tool.options[option].type] ?? text;
  const given = Object.fromEntries(pairs.flatMap((option, i) => (i % 2 ? [] : [[option, read(option, pairs[i + 1])]])));
  return { tool, given };
}

export async function runLine(line: string, file = '') {
  const { tool, given } = await parseLine(line);
  const context = { openFile: async () => file, reportProgress: async () => undefined };
  return { tool, answer: await tool.run(tool.read(checkValues(tool.options, given)), context) };
}

export async function viewOf(line: string, file?: string) {
  const { tool, answer } = await runLine(line, file);
  return VIEWS[tool.name as keyof typeof VIEWS](answer as never);
}

export const whyOfShift = async (options: string) => whyShift((await runLine(`/shift ${options}`)).answer as never);
