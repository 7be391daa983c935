import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Command } from 'commander';
import { expect, it, onTestFinished, vi } from 'vitest';
import { optionsForDiscord } from '../src/bot/dispatch/options.js';
import { toolCommand } from '../src/bot/dispatch/tool-command.js';
import { addTool } from '../src/cli/tools/command.js';
import { COMMANDS } from '../src/bot/commands/index.js';
import { bestMove, makeMove, resultOf, startPlay, wordOf } from '../src/core/index.js';
import * as library from '../src/index.js';
import { SETTINGS } from '../src/infra/settings.js';
import { parseCommand, type CommandOption } from '../src/sandbox/commands.js';
import { BIN, CLEAN_ENV, IS_WINDOWS, ROOT, runCli, temporaryFolder } from './support/processes.js';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const everywhere = (pattern: RegExp) =>
  PAGES.flatMap((page) => Array.from(read(page).matchAll(pattern), (match) => [...match.slice(1), page]));
const registered = COMMANDS.map((command) => ({
  ...command,
  options: optionsForDiscord(command.options) as CommandOption[],
}));

it('docs/commands.md lists each command with its options, as the code has them', () => {
  const listed = registered.map(({ name, options }) => {
    const names = options
      .filter((option) => option.name !== 'private')
      .map((option) => option.name + (option.required ? '*' : ''));
    return `/${name.padEnd(10)}${names.join(' ')}`.trimEnd();
  });
  expect(read('docs/commands.md')).toContain(`\n${listed.join('\n')}\n`);
});

it.each(PAGES)('%s can be read as plain text', (page) => {
  expect(
    read(page)
      .split('\n')
      .filter((line) => line.length > 125),
  ).toEqual([]);
});

it.skipIf(IS_WINDOWS).each(everywhere(/^## (.*)\n[^#`]*(?:`[^`]+`[^#`]*)*```console\n([^]*?)```/gm))(
  'recipe: %s',
  (_, session) => {
    const lines = session.trimEnd().split('\n');
    const commands = lines.filter((line) => line.startsWith('$ ')).map((line) => line.slice(2));
    const script = ['set -e', 'shiftbot() { "$NODE" "$BIN" "$@"; }', ...commands].join('\n');
    const folder = temporaryFolder();
    onTestFinished(folder.remove);
    const env = { ...CLEAN_ENV, NODE: process.execPath, BIN };
    const printed = execFileSync('sh', ['-c', script], { cwd: folder.path, env, encoding: 'utf8', stdio: 'pipe' });
    expect(printed.trimEnd().split('\n')).toEqual(lines.filter((line) => !line.startsWith('$ ')));
  },
);

it("docs/architecture.md's new tool works in the shell and in chat", async () => {
  const folder = temporaryFolder();
  onTestFinished(folder.remove);
  const source = /```ts\n([^]*?)```/.exec(read('docs/architecture.md'))![1];
  const path = join(folder.path, 'size.ts');
  writeFileSync(path, source.replaceAll("from '.", `from '${join(ROOT, 'src/tools').replaceAll('\\', '/')}/.`));
  const { size } = await import(path);

  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  onTestFinished(() => log.mockRestore());
  const program = new Command();
  addTool(program, size);
  for (const json of [[], ['--json']]) await program.parseAsync(['size', '--n', '12', ...json], { from: 'user' });
  expect(log.mock.calls).toEqual([['4096'], ['{"size":"4096"}']]);
  expect(toolCommand(size).example).toBe('/size n:12');
});

it('every slash command in the docs, the page and /help works', () => {
  const inPage = Array.from(read('public/index.html').matchAll(/class="example">(.*?)</g), (match) => match[1]);
  const lines = [
    ...everywhere(/`(\/[a-z]+ [a-z]+:[^`]*)`/g).map(([line]) => line),
    ...inPage,
    ...COMMANDS.map(({ example }) => example),
  ];
  expect(lines.length).toBeGreaterThan(30);
  const setting = {
    userId: '1',
    isPrivate: false,
    uplink: { uploadLimit: 10 * 2 ** 20, isMember: true },
    settings: SETTINGS.parse({}),
  };
  for (const line of lines) {
    const { command, options } = parseCommand(
      line.replace('@someone', '@player2'),
      registered,
      / (file|in):/.test(line) ? '1' : undefined,
    );
    const objects = { 6: { id: '2', bot: false }, 11: { url: '', name: '', size: 1 } } as Record<number, object>;
    const given = Object.fromEntries(options.map(({ name, type, value }) => [name, objects[type] ?? value]));
    expect(
      () => COMMANDS.find(({ name }) => name === command.name)!.prepare(given, setting as never),
      line,
    ).not.toThrow();
  }
});

it.each(everywhere(/^(?:npx )?shiftbot ((?:generate|find|crash|at) .*?) +# (\S+)$/gm))(
  'shiftbot %s prints %s',
  (args, output) => {
    expect(runCli(args.split(' ')).stdout).toBe(`${output}\n`);
  },
);

it.each(everywhere(/```js\n([^]*?)```/g))('library example %# gives what its comments say', (example) => {
  const checked = example.replace(/^(.+); \/\/ → (.+)$/gm, 'assert.deepEqual($1, $2);');
  const script = `import assert from 'node:assert/strict';\n${checked}\nconsole.log('ran');`;
  const printed = execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: ROOT, env: CLEAN_ENV });
  expect(String(printed)).toBe('ran\n');
});

it('docs/library.md names every export', () => {
  expect(Object.keys(library).filter((name) => !new RegExp(`\`${name}\\b`).test(read('docs/library.md')))).toEqual([]);
});

it("docs/game.md's worked play is perfect play", () => {
  const words = [];
  for (let play = startPlay([0, 0, 0], 2); !resultOf(play);) {
    play = makeMove(play, bestMove(play));
    if (words.at(-1) !== wordOf(play).join('')) words.push(wordOf(play).join(''));
  }
  expect(Array.from(read('docs/game.md').matchAll(/^\| \d .*`(\d{3})` +\|$/gm), (match) => match[1])).toEqual(words);
});

it('every setting is in docs/operations.md and .env.example', () => {
  for (const page of ['docs/operations.md', '.env.example']) {
    expect(new Set(read(page).match(/\b(DISCORD|REDIS|SHIFTBOT)_[A-Z_]+/g))).toEqual(
      new Set(Object.keys(SETTINGS.shape)),
    );
  }
});

it('every link leads to a file, and every function beside one is in it', () => {
  for (const [name, path, page] of everywhere(/\[([^\]]*)\]\((?!http)([^)#]+)[^)]*\)/g)) {
    const target = join(dirname(page), path);
    expect(existsSync(join(ROOT, target)), `${path} in ${page}`).toBe(true);
    if (/^`\w+`$/.test(name))
      expect(read(target)).toMatch(new RegExp(`(function\\*?|const|class|interface) ${name.slice(1, -1)}\\b`));
  }
});
