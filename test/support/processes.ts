import { execFileSync, execSync, spawn, spawnSync, type ChildProcess, type SpawnSyncOptions } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export { freePort } from '../../src/infra/service.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'dist/cli/main.js');

/** Nothing under test may pick up a developer's own token or Redis. */
const envWithout = (others: RegExp) =>
  Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(DISCORD|REDIS|SHIFTBOT)_/.test(name) && !others.test(name)),
  );

/** Only npm needs extra certificates, which take Node 20 a tenth of a second to load at every start. */
export const CLEAN_ENV = envWithout(/^NODE_EXTRA_CA_CERTS/);

/** Windows has no `sh`, no file modes and no signals: there `kill` ends a process at once, with no exit code. */
export const IS_WINDOWS = process.platform === 'win32';
/** The exit code of a Shiftbot that was told to stop. */
export const STOPPED = IS_WINDOWS ? null : 0;

/** Runs npm through a shell, since on Windows it is a batch file. */
export function npm(cwd: string, ...args: string[]) {
  // npm hands its own project's settings down through the environment.
  const env = envWithout(/^npm_(package|lifecycle|config_local_prefix)/);
  const line = `npm --no-audit --no-fund --prefer-offline ${args.map((arg) => `"${arg}"`).join(' ')}`;
  return execSync(line, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
}

/** Installs conda-forge's build of a version of Node in a new folder. */
export function installNode(folder: string, version: string, ...flags: string[]) {
  const args = ['create', '--yes', '--prefix', folder, '--channel', 'conda-forge', ...flags, `nodejs=${version}`];
  execFileSync('micromamba', args, { stdio: 'pipe' });
}

/** Waits until `check` gives something, and returns it. */
export async function until<T>(check: () => T | Promise<T>, ms = 40_000) {
  for (const deadline = Date.now() + ms; Date.now() < deadline; await sleep(15)) {
    const value = await check();
    if (value) return value;
  }
  throw new Error(`Timed out waiting for ${String(check)}`);
}

export function temporaryFolder() {
  const path = mkdtempSync(join(tmpdir(), 'shiftbot-'));
  return { path, remove: () => rmSync(path, { recursive: true, force: true, maxRetries: 10 }) };
}

/** A program on the PATH. Tests that need it are skipped without it, except in CI. */
export function findProgram(...names: string[]) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const path = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!path && process.env.SHIFTBOT_TEST_NO_SKIP) throw new Error(`${names[0]} is not installed`);
  if (!path) console.warn(`Skipped: the tests that need ${names[0]}, which is not installed.`);
  return path;
}

const children = new Set<ChildProcess>();
process.on('exit', () => children.forEach((child) => child.kill('SIGKILL')));

export class Process {
  output = '';
  readonly child;
  readonly exited;

  constructor(
    command: string,
    args: string[],
    cwd: string,
    env: Record<string, string | number> = {},
    user: { uid?: number; gid?: number } = {},
  ) {
    const given = Object.fromEntries(Object.entries(env).map(([name, value]) => [name, String(value)]));
    this.child = spawn(command, args, {
      ...user,
      cwd,
      env: { ...CLEAN_ENV, ...given },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    children.add(this.child);
    for (const stream of [this.child.stdout, this.child.stderr]) stream.on('data', (data) => (this.output += data));
    this.exited = once(this.child, 'close').then(([code]) => code as number | null);
  }

  /** Waits for a line of output. */
  prints(pattern: RegExp) {
    return until(() => {
      const match = pattern.exec(this.output);
      if (!match && this.child.exitCode !== null && this.child.stdout.closed)
        throw new Error(`It exited: ${this.output}`);
      return match;
    });
  }

  /** The lines of output that match. */
  lines(pattern: RegExp) {
    return this.output.split('\n').filter((line) => pattern.test(line));
  }

  get warnings() {
    return this.lines(/"level":"(warn|error)"/);
  }

  kill(signal: NodeJS.Signals = 'SIGKILL') {
    this.child.kill(signal);
    return this.exited;
  }
}

export const shiftbot = (args: string[], cwd: string, env?: Record<string, string | number>) =>
  new Process(process.execPath, [BIN, ...args], cwd, env);

/** The status of `/health`, or nothing while the port is closed. */
export const healthAt = (port: number) =>
  fetch(`http://127.0.0.1:${port}/health`).then(
    ({ status }) => status,
    () => undefined,
  );

export function runCli(args: string[], options: SpawnSyncOptions = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
    env: CLEAN_ENV,
    maxBuffer: 2 ** 30,
    ...options,
  });
  return { status, bytes: stdout as Buffer, stdout: String(stdout), stderr: String(stderr) };
}

/** Debian's redis-server on loopback, set up as docker-compose.yml sets it up. */
export class NativeRedis {
  process!: Process;

  constructor(
    readonly folder: string,
    readonly port: number,
  ) {}

  get url() {
    return `redis://127.0.0.1:${this.port}`;
  }

  async start(...settings: string[]) {
    const args = ['--bind', '127.0.0.1', '--port', String(this.port), '--appendonly', 'yes', '--save', ''];
    this.process = new Process('redis-server', [...args, ...settings], this.folder);
    await this.process.prints(/Ready to accept/);
    return this;
  }

  async stop() {
    await this.process.kill();
  }
}
