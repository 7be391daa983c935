// Takes each interaction from the gateway, once. Whatever is wrong with one, it is answered, logged and counted.
import {
  InteractionResponseType as Answer,
  InteractionType,
  MessageFlags,
  Routes,
  type APIInteraction,
  type REST,
} from 'discord.js';
import type { Histogram } from 'prom-client';
import { z } from 'zod';
import type { Log } from '../infra/log.js';
import { snowflake } from '../jobs/payload.js';
import type { Handled } from './dispatch/router.js';

/** How long an interaction's id is remembered, in case the gateway sends it again. */
const SEEN_MS = 10_000;

/** All that an answer needs. */
const addressSchema = z.object({ id: snowflake, token: z.string().min(1), type: z.number().catch(0) });
type Address = z.infer<typeof addressSchema>;

function apologyFor({ id, type }: Address): object {
  if (type === Number(InteractionType.ApplicationCommandAutocomplete))
    return { type: Answer.ApplicationCommandAutocompleteResult, data: { choices: [] } };
  const content = `I could not read what Discord sent me, so I did nothing (interaction ${id}).`;
  return { type: Answer.ChannelMessageWithSource, data: { content, flags: MessageFlags.Ephemeral } };
}

export class Receiver {
  private readonly seen = new Map<string, Promise<void>>();

  constructor(
    private readonly rest: REST,
    private readonly answers: Histogram<keyof Handled>,
    private readonly log: Log,
  ) {}

  /** `handle` answers the interaction, and throws only if it cannot read it. */
  receive(packet: unknown, handle: (packet: APIInteraction, log: Log) => Promise<Handled>): void {
    const address = addressSchema.safeParse(packet).data;
    if (!address) return void this.run(undefined, () => Promise.reject(new Error('It has no id or no token')));
    if (this.seen.has(address.id)) return;
    const done = this.run(address, (log) => handle(packet as APIInteraction, log));
    this.seen.set(address.id, done);
    void done.then(() => setTimeout(() => this.seen.delete(address.id), SEEN_MS).unref());
  }

  /** Waits for the answers that are under way. */
  async finish(): Promise<void> {
    await Promise.all(this.seen.values());
  }

  private async run(address: Address | undefined, work: (log: Log) => Promise<Handled>): Promise<void> {
    const log = this.log.child({ interactionId: address?.id });
    const stopTimer = this.answers.startTimer();
    const handled = await work(log).catch(async (err: unknown): Promise<Handled> => {
      const isAnswered = address !== undefined && (await this.apologise(address).catch(() => false));
      log.error({ err, isAnswered }, 'Could not read a packet');
      return { name: 'unknown', outcome: 'unreadable' };
    });
    log.info({ ...handled, ms: Math.round(stopTimer(handled) * 1000) }, 'Interaction handled');
  }

  private async apologise(address: Address): Promise<true> {
    await this.rest.post(Routes.interactionCallback(address.id, address.token), {
      body: apologyFor(address),
      auth: false,
    });
    return true;
  }
}
