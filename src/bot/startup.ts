// What a starting bot does when Discord is down, or refuses a request.
import { setTimeout as sleep } from 'node:timers/promises';
import { DiscordAPIError } from 'discord.js';
import { StartError } from '../infra/service.js';
import type { Troubles } from '../infra/troubles.js';

const RETRY_MS = 3000;

/** Tries `work` until Discord answers. A refusal stops the start. */
export async function onceDiscordAnswers(what: string, work: () => Promise<void>, troubles: Troubles): Promise<void> {
  for (;;) {
    try {
      await work();
      return troubles.end('discord');
    } catch (error) {
      troubles.throwIfExiting();
      if (error instanceof StartError) throw error;
      const { message } = error as Error;
      if (error instanceof DiscordAPIError)
        throw new StartError(`Discord refused to ${what}: ${message.replaceAll('\n', ' ')}`);
      // The REST guard has reported an outage already. What is left is rare, such as an answer that is not JSON.
      if (!troubles.has('discord'))
        troubles.report('discord', `Cannot ${what} (${message}). Check DISCORD_API_URL. Trying again until it works.`);
      await sleep(RETRY_MS);
    }
  }
}
