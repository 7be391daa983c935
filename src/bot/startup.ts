// What a starting bot does when Discord is away, or says no.
import { setTimeout as sleep } from 'node:timers/promises';
import { DiscordAPIError, DiscordjsErrorCodes } from 'discord.js';
import type { Log } from '../infra/log.js';
import { StartError, WRONG_TOKEN } from '../infra/service.js';
import type { RoleSettings } from '../infra/settings.js';

const RETRY_MS = 3000;

/** Tries `work` until Discord answers, and logs one line if it has to wait. A refusal stops the start. */
export async function onceDiscordAnswers<T>(
  what: string,
  work: () => Promise<T>,
  { DISCORD_API_URL }: RoleSettings,
  log: Log,
): Promise<T> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await work();
    } catch (error) {
      if (error instanceof StartError) throw error;
      if (error instanceof DiscordAPIError) {
        const reason = error.message.replaceAll('\n', ' ');
        throw new StartError(error.status === 401 ? WRONG_TOKEN : `Discord refused to ${what}: ${reason}`);
      }
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === DiscordjsErrorCodes.TokenInvalid) throw new StartError(WRONG_TOKEN);
      const { host } = new URL(DISCORD_API_URL);
      if (attempt === 0)
        log.error(`Cannot reach Discord at ${host} (${code ?? message}). Trying again until it works.`);
      await sleep(RETRY_MS);
    }
  }
}
