// Installs and compiles whatever is missing or stale, so that `npm start` and `npm test` work on a fresh clone.
// It runs before any dependency is there, and so starts with Node alone.
import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, rmSync, statSync } from 'node:fs';
import process from 'node:process';

const TSC = 'node_modules/typescript/bin/tsc';
const BIN = 'dist/cli/main.js';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function run(...args) {
  const { status } = spawnSync(process.execPath, args, { stdio: ['ignore', process.stderr, process.stderr] });
  if (status === 0) return;
  rmSync(BIN, { force: true });
  process.exit(status ?? 1);
}

/**
 * Node takes about half a millisecond to load each module, which for a tool is a third of its start. So the shell's are
 * joined into a few files. The servers stay as they are, since they find their threads and pages by path.
 */
async function bundleShell() {
  const { build } = await import('esbuild');
  await build({
    entryPoints: ['src/cli/main.ts'],
    outdir: 'dist/cli',
    chunkNames: 'bundled/[name]-[hash]',
    bundle: true,
    splitting: true,
    platform: 'node',
    format: 'esm',
    packages: 'external',
    external: ['./serve/index.js'],
  });
}

const installing = process.env.npm_lifecycle_event === 'prepare';
// npm writes its two lock files moments apart, in either order.
const outdated = modified('package-lock.json') > modified('node_modules/.package-lock.json') + 5000;
if (!modified(TSC) || (outdated && !installing)) {
  if (installing) process.exit(0); // an install with --omit=dev has no compiler, and wants none
  run(process.env.npm_execpath, 'ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund');
}

const sources = ['tsconfig.json', ...readdirSync('src', { recursive: true }).map((name) => `src/${name}`)];
if (process.argv.includes('--force') || sources.some((path) => modified(path) > modified(BIN))) {
  process.stderr.write('Building Shiftbot…\n');
  rmSync('dist', { recursive: true, force: true });
  run(TSC, '--project', 'src/sandbox/page');
  run(TSC);
  await bundleShell();
  chmodSync(BIN, 0o755);
}
