// Output that is more than a byte a symbol, against the first release.
import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, temporaryFolder } from '../test/support/processes.js';
import { generating, race } from './race.js';

const RELEASE = '3d7dba6';
const FLAGS = ['--n 29 --format lyndon', '--n 25 --format words', '--n 14 --alphabet ♠♥♦♣', '--n 4 --k 128'];

/** Builds the release from git with today's compiler and packages, and gives its program. */
function buildRelease(folder: string): string {
  const archive = join(folder, 'release.tar');
  execFileSync('git', ['archive', '--output', archive, RELEASE], { cwd: ROOT });
  execFileSync('tar', ['-xf', archive], { cwd: folder });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck'], { cwd: folder });
  return join(folder, 'dist/cli/main.js');
}

export async function text(): Promise<void> {
  const folder = temporaryFolder();
  try {
    const release = buildRelease(folder.path);
    await race(
      `Against ${RELEASE}`,
      FLAGS.map((flags) => [flags, generating(flags, release)]),
    );
  } finally {
    folder.remove();
  }
}
