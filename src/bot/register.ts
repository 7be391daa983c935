import { setTimeout as sleep } from 'node:timers/promises';
import {
  ApplicationIntegrationType as Install,
  DiscordAPIError,
  InteractionContextType as Context,
  PermissionFlagsBits as Permission,
  Routes,
  type APIApplication,
  type REST,
} from 'discord.js';
import type { Log } from '../infra/log.js';
import { StartError, WRONG_TOKEN } from '../infra/service.js';
import type { RoleSettings } from '../infra/settings.js';
import { optionsForDiscord, type Command } from './dispatch/command.js';

/** Answers need no permission. These are for a job that outlasts its interaction, and has to be posted. */
const PERMISSIONS =
  Permission.ViewChannel | Permission.SendMessages | Permission.SendMessagesInThreads | Permission.AttachFiles;
const RETRY_MS = 3000;

export function inviteLink(applicationId: string): string {
  return `https://discord.com/oauth2/authorize?client_id=${applicationId}&scope=bot+applications.commands&permissions=${PERMISSIONS}`;
}

async function registerOnce(rest: REST, commands: readonly Command[], settings: RoleSettings): Promise<string> {
  const { DISCORD_GUILD_ID: guildId, SHIFTBOT_SHARDS: shards = [0] } = settings;
  const { id, integration_types_config: installs } = (await rest.get(Routes.currentApplication())) as APIApplication;
  // Of several bot processes, the one with shard 0 registers for all.
  if (!shards.includes(0)) return id;
  // Discord refuses an install type that the application has not turned on.
  const types = [Install.GuildInstall, Install.UserInstall].filter((type) => !installs || type in installs);
  const everywhere = { integration_types: types, contexts: [Context.Guild, Context.BotDM, Context.PrivateChannel] };
  const body = commands.map((command) => {
    return {
      name: command.name,
      description: command.description,
      options: optionsForDiscord(command),
      ...(!guildId && everywhere),
    };
  });
  await rest
    .put(guildId ? Routes.applicationGuildCommands(id, guildId) : Routes.applicationCommands(id), { body })
    .catch((error: unknown) => {
      if (!guildId || !(error instanceof DiscordAPIError) || ![403, 404].includes(error.status)) throw error;
      throw new StartError(
        `The bot is not in the server that DISCORD_GUILD_ID names. Invite it first: ${inviteLink(id)}`,
      );
    });
  return id;
}

/** Registers the commands, waiting for Discord if it is away. Returns the application's id. */
export async function register(
  rest: REST,
  commands: readonly Command[],
  settings: RoleSettings,
  log: Log,
): Promise<string> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await registerOnce(rest, commands, settings);
    } catch (error) {
      if (error instanceof StartError) throw error;
      if (error instanceof DiscordAPIError) {
        throw new StartError(
          error.status === 401
            ? WRONG_TOKEN
            : `Discord refused to register the commands: ${error.message.replaceAll('\n', ' ')}`,
        );
      }
      const { code, message } = error as NodeJS.ErrnoException;
      if (attempt === 0)
        log.error(
          `Cannot reach Discord at ${new URL(settings.DISCORD_API_URL).host} (${code ?? message}). Trying again until it works.`,
        );
      await sleep(RETRY_MS);
    }
  }
}
