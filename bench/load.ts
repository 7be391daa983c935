// GAMES=1000 or JOBS=1000 in the environment runs that one trial alone.
import { games } from './load-games.js';
import { jobs } from './load-jobs.js';
import { report } from './measure.js';

const { GAMES, JOBS } = process.env;

function sizes(chosen: string | undefined): number[] {
  if (chosen) return [Number(chosen)];
  return GAMES || JOBS ? [] : [100, 1000];
}

export async function load(): Promise<void> {
  for (const count of sizes(GAMES)) {
    const { totals, times } = await games(count);
    report('Games at once, while large jobs run', [totals]);
    console.table(times);
  }
  for (const count of sizes(JOBS)) report('Jobs, while workers are killed', [await jobs(count)]);
}
