// Keeps one set of commands on Discord: everywhere, or in the server that DISCORD_GUILD_ID names.
import {
  ApplicationCommandType,
  ApplicationIntegrationType as Install,
  DiscordAPIError,
  InteractionContextType as Context,
  PermissionFlagsBits as Permission,
  Routes,
  type APIApplication,
  type APIApplicationCommand,
  type REST,
  type RESTAPIPartialCurrentUserGuild,
} from 'discord.js';
import type { Log } from '../infra/log.js';
import { StartError } from '../infra/service.js';
import type { RoleSettings } from '../infra/settings.js';
import { commandsForDiscord, type Command } from './dispatch/command.js';

/** Answers need no permission. These are for a job that outlasts its interaction, and has to be posted. */
const PERMISSIONS =
  Permission.ViewChannel |
  Permission.SendMessages |
  Permission.SendMessagesInThreads |
  Permission.ReadMessageHistory |
  Permission.AttachFiles;

/** A server's id, or nothing for the global commands. */
type Scope = string | undefined;

export class Registration {
  /** By name. */
  readonly commandIds = new Map<string, string>();
  private readonly definitions;
  private readonly scope: Scope;
  /** Of several bot processes, the one with shard 0 registers for all. */
  private readonly isRegistrar: boolean;
  private applicationId = '';

  constructor(
    private readonly rest: REST,
    commands: readonly Command[],
    { DISCORD_GUILD_ID, SHIFTBOT_SHARDS }: RoleSettings,
    private readonly log: Log,
  ) {
    this.definitions = commandsForDiscord(commands);
    this.scope = DISCORD_GUILD_ID;
    this.isRegistrar = SHIFTBOT_SHARDS?.includes(0) ?? true;
  }

  get inviteLink(): string {
    return `https://discord.com/oauth2/authorize?client_id=${this.applicationId}&scope=bot+applications.commands&permissions=${PERMISSIONS}`;
  }

  async register(): Promise<void> {
    const application = (await this.rest.get(Routes.currentApplication())) as APIApplication;
    this.applicationId = application.id;
    try {
      this.learnIds(await (this.isRegistrar ? this.publish(application) : this.list(this.scope)));
    } catch (error) {
      const isStranger = error instanceof DiscordAPIError && [403, 404].includes(error.status);
      if (!this.scope || !isStranger) throw error;
      throw new StartError(
        `The bot is not in the server that DISCORD_GUILD_ID names. Invite it first: ${this.inviteLink}`,
      );
    }
  }

  /** A process may start before the one that registers. */
  async findMissingIds(): Promise<void> {
    if (this.definitions.some(({ name }) => !this.commandIds.has(name))) this.learnIds(await this.list(this.scope));
  }

  /**
   * Removes the copies that a run with another DISCORD_GUILD_ID left. Discord cannot say which servers have any, so
   * this looks in those on its first page, which holds 200.
   */
  async removeCopies(): Promise<void> {
    if (!this.isRegistrar) return;
    await this.removeCopiesIn(undefined);
    const guilds = (await this.rest.get(Routes.userGuilds())) as RESTAPIPartialCurrentUserGuild[];
    for (const { id } of guilds) await this.removeCopiesIn(id);
  }

  /** Commands with other names stay. */
  async removeCopiesIn(scope: Scope): Promise<void> {
    if (scope === this.scope) return;
    const present = await this.list(scope).catch((error: unknown) => {
      // A server may have the bot without its commands.
      if (error instanceof DiscordAPIError && error.status === 403) return [];
      throw error;
    });
    const others = present.filter(({ name }) => !this.definitions.some((own) => own.name === name));
    if (others.length === present.length) return;
    await this.overwrite(scope, others);
    const where = scope ? `the commands in server ${scope}` : 'the global commands';
    this.log.warn(`Removed ${where}, which a run with another DISCORD_GUILD_ID had registered.`);
  }

  private async publish({ integration_types_config: installs }: APIApplication): Promise<APIApplicationCommand[]> {
    if (this.scope) return this.overwrite(this.scope, this.definitions);
    const everywhere = {
      // Discord refuses an install type that the application has not turned on.
      integration_types: [Install.GuildInstall, Install.UserInstall].filter((type) => !installs || type in installs),
      contexts: [Context.Guild, Context.BotDM, Context.PrivateChannel],
    };
    const own = this.definitions.map((definition) => ({ ...definition, ...everywhere }));
    // An application with an Activity has an Entry Point command, and Discord refuses a list that leaves it out.
    const entryPoints = (await this.list(undefined)).filter(
      ({ type }) => type === ApplicationCommandType.PrimaryEntryPoint,
    );
    return this.overwrite(undefined, [...own, ...entryPoints]);
  }

  private learnIds(registered: readonly APIApplicationCommand[]): void {
    for (const { name, id } of registered) this.commandIds.set(name, id);
  }

  private list(scope: Scope): Promise<APIApplicationCommand[]> {
    const query = new URLSearchParams({ with_localizations: 'true' });
    return this.rest.get(this.routeOf(scope), { query }) as Promise<APIApplicationCommand[]>;
  }

  private overwrite(scope: Scope, body: readonly object[]): Promise<APIApplicationCommand[]> {
    return this.rest.put(this.routeOf(scope), { body }) as Promise<APIApplicationCommand[]>;
  }

  private routeOf(scope: Scope): `/${string}` {
    return scope
      ? Routes.applicationGuildCommands(this.applicationId, scope)
      : Routes.applicationCommands(this.applicationId);
  }
}
