// Whatever comes over the gateway costs at most its own interaction.
import { InteractionType } from 'discord-api-types/v10';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { Interaction } from '../../src/sandbox/interactions.js';
import { dmOf, OTHER_SERVER, SERVER } from '../../src/sandbox/world.js';
import * as shape from '../support/messages.js';
import { freePort, healthAt, until, type Process } from '../support/processes.js';
import { Stage, buttonsOf, textOf, type Person } from '../support/stage.js';

const stage = new Stage();
const { gateway, interactions, chat } = stage.sandbox;
let bot: Process;
let port: number;

beforeAll(async () => {
  port = await freePort();
  await stage.start('embedded');
  [bot] = await Promise.all([stage.launch('bot', { SHIFTBOT_HTTP_PORT: port }), stage.launch('worker')]);
});
afterAll(() => stage.stop(/The interaction failed|Could not read a packet|Could not ask for|Stopping after/));

type Path = readonly string[];
type Change = readonly [Path, unknown];

function pathsIn(value: unknown): Path[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, child]) => [[key], ...pathsIn(child).map((path) => [key, ...path])]);
}

/** A copy with `to` at `path`. JSON leaves out a field that is undefined. */
function changed(value: unknown, [[key, ...rest], to]: Change): unknown {
  if (key === undefined) return to;
  if (typeof value !== 'object' || value === null) return value;
  const copy = structuredClone(value) as Record<string, unknown>;
  return Object.assign(copy, { [key]: changed(copy[key], [rest, to]) });
}

/** Has the sandbox send an interaction with some of its fields changed. */
function sendChanged(send: () => Interaction, changesOf: (packet: unknown) => Change[]) {
  let packet: unknown;
  gateway.intercept = ({ t, d }) => ({ t, d: (packet = changesOf(d).reduce(changed, d)) });
  const interaction = send();
  gateway.intercept = (event) => event;
  return { interaction, packet: packet as Record<string, unknown> };
}

async function counted(labels = '') {
  const metrics = await (await fetch(`http://127.0.0.1:${port}/metrics`)).text();
  const lines = metrics.split('\n').filter((line) => line.startsWith('shiftbot_interaction_seconds_count'));
  return lines.filter((line) => line.includes(labels)).reduce((sum, line) => sum + Number(line.split(' ')[1]), 0);
}

/** The last line about a packet that has no id or no token. */
const NAMELESS = /^(?!.*interactionId).*"outcome"/;
const help = (person: Person) => () => interactions.command(person, '/help');
const problemsOf = ({ id }: Interaction) => bot.lines(new RegExp(`"(warn|error)".*${id}`));

describe('an interaction that cannot be read is answered, logged once and counted', () => {
  it.each<[string, Change]>([
    ['discord.js throws', [['entitlements'], undefined]],
    ['discord.js does not know its type', [['type'], 99]],
    ['the bot has no handler for its type', [['data', 'type'], 4]],
    ['a listener throws', [['data', 'options'], [{ name: 'x', type: 3, value: null }]]],
  ])('when %s', async (_, change) => {
    const person = stage.stranger();
    const before = await counted('outcome="unreadable"');
    const { interaction } = sendChanged(help(person), () => [change]);
    expect(await person.answerTo(interaction)).toMatchObject({
      isEphemeral: true,
      content: expect.stringMatching(`could not read.*${interaction.id}`),
    });
    await bot.prints(new RegExp(`${interaction.id}.*"outcome":"unreadable"`));
    expect([problemsOf(interaction).length, await counted('outcome="unreadable"')]).toEqual([1, before + 1]);
    expect((await person.say('/help')).isEphemeral).toBe(false);
  });

  it('with no suggestions, if it asks for some', async () => {
    const send = () => interactions.autocomplete(stage.stranger(), 'generate', 'alphabet', 'dn');
    const { interaction } = sendChanged(send, () => [[['data', 'options'], []]]);
    expect([await interaction.answered, interaction.choices]).toEqual([true, []]);
    await bot.prints(new RegExp(`${interaction.id}.*"outcome":"unreadable"`));
  });
});

it.each([
  ['INTERACTION_CREATE', null, 1],
  ['INTERACTION_CREATE', 'text', 1],
  ['USER_UPDATE', null, 0],
])('goes on after the event %s with the data %j, and counts %i', async (t, d, count) => {
  const person = stage.stranger();
  const [logged, before] = [bot.lines(/"error"/).length, await counted('outcome="unreadable"')];
  gateway.intercept = () => ({ t, d });
  help(person)();
  gateway.intercept = (event) => event;
  await bot.prints(new RegExp((await person.say('/help')).origin!.id));
  expect([bot.lines(/"error"/).length, await counted('outcome="unreadable"')]).toEqual([
    logged + count,
    before + count,
  ]);
});

it('queues no job that a worker could not read', async () => {
  const person = stage.stranger();
  const send = () => interactions.command(person, '/verify', { name: 'a.txt', data: Buffer.from('0011') });
  const { interaction } = sendChanged(send, () => [[['data', 'options', '0', 'value'], 0]]);
  expect((await person.answerTo(interaction)).content).toContain('must be a file');
});

it('goes on with a game whose card has been given a thread and a reaction', async () => {
  const person = stage.stranger();
  const game = await person.say('/play');
  const keep = buttonsOf(game).find(({ label }) => label.startsWith('Keep'))!;
  const { interaction } = sendChanged(
    () => interactions.press(person, game, keep.custom_id),
    () => Object.entries(shape.THREAD_AND_REACTION).map(([key, value]) => [['message', key], value]),
  );
  await person.answerTo(interaction);
  expect(textOf(await person.pressAll(game, 'Reset Reset Reset'))).toContain('Tie');
});

it('answers and counts every real interaction, whichever fields are dropped or changed', async () => {
  const file = { name: 'a.txt', data: Buffer.from('0011') };
  const url = `${stage.sandbox.url}/attachments/${chat.store(file).id}/a.txt`;
  const typing = (line: string) => async (person: Person) => () =>
    interactions.command(person, line, line === '/verify' ? file : undefined);
  const pressing = (line: string) => async (person: Person) => {
    const message = await person.say(line);
    return () => interactions.press(person, message, buttonsOf(message)[0].custom_id);
  };
  const verifying = (fields: object) => async (person: Person) => () =>
    interactions.messageCommand(person, 'Verify', person.post('0011'), fields);
  const kinds = [
    ...['/shift word:0121 k:3', '/generate n:3', '/verify', '/play opponent:@player2', '/stats'].map(typing),
    ...['/play', '/shift word:0121 k:3'].map(pressing),
    ...[
      shape.poll('Which?', '0011', '0101'),
      shape.forward({ attachments: [shape.attachment(url, 'a.txt', 'text/plain')] }),
      shape.referring('0101'),
      shape.embed({ title: 'Mine', fields: [shape.field('n', '2')] }),
      shape.card(shape.container(shape.section('`0011`'), shape.file(url, 'a.txt', 4))),
    ].map(verifying),
    async (person: Person) => () => interactions.autocomplete(person, 'generate', 'alphabet', 'dn'),
  ];
  const junk = fc.constantFrom<unknown>(undefined, undefined, null, '', 'x', 0, -1, 2, 1.5, true, [], [null], {});
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), junk), { minLength: 1, maxLength: 3 });
  const places = fc.constantFrom(
    () => SERVER,
    () => OTHER_SERVER,
    dmOf,
  );
  const outcomes = new Set<string>();

  const property = fc.asyncProperty(fc.constantFrom(...kinds), places, edits, async (prepare, placeOf, edits) => {
    const person = stage.stranger();
    Object.assign(person, { place: placeOf(person.user.id) });
    const send = await prepare(person);
    const nameless = bot.lines(NAMELESS).length;
    const { interaction, packet } = sendChanged(send, (real) => {
      const paths = pathsIn(real);
      return edits.map(([index, to]) => [paths[index % paths.length], to]);
    });
    const line = await until(
      () => bot.lines(new RegExp(`${interaction.id}.*"outcome"`))[0] ?? bot.lines(NAMELESS)[nameless],
    );
    outcomes.add(JSON.parse(line).outcome);
    // The sandbox takes only the kind of answer that suits what it meant to send.
    const isSuggesting = (type: unknown) => type === InteractionType.ApplicationCommandAutocomplete;
    const isAnswerable = packet.id === interaction.id && packet.token === interaction.token;
    if (isAnswerable && isSuggesting(packet.type) === isSuggesting(interaction.type))
      expect(interaction.isAnswered, JSON.stringify(packet)).toBe(true);
    expect(bot.lines(new RegExp(`"level":"error".*${interaction.id}`)).length).toBeLessThan(2);
  });
  await fc.assert(property, { numRuns: Number(process.env.PACKETS ?? 150), endOnFailure: true });

  expect([...outcomes]).toEqual(expect.arrayContaining(['ok', 'refused', 'unreadable']));
  expect([await healthAt(port), await counted()]).toEqual([200, bot.lines(/Interaction handled/).length]);
  expect(stage.processes[1].lines(/"level":"error"|damaged/)).toEqual([]);
  expect(textOf(await stage.stranger().ask('/generate n:3'))).toContain('11101000');
});

describe('a process that is broken still exits', () => {
  it('when its own code throws outside any packet', async () => {
    const script = `process.on('SIGUSR2', () => { throw new Error('Broken'); });`;
    const broken = await stage.launch('bot', {
      NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(script)}`,
    });
    expect(await broken.kill('SIGUSR2')).toBe(1);
    expect(broken.lines(/"fatal".*Broken/)).toHaveLength(1);
  });

  it('when it cannot read the event that opens its session', async () => {
    gateway.intercept = ({ t, d }) => ({ t, d: changed(d, [['user'], null]) });
    const broken = stage.spawn('bot');
    expect([await broken.exited, broken.lines(/"fatal"/).length]).toEqual([1, 1]);
  });
});
