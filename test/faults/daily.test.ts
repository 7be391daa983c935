// The daily post over days, on real processes whose clock is moved. BullMQ's scheduler brings every post but the first.
import { afterEach, describe, expect, it } from 'vitest';
import type { ApiRequest } from '../../src/sandbox/http.js';
import type { Place } from '../../src/sandbox/world.js';
import { CalendarStage, addChannel, postsIn, rowsOf, solveRing } from '../support/daily.js';
import { hasRedisServer } from '../support/faults.js';
import { until, type Process } from '../support/processes.js';
import { Person, buttonsOf } from '../support/stage.js';

let stage: CalendarStage;
let bot: Process;
let workers: Process[];

async function start(count: number) {
  stage = new CalendarStage({ SHIFTBOT_LOCK_SECONDS: 2 });
  await stage.start('native');
  [bot, ...workers] = await Promise.all([stage.launch('bot'), ...launchWorkers(count)]);
}
const launchWorkers = (count: number) => Array.from({ length: count }, () => stage.launch('worker'));
const killWorkers = () => Promise.all(workers.map((worker) => worker.kill()));

const daily = async (place: Place, options = '') => (await stage.player(0, place).say(`/daily ${options}`)).content;

async function newServer(hour: number) {
  const place = addChannel(stage);
  await daily(place, `channel:${place.name} hour:${hour}`);
  return place;
}

async function goTo(day: number, hour: number) {
  await stage.goTo(day, hour);
  await stage.settled();
}

/** The days that a channel's posts are for, counted from the first Monday. */
const daysIn = (place: Place) =>
  postsIn(stage, place).map((post) => Number(buttonsOf(post)[0].custom_id.split(':')[2]) - stage.monday);
const requestsTo = ({ channelId }: Place, method: string) =>
  stage.requests.filter((request) => request.method === method && request.path.includes(channelId));
const isPost = ({ method, path }: ApiRequest) => method === 'POST' && path.startsWith('/channels');

/** Goes to an hour, and kills every worker once `count` posts are on their way. Only those in `arriving` arrive. */
async function killWhilePosting(day: number, hour: number, count: number, arriving: Place[]) {
  let seen = 0;
  stage.fault = async (request, handle) => {
    if (!isPost(request)) return handle();
    if (arriving.some(({ channelId }) => request.path.includes(channelId))) handle();
    seen++;
    await Promise.all(workers.map((worker) => worker.exited));
    return undefined;
  };
  await stage.goTo(day, hour);
  await until(() => seen === count);
  await killWorkers();
  stage.fault = (_, handle) => handle();
}

describe.skipIf(!hasRedisServer)('the daily post', { timeout: 180_000 }, () => {
  afterEach(() => stage.stop());

  it('gives the right posts, tables and streaks over a week of kills, to three players in two servers', async () => {
    await start(3);
    const [north, south] = [await newServer(9), await newServer(20)];
    const solve = (name: string, place: Place, result: object) => {
      const user = { id: `2000000000000001${name.charCodeAt(0)}`, username: name };
      return solveRing(stage, new Person(stage.sandbox, user, place), result);
    };
    /** The latest post, once the gap between edits has passed. */
    async function latest(place: Place) {
      await stage.skip(20_000);
      await stage.settled();
      return postsIn(stage, place).at(-1)!.content;
    }

    // Monday. Ann and Bob play in the north, Cat in the south, and Bob later opens his solved ring there too.
    await solve('Ann', north, { minutes: 3 });
    const bobs = await solve('Bob', north, { hints: 1, minutes: 1 });
    await solve('Cat', south, { misses: 1, minutes: 2 });
    await new Person(stage.sandbox, bobs.origin!.user, south).press(postsIn(stage, south)[0], 'Play');
    expect(rowsOf(await latest(north), 'Today')).toEqual(['🥇 Ann · 3m', '🥈 Bob · 💡1 · 1m']);
    expect(rowsOf(await latest(south), 'Today')).toEqual(['🥇 Bob · 💡1 · 1m', '🥈 Cat · ❌1 · 2m']);

    // Tuesday. The north's post arrives, but its worker dies before it hears so.
    await goTo(1, 8.9);
    expect(daysIn(north)).toEqual([0]);
    await killWhilePosting(1, 9, 1, [north]);
    workers = await Promise.all(launchWorkers(3));
    expect(await latest(north)).toMatch(/Yesterday: Ann won[^]*Server streak: 1 day\. One solve today keeps it/);
    await solve('Bob', north, { minutes: 5 });
    await solve('Cat', south, { minutes: 4 });
    await goTo(1, 20);
    expect(await latest(south)).toMatch(/Today: 1 solved[^]*Yesterday: Bob won[^]*Server streak: 2 days$/);

    // Wednesday. The south's post is lost with its worker, and nobody plays there.
    await goTo(2, 9);
    await solve('Ann', north, { misses: 1 });
    await latest(north);
    await killWhilePosting(2, 20, 1, []);
    workers = await Promise.all(launchWorkers(1));
    await stage.settled();

    // No worker runs from Wednesday night until Friday noon, but Thursday's solve counts.
    await killWorkers();
    await stage.goTo(3, 12);
    await solve('Ann', north, { minutes: 2 });
    await stage.goTo(4, 12);
    workers = await Promise.all(launchWorkers(3));
    await stage.settled();
    expect([daysIn(north), daysIn(south)]).toEqual([
      [0, 1, 2, 4],
      [0, 1, 2],
    ]);
    await solve('Bob', north, {});
    await goTo(4, 20);
    expect(await latest(south)).not.toMatch(/Yesterday|streak/);

    // Redis and the bot are killed on Saturday morning.
    await Promise.all([bot.kill(), stage.native.stop()]);
    await stage.native.start();
    await stage.launch('bot');
    await goTo(5, 20);
    await solve('Ann', north, { hints: 2 });
    await solve('Cat', south, {});
    await goTo(6, 20);
    await solve('Bob', north, { hints: 1 });
    await solve('Cat', south, { hints: 3 });

    // The second Monday has the week's result. Ann and Bob have four rings each, and Bob has the lower penalty.
    await goTo(7, 20);
    const [northText, southText] = [await latest(north), await latest(south)];
    expect(rowsOf(northText, 'Last week: Bob won')).toEqual(['🥇 Bob · 4 rings · 💡2', '🥈 Ann · 4 rings · ❌1 💡2']);
    expect(rowsOf(southText, 'Last week: Cat won')).toEqual(['🥇 Cat · 4 rings · ❌1 💡3', '🥈 Bob · 1 ring · 💡1']);
    expect([northText, southText].map((text) => /streak: (\d+)/.exec(text)![1])).toEqual(['7', '2']);
    expect(rowsOf((await stage.player(0, north).say('/stats')).content, 'Yesterday')).toEqual(['🥇 Bob · 💡1 · 0m']);
    expect([daysIn(north), daysIn(south)]).toEqual([
      [0, 1, 2, 4, 5, 6, 7],
      [0, 1, 2, 4, 5, 6, 7],
    ]);

    // Erasing reaches back through the whole week, and into today's post.
    const bob = new Person(stage.sandbox, bobs.origin!.user, north);
    await bob.press(await bob.press(await bob.say('/stats'), 'Erase'), 'Yes');
    await until(() => postsIn(stage, north).at(-1)!.content.includes('Last week: Ann won'));
    expect(await stage.dumpRedis()).not.toMatch(new RegExp(`${bob.user.id}|Bob`));
  });

  it('edits the post for a solve just before midnight, and for an erasure after it is turned off', async () => {
    await start(1);
    const place = await newServer(0);
    for (const count of [1, 2]) {
      await goTo(0, 24 - 14 / 3600);
      await solveRing(stage, stage.stranger(place), {});
      await until(() => postsIn(stage, place)[0].content.includes(`Today: ${count} solved`));
    }

    await goTo(1, 1);
    const player = stage.stranger(place);
    await solveRing(stage, player, {});
    const post = postsIn(stage, place)[1];
    await until(() => post.content.includes(player.user.username));
    await daily(place, 'off:true');
    await stage.skip(60_000);
    await player.press(await player.press(await player.say('/stats'), 'Erase'), 'Yes');
    await until(() => !post.content.includes(player.user.username));
    expect(postsIn(stage, place)).toHaveLength(2);
  });

  it('never doubles a post whose answer was lost, even once Discord has forgotten its nonce', async () => {
    await start(1);
    const [arrived, quiet, busy] = [await newServer(9), await newServer(9), await newServer(9)];
    for (const [day, canReadHistory] of [
      [1, true],
      [2, false],
    ] as const) {
      stage.sandbox.rules.canReadHistory = canReadHistory;
      await killWhilePosting(day, 9, 3, [arrived]);
      stage.player(1, busy).post('Good morning');
      await stage.skip(10 * 60_000);
      workers = await Promise.all(launchWorkers(1));
      await stage.settled();
    }
    expect([arrived, quiet, busy].map(daysIn)).toEqual([
      [0, 1, 2],
      [0, 1, 2],
      [0, 1],
    ]);
    // Without Read Message History, someone's message cannot be told from the post. A manager can settle it.
    expect(await daily(busy)).toMatch(/is on[^]*never confirmed today's ring/);
    await daily(busy, `channel:${busy.name}`);
    expect(daysIn(busy)).toEqual([0, 1, 2]);

    // A worker freezes as it sends, and its request arrives long after another worker has posted.
    await daily(quiet, 'hour:8');
    let deliver: (() => void) | undefined;
    stage.fault = async (request, handle) => {
      if (isPost(request) && !deliver) await new Promise<void>((resolve) => (deliver = resolve));
      return handle();
    };
    await stage.goTo(3, 8);
    await until(() => deliver);
    workers[0].child.kill('SIGSTOP');
    await stage.launch('worker');
    await stage.settled();
    const kept = postsIn(stage, quiet).at(-1);
    await stage.skip(10 * 60_000);
    deliver!();
    workers[0].child.kill('SIGCONT');
    await until(() => requestsTo(quiet, 'DELETE').length > 0);
    expect([daysIn(quiet), postsIn(stage, quiet).at(-1)]).toEqual([[0, 1, 2, 3], kept]);
  });

  it('gathers edits, outlasts an outage of Discord, and gives up on channels that are gone or forbidden', async () => {
    await start(1);
    const [crowded, gone, forbidden] = [await newServer(9), await newServer(9), await newServer(9)];
    for (let solvers = 0; solvers < 20; solvers++) {
      await solveRing(stage, stage.stranger(crowded), {});
      await stage.skip(3000);
    }
    await stage.skip(20_000);
    await until(() => postsIn(stage, crowded)[0].content.includes('Today: 20 solved'));
    const edits = requestsTo(crowded, 'PATCH').map(({ time }) => time);
    expect(edits.filter((time, i) => time - edits[i - 1] < 15_000)).toEqual([]);

    stage.sandbox.channels.delete(gone.channelId);
    stage.sandbox.channels.set(forbidden.channelId, { ...forbidden, isReadOnly: true });
    let failures = 2;
    stage.fault = (request, handle) => {
      const response = handle();
      return request.path.includes(crowded.channelId) && failures-- > 0 ? { status: 502 } : response;
    };
    await goTo(1, 9);
    expect(await daily(gone)).toMatch(/is off[^]*has been deleted/);
    expect(await daily(forbidden)).toMatch(/is on[^]*not allowed[^]*2 more days/);
    await goTo(1, 10);
    // An hour that has already passed today is made up for at once.
    await goTo(2, 8);
    await daily(crowded, 'hour:7');
    await stage.settled();
    expect(daysIn(crowded)).toEqual([0, 1, 2]);
    for (const day of [2, 3, 4, 5]) await goTo(day, 9);
    expect(await daily(forbidden)).toMatch(/is off[^]*not allowed to post the ring of 2 days ago/);
    expect([gone, forbidden].map((place) => requestsTo(place, 'POST').length)).toEqual([1 + 1, 1 + 3]);
    expect(daysIn(crowded)).toEqual([0, 1, 2, 3, 4, 5]);
  });
});
