#!/usr/bin/env node
// Each command loads its own code when it runs, so that `generate` starts without discord.js or Redis.
import { createRequire } from 'node:module';
import { Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../core/errors.js';
import { FORMATS } from '../core/formats/index.js';
import { DIRECTIONS } from '../core/slice.js';
import type { VerifyOptions } from '../core/files/verify.js';
import { ORDERS } from '../core/word.js';
import type { GenerateFlags } from './generate.js';
import type { Mode } from './serve.js';

/** 1 is kept for "not valid". */
const BAD_INPUT = 2;

function integer(text: string): number {
  if (!/^\d{1,9}$/.test(text.trim())) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

const serve = (mode: Mode) => async (): Promise<void> => (await import('./serve.js')).serve(mode);
const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };

const program: Command = new Command('shiftbot')
  .description(
    'De Bruijn sequences. With no command, runs the bot and a worker; with no DISCORD_TOKEN, in a local sandbox.',
  )
  .version(version)
  .exitOverride(({ exitCode }) => process.exit(exitCode && BAD_INPUT))
  .showHelpAfterError('Run with --help for the commands and their options.')
  .helpCommand(true)
  .allowExcessArguments()
  .action(async (_, { args: [unknown] }: Command) =>
    unknown ? program.error(`error: unknown command '${unknown}'`) : serve('all')(),
  );

program.command('bot').description('run the bot alone (needs DISCORD_TOKEN and REDIS_URL)').action(serve('bot'));
program.command('worker').description('run a worker alone (needs DISCORD_TOKEN and REDIS_URL)').action(serve('worker'));

program
  .command('generate')
  .description('write a sequence, or a slice of it')
  .requiredOption('-n, --n <n>', 'the length of the words', integer)
  .option('-k, --k <k>', 'how many different symbols there are (default: 2)', integer)
  .addOption(new Option('--order <order>', 'which sequence').choices(ORDERS).default(ORDERS[0]))
  .addOption(new Option('--direction <direction>', 'which way to read it').choices(DIRECTIONS).default(DIRECTIONS[0]))
  .addOption(new Option('--format <format>', 'how to write it').choices(FORMATS).default(FORMATS[0]))
  .option('--alphabet <symbols>', 'the symbols in order, such as ACGT or a-z')
  .option('--start <offset>', 'where to start, such as 1000, 10^100 or -1')
  .option('--length <count>', 'how many symbols, or lines of words (default: all)')
  .option('-o, --output <file>', 'write to a file instead of standard output')
  .action(async (flags: GenerateFlags) => (await import('./generate.js')).generateCommand(flags));

program
  .command('verify')
  .description('check a file; exits 0 if it is a De Bruijn sequence, 1 if not, 2 if it cannot be read')
  .argument('<file>', 'a text or gzip file, or - for standard input')
  .option('-n, --n <n>', 'the length of the words (default: inferred)', integer)
  .option('-k, --k <k>', 'how many different symbols there are (default: inferred)', integer)
  .option('--alphabet <symbols>', 'the symbols in order (default: inferred)')
  .action(async (file: string, flags: VerifyOptions) => (await import('./verify.js')).verifyCommand(file, flags));

for (const command of program.commands) command.allowExcessArguments(false);

try {
  await program.parseAsync();
} catch (error) {
  const isFileError = error instanceof Error && 'syscall' in error;
  if (!(error instanceof InputError || isFileError)) throw error;
  // Node words a file error as "ENOENT: no such file or directory, stat 'x'".
  console.error(`shiftbot: ${error.message.replace(/^E[A-Z]+: (.*), \w+( '.*')?$/s, '$1$2')}`);
  process.exitCode = BAD_INPUT;
}
