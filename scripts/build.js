// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work on a fresh clone.
// It runs before any dependency is there, and so starts with Node alone. Types are not checked here: `tsc` does that.
//   --force  builds even if nothing has changed
//   --types  also writes the declaration files, which only a package needs
import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import process from 'node:process';
import { buildPage } from './build-page.js';
import { updateFolder } from './update-folder.js';

const ESBUILD = 'node_modules/esbuild/package.json';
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

/** The source maps carry no source text: a stack trace needs only the file and the line. */
const COMMON = { format: 'esm', target: 'es2023', sourcemap: true, sourcesContent: false, write: false };

/** Makes one JavaScript file for each TypeScript file, except those of src/web, which go into the page. */
function transpile(esbuild, sources) {
  const entryPoints = sources.filter((path) => /(?<!\.d)\.ts$/.test(path) && !/^src\/web[/\\]/.test(path));
  return esbuild.build({ ...COMMON, entryPoints, outbase: 'src', outdir: 'dist' });
}

/**
 * Node takes about half a millisecond to load each module, which for a tool is a third of its start. So the shell's are
 * joined into a few files. The servers stay as they are, since they find their threads and pages by path.
 */
function bundleShell(esbuild) {
  return esbuild.build({
    ...COMMON,
    entryPoints: ['src/cli/main.ts'],
    outdir: 'dist/cli',
    chunkNames: 'bundled/[name]-[hash]',
    bundle: true,
    splitting: true,
    minifyWhitespace: true,
    lineLimit: 120,
    platform: 'node',
    packages: 'external',
    external: ['./serve/index.js'],
  });
}

async function build(sources) {
  process.stderr.write('Building Shiftbot…\n');
  const startedAt = new Date();
  rmSync(FINISHED, { force: true });
  const esbuild = await import('esbuild');
  try {
    // Where two steps make the same file, the later one wins.
    const results = [await transpile(esbuild, sources), await bundleShell(esbuild), await buildPage(esbuild)];
    updateFolder(
      'dist',
      results.flatMap(({ outputFiles }) => outputFiles),
    );
  } catch (error) {
    // esbuild has already printed its own errors, each with its file and line.
    if (error.errors) process.exit(1);
    throw error;
  }
  chmodSync('dist/cli/main.js', 0o755);
  writeFileSync(FINISHED, '');
  // A file that was saved during the build must count as newer than the build.
  utimesSync(FINISHED, startedAt, startedAt);
}

function writeDeclarations() {
  const args = ['node_modules/typescript/bin/tsc', '--emitDeclarationOnly'];
  const { status } = spawnSync(process.execPath, args, { stdio });
  if (status !== 0) process.exit(status ?? 1);
}

// Only npm writes this file: what pnpm or bun has installed is left to them.
const installedAt = modified('node_modules/.package-lock.json');
// npm writes its two lock files moments apart, in either order.
const isOutdated = installedAt > 0 && modified('package-lock.json') > installedAt + 5000;
if (process.env.npm_lifecycle_event === 'prepare') {
  if (!modified(ESBUILD)) process.exit(0); // an install with --omit=dev has no compiler, and wants none
} else if (!modified(ESBUILD) || isOutdated) install();

const sources = readdirSync('src', { recursive: true }).map((name) => `src/${name}`);
const isStale = ['tsconfig.json', 'src', ...sources].some((path) => modified(path) > modified(FINISHED));
if (isStale || process.argv.includes('--force')) await build(sources);
// The first `npx shiftbot` in a clone runs `prepare` too, and would seem to hang while tsc works.
if (process.argv.includes('--types') && process.env.npm_command !== 'exec') writeDeclarations();
