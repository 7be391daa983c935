#!/usr/bin/env node
// Each command loads its own code when it runs, so that a tool starts without discord.js, Redis or the other tools.
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { TOOLS, loadTools } from '../tools/index.js';
import { BAD_INPUT } from './tools/run.js';
import type { Mode } from './serve/index.js';
import { addTool, withNegativeLast } from './tools/command.js';

const serve = async (mode: Mode): Promise<void> => (await import('./serve/index.js')).serve(mode);

async function run(args: readonly string[]): Promise<void> {
  const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };
  const program = new Command('shiftbot')
    .description(
      'De Bruijn sequences. With no command, runs the bot and a worker; with no DISCORD_TOKEN, in a local sandbox.',
    )
    .version(version)
    .exitOverride(({ exitCode }) => process.exit(exitCode && BAD_INPUT))
    .showHelpAfterError('Try: shiftbot --help')
    .addHelpText(
      'after',
      '\nExamples:\n  shiftbot generate --n 3 --k 3\n  shiftbot crash 0x6161616c\n  shiftbot verify sequence.txt\n  shiftbot generate --help',
    );

  const [name = ''] = args;
  const tools = Object.hasOwn(TOOLS, name) ? [await TOOLS[name]!()] : await loadTools();
  for (const tool of tools) addTool(program, tool);
  for (const [mode, what] of [
    ['bot', 'the bot'],
    ['worker', 'a worker'],
  ] as const) {
    program
      .command(mode)
      .description(`Run ${what} alone (needs DISCORD_TOKEN and REDIS_URL)`)
      .addHelpText('after', `\nExample:\n  DISCORD_TOKEN=… REDIS_URL=redis://127.0.0.1:6379 shiftbot ${mode}`)
      .action(() => serve(mode));
  }
  await program.parseAsync(withNegativeLast(program, args), { from: 'user' });
}

// Stack traces then name the TypeScript files and lines, for all that is loaded from here on.
process.setSourceMapsEnabled(true);
const args = process.argv.slice(2);
await (args.length === 0 ? serve('all') : run(args));
