// `npm run dev`: serves the sandbox, and builds and restarts it whenever a file in src changes.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, statSync, watch } from 'node:fs';
import process from 'node:process';
import { setTimeout as sleep } from 'node:timers/promises';

/** An editor may write several files for one save. */
const SETTLE_MS = 100;

/** Empty values override those in .env, so that code in progress never runs against a real bot or its data. */
const env = { ...process.env, DISCORD_TOKEN: '', REDIS_URL: '' };

/** Each folder is watched by itself: on Linux, Node's recursive watch loses a file that an editor has replaced. */
async function nextChange() {
  const paths = ['src', ...readdirSync('src', { recursive: true }).map((name) => `src/${name}`)];
  const watchers = paths.filter((path) => statSync(path).isDirectory()).map((folder) => watch(folder));
  await Promise.race(watchers.map((watcher) => once(watcher, 'change')));
  for (const watcher of watchers) watcher.close();
  await sleep(SETTLE_MS);
}

function startSandbox() {
  const child = spawn(process.execPath, ['dist/cli/main.js'], { stdio: 'inherit', env });
  const exited = once(child, 'exit');
  return {
    stop() {
      child.kill();
      return exited;
    },
  };
}

let sandbox;
for (const signal of ['SIGINT', 'SIGTERM'])
  process.on(signal, async () => {
    await sandbox?.stop();
    process.exit(0);
  });

for (;;) {
  const changed = nextChange();
  const isBuilt = spawnSync(process.execPath, ['scripts/build.js'], { stdio: 'inherit' }).status === 0;
  if (isBuilt) {
    await sandbox?.stop();
    sandbox = startSandbox();
  } else process.stderr.write('The build failed. Waiting for a change…\n');
  await changed;
}
