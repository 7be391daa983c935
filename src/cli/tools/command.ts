// Makes a shell command of a tool: its flags and its --help.
import { Option as Flag, type Command } from 'commander';
import { parseInteger, type Given, type Option } from '../../tools/options.js';
import { shellLine } from '../../tools/shell-line.js';
import type { Tool } from '../../tools/tool.js';
import { outputOf } from './outputs.js';
import { runTool } from './run.js';

const DASH_ADVICE = 'Text that starts with a dash goes last, after --.\n';
const PLACEHOLDERS = {
  integer: '<number>',
  text: '<text>',
  file: '<file>',
  user: '<user>',
  channel: '<channel>',
  flag: '',
};

function flagFor(name: string, { type, description, choices }: Option<unknown>): Flag {
  const short = name.length === 1 ? `-${name}, ` : '';
  const flag = new Flag(`${short}--${name} ${choices ? '<choice>' : PLACEHOLDERS[type]}`.trim(), description);
  return type === 'integer' ? flag.argParser(parseInteger) : flag;
}

function choicesHelp({ options }: Tool): string[] {
  return Object.entries(options).flatMap(([name, { choices }]) => {
    if (!choices) return [];
    const width = Math.max(...choices.map((choice) => choice.name.length));
    return [
      '',
      `Choices of --${name}:`,
      ...choices.map((choice) => `  ${choice.name.padEnd(width)}  ${choice.summary}`),
    ];
  });
}

function helpOf(tool: Tool): string {
  const output = outputOf(tool)?.example;
  const examples = tool.examples.map((values, i) => shellLine(tool, i === 0 ? { ...values, output } : values));
  const exits = tool.whenNo ? `1 if ${tool.whenNo}, and 2` : 'or 2';
  return [
    ...choicesHelp(tool),
    '',
    'Examples:',
    ...examples.map((line) => `  ${line}`),
    '',
    `Exits with 0, ${exits} on input that it cannot use.`,
  ].join('\n');
}

export function addTool(program: Command, tool: Tool): void {
  const { name, description, options, argument } = tool;
  const command = program
    .command(name)
    .description(description)
    .showHelpAfterError(
      `${argument === 'word' || argument === 'value' ? DASH_ADVICE : ''}Try: shiftbot ${name} --help`,
    );
  if (argument) {
    const { description, type, isPasted } = options[argument]!;
    const orFile = isPasted ? ', or a file of that' : '';
    command
      .argument(
        `[${argument}]`,
        type === 'file' || isPasted ? `${description}${orFile}; - is standard input` : description,
      )
      .usage(`<${argument}> [options]`);
  }
  // The positional argument is also accepted as a flag, under the name that it has in chat.
  for (const [name, option] of Object.entries(options))
    command.addOption(flagFor(name, option).hideHelp(name === argument));
  const output = outputOf(tool);
  if (output) command.option('-o, --output <file>', output.description);
  if (tool.fields) command.option('--json', 'Print the answer as JSON');
  command.addHelpText('after', helpOf(tool)).action(() => {
    const [typed] = command.args;
    const flags = command.opts<Given>();
    if (!argument || typed === undefined) return runTool(tool, flags);
    if (argument in flags) command.error(`error: ${argument} is given twice`);
    return runTool(tool, { [argument]: typed, ...flags });
  });
}

/** Moves a negative number after `--`. Commander would take `-10^3` or `-1,000` for a flag, though not `-1`. */
export function withNegativeLast({ commands }: Command, args: readonly string[]): string[] {
  const flags = commands.flatMap(({ options }) => options).filter(({ required }) => required);
  const awaitsValue = (arg = ''): boolean => flags.some(({ long, short }) => arg === long || arg === short);
  const at = args.findIndex((arg, i) => /^-\d/.test(arg) && !awaitsValue(args[i - 1]));
  return at < 1 || args.includes('--') ? [...args] : [...args.toSpliced(at, 1), '--', args[at]!];
}
