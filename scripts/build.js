// Installs and compiles whatever is missing or stale, so that `npm start` and `npm test` work on a fresh clone.
// It runs before any dependency is there, and so starts with Node alone.
import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import process from 'node:process';

const TSC = 'node_modules/typescript/bin/tsc';
/** Written last, so that a build which failed or was interrupted is never taken for a finished one. */
const FINISHED = 'dist/.finished';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const stdio = ['ignore', process.stderr, process.stderr];

function install() {
  // On Windows npm is a batch file, which only a shell can start.
  const { status } = spawnSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { shell: true, stdio });
  if (status === 0) return;
  process.stderr.write('Could not install the dependencies. Run npm install, pnpm install or bun install first.\n');
  process.exit(1);
}

function compile(project) {
  const { status } = spawnSync(process.execPath, [TSC, '--project', project], { stdio });
  if (status !== 0) process.exit(status ?? 1);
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
    minifyWhitespace: true,
    lineLimit: 120,
    platform: 'node',
    format: 'esm',
    packages: 'external',
    external: ['./serve/index.js'],
  });
}

// Only npm writes this file: what pnpm or bun has installed is left to them.
const installedAt = modified('node_modules/.package-lock.json');
// npm writes its two lock files moments apart, in either order.
const isOutdated = installedAt > 0 && modified('package-lock.json') > installedAt + 5000;
if (process.env.npm_lifecycle_event === 'prepare') {
  if (!modified(TSC)) process.exit(0); // an install with --omit=dev has no compiler, and wants none
} else if (!modified(TSC) || isOutdated) install();

const sources = ['tsconfig.json', ...readdirSync('src', { recursive: true }).map((name) => `src/${name}`)];
if (process.argv.includes('--force') || sources.some((path) => modified(path) > modified(FINISHED))) {
  process.stderr.write('Building Shiftbot…\n');
  rmSync('dist', { recursive: true, force: true });
  compile('src/sandbox/page');
  compile('.');
  await bundleShell();
  chmodSync('dist/cli/main.js', 0o755);
  writeFileSync(FINISHED, '');
}
