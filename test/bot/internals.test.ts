// If a test here fails after an upgrade of discord.js, its name says what src/bot/internals.ts must be changed for.
import { once } from 'node:events';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Client, Events, type Interaction } from 'discord.js';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { forgetSession, interceptPackets, stopHoldingEvents } from '../../src/bot/internals.js';
import { Sandbox } from '../../src/sandbox/index.js';
import { SERVER, USERS } from '../../src/sandbox/world.js';
import { ROOT, until } from '../support/processes.js';

describe('discord.js still', () => {
  const sandbox = new Sandbox();
  const events: string[] = [];
  const interactions: (Interaction | undefined)[] = [];
  let client: Client;

  beforeAll(async () => {
    await sandbox.start(0);
    // Shard 1 never connects, so discord.js never takes the client as a whole to be ready.
    client = new Client({
      intents: [],
      shardCount: 2,
      shards: [0, 1],
      rest: { api: sandbox.apiUrl },
      ws: {
        buildIdentifyThrottler: () => ({
          waitForIdentify: async (shard, signal) => {
            if (shard === 1) await once(signal, 'abort').then(() => signal.throwIfAborted());
          },
        }),
      },
    });
    stopHoldingEvents(client);
    interceptPackets(client, ({ t }, read) => {
      events.push(t);
      const interaction = read();
      if (t === 'INTERACTION_CREATE') interactions.push(interaction);
    });
    void client.login(sandbox.token);
    await once(client, Events.ShardReady);
  });
  afterAll(async () => {
    await client.destroy();
    await sandbox.stop();
  });

  it('passes every packet through client.ws.handlePacket', () => expect(events).toEqual(['READY']));

  it('builds an interaction within that call, before all shards are ready, if client.ws.status is Ready', async () => {
    const actor = { user: USERS[0], place: { ...SERVER, guildId: String(1n << 58n) } };
    const { id } = sandbox.interactions.autocomplete(actor, 'generate', 'order', '');
    await until(() => interactions.length, 10_000);
    expect(interactions[0]?.id).toBe(id);
  });

  it("resumes from a shard's sessionInfo, and logs in anew without it", async () => {
    forgetSession(client, 0);
    sandbox.gateway.drop();
    await until(() => events.length > 2, 10_000);
    expect(events.at(-1)).toBe('READY');
  });
});

it('no other module reaches for a private member of discord.js', () => {
  const folder = join(ROOT, 'src/bot');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));
  // TypeScript allows a private member only in brackets.
  const access = /\b(client|ws|shard|manager|interaction|rest)\['|\.ws\.status =/;
  expect(files.filter((name) => access.test(readFileSync(join(folder, name), 'utf8')))).toEqual(['internals.ts']);
});
