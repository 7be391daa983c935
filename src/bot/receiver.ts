// Takes each interaction from the gateway, once. Whatever is wrong with one, it is answered, logged and counted.
import { InteractionResponseType as Answer, InteractionType, MessageFlags, Routes, type REST } from 'discord.js';
import type { Histogram } from 'prom-client';
import { z } from 'zod';
import type { Log } from '../infra/log.js';
import { snowflake } from '../jobs/payload.js';
import type { Handled } from './dispatch/router.js';
import type { FirstAnswers } from './first-answers.js';

/** How long an interaction's id is remembered, in case the gateway sends it again. */
const SEEN_MS = 10_000;

/** The fields of a packet that are needed to answer it. */
const addressSchema = z.object({ id: snowflake, token: z.string().min(1), type: z.unknown().optional() });
type Address = z.infer<typeof addressSchema>;

/** Answers an interaction, and throws only if it cannot read it. */
type Handle = (log: Log) => Promise<Handled>;

export class Receiver {
  /** The interactions of the last few seconds, each with the promise that it has been handled. */
  readonly seen = new Map<string, Promise<void>>();

  constructor(
    private readonly rest: REST,
    private readonly firstAnswers: FirstAnswers,
    private readonly answers: Histogram<keyof Handled>,
    private readonly log: Log,
  ) {}

  receive(packet: unknown, handle: Handle): void {
    const address = addressSchema.safeParse(packet).data;
    if (!address) void this.run(undefined, () => Promise.reject(new Error('The packet has no id or no token')));
    else if (!this.seen.has(address.id)) this.seen.set(address.id, this.run(address, handle));
  }

  private async run(address: Address | undefined, handle: Handle): Promise<void> {
    const log = this.log.child({ interactionId: address?.id });
    if (address) this.firstAnswers.expect(address.id);
    const stopTimer = this.answers.startTimer();
    const handled = await handle(log).catch(async (err: unknown): Promise<Handled> => {
      const isAnswered = address !== undefined && (await this.apologise(address).catch(() => false));
      log.error({ err, isAnswered }, 'Could not read a packet');
      return { name: 'unknown', outcome: 'unreadable' };
    });
    log.info({ ...handled, ms: Math.round(stopTimer(handled) * 1000) }, 'Interaction handled');
    if (address) setTimeout((id) => this.seen.delete(id), SEEN_MS, address.id).unref();
  }

  private async apologise({ id, token, type }: Address): Promise<true> {
    const content = `I could not read what Discord sent me, so I did nothing (interaction ${id}).`;
    const body =
      type === InteractionType.ApplicationCommandAutocomplete
        ? { type: Answer.ApplicationCommandAutocompleteResult, data: { choices: [] } }
        : { type: Answer.ChannelMessageWithSource, data: { content, flags: MessageFlags.Ephemeral } };
    await this.rest.post(Routes.interactionCallback(id, token), { body, auth: false });
    return true;
  }
}
