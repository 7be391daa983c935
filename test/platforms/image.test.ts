// Builds the Dockerfile with Buildah and runs the image, with no Docker engine and no registry of images. It needs root,
// Debian's buildah and debootstrap, micromamba and the npm registry.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { Sandbox } from '../../src/sandbox/index.js';
import { SERVER, USERS } from '../../src/sandbox/world.js';
import { Process, ROOT, freePort, installNode, npm, temporaryFolder, until } from '../support/processes.js';
import { Person, textOf } from '../support/stage.js';

const [, BASE, NODE_VERSION] = /^FROM (node:(\d+)-slim)/.exec(readFileSync(join(ROOT, 'Dockerfile'), 'utf8'))!;
const [, HEALTH_CHECK] = /'node', '-e', '(.*)'\]/.exec(readFileSync(join(ROOT, 'docker-compose.yml'), 'utf8'))!;

const folder = temporaryFolder();
const at = (path: string) => join(folder.path, path);
const STORAGE = ['--root', at('images'), '--runroot', at('running'), '--storage-driver', 'vfs'];
const exec = (command: string, ...args: string[]) => execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe' });
const buildah = (...args: string[]) => exec('buildah', ...STORAGE, ...args).trim();

/** A stand-in for Node's own slim image: a minimal Debian with Node, npm and the user `node`. */
function assembleBase() {
  const base = buildah('from', 'scratch');
  const root = buildah('mount', base);
  exec('debootstrap', '--variant=minbase', 'bookworm', root);
  exec('chroot', root, 'useradd', '--uid', '1000', '--create-home', 'node');
  installNode(join(root, 'opt/node'), NODE_VERSION, '--relocate-prefix', '/opt/node');
  for (const name of ['node', 'npm']) symlinkSync(`/opt/node/bin/${name}`, join(root, 'usr/local/bin', name));
  buildah('config', '--env', 'PATH=/usr/local/bin:/usr/sbin:/usr/bin', '--env', 'npm_config_offline=true', base);
  buildah('commit', '--rm', base, `docker.io/library/${BASE}`);
}

/** The build installs from this cache, and so needs none of the host's registry settings. */
function fillCache() {
  for (const name of ['package.json', 'package-lock.json']) cpSync(join(ROOT, name), at(`install/${name}`));
  npm(at('install'), 'ci', '--ignore-scripts', '--cache', at('cache'));
}

let container: string;
let entrypoint: string[];

beforeAll(() => {
  assembleBase();
  fillCache();
  const cache = `${at('cache')}:/root/.npm`;
  buildah('bud', '--isolation', 'chroot', '--pull-never', '--volume', cache, '--tag', 'shiftbot', ROOT);
  container = buildah('from', '--pull-never', 'shiftbot');
  entrypoint = JSON.parse(buildah('inspect', '--type', 'image', 'shiftbot')).OCIv1.config.Entrypoint;
  // As Docker does, the volume starts as a copy of the image's folder, with its owner.
  mkdirSync(at('volume'));
  exec('cp', '--archive', `${buildah('mount', container)}/app/shiftbot-data/.`, at('volume'));
});
afterAll(folder.remove);

function run(command: string[], env: Record<string, string | number> = {}) {
  const settings = Object.entries(env).map(([name, value]) => `--env=${name}=${value}`);
  const options = ['--isolation', 'chroot', '--volume', `${at('volume')}:/app/shiftbot-data`, ...settings];
  return new Process('buildah', [...STORAGE, 'run', ...options, container, '--', ...command], folder.path);
}

/** Buildah passes no signal on, but the program shares the host's process ids and writes its own into the lock. */
function stop(program: Process) {
  process.kill(Number(readFileSync(at('volume/lock'), 'utf8')), 'SIGTERM');
  return program.exited;
}

it('says in one line that it needs a token', async () => {
  const program = run(entrypoint);
  expect(await program.exited).toBe(1);
  expect(program.lines(/^shiftbot: /)).toEqual([expect.stringContaining('DISCORD_TOKEN is needed')]);
});

it("serves the sandbox on the host's network when given a port", async () => {
  const program = run(entrypoint, { SHIFTBOT_SANDBOX_PORT: 0 });
  const [url] = await program.prints(/http:\/\/127\S+/);
  onTestFinished(async () => void (await stop(program)));
  expect(await (await fetch(url)).text()).toContain('id="messages"');
});

it("runs without root, passes Compose's health check, draws, and keeps a game in its volume", async () => {
  const sandbox = await new Sandbox().start(0);
  onTestFinished(() => sandbox.stop());
  const port = await freePort();
  const env = { DISCORD_TOKEN: sandbox.token, DISCORD_API_URL: sandbox.apiUrl, SHIFTBOT_HTTP_PORT: port };
  const checkHealth = () => run(['node', '-e', HEALTH_CHECK.replace('9464', String(port))]).exited;
  const person = new Person(sandbox, USERS[0], SERVER);
  await run(['id', '-un']).prints(/^node$/m);
  expect(await checkHealth()).toBe(1);

  const first = run(entrypoint, env);
  await first.prints(/is running/);
  const game = await person.press(await person.say('/play'), 'Keep');
  expect([await checkHealth(), await stop(first)]).toEqual([0, 0]);

  const second = run(entrypoint, env);
  await second.prints(/is running/);
  onTestFinished(async () => void (await stop(second)));
  expect(textOf(await person.pressAll(game, 'Reset Reset Reset'))).toContain('Tie');
  await until(() => game.attachments.length === 1);
});
