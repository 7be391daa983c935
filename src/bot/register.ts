// Registers the commands with Discord: everywhere, or in the server that DISCORD_GUILD_ID names.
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

/** Answers need no permission. These are for the daily post, and for a job that outlasts its interaction. */
const PERMISSIONS =
  Permission.ViewChannel |
  Permission.SendMessages |
  Permission.SendMessagesInThreads |
  Permission.ReadMessageHistory |
  Permission.AttachFiles;

/** A server's id, or GLOBAL. */
type Scope = string;
const GLOBAL: Scope = 'global';

const HAS_ENDPOINT_URL =
  'The application has an Interactions Endpoint URL, so Discord sends its commands there and none to this bot. Clear it under General Information in the developer portal.';

const adviceOnCopiesIn = (guildId: string): string =>
  `Server ${guildId} has its own copies of the commands, and offers each twice while there are global ones. To remove its copies, and any permissions set on them, start once with SHIFTBOT_REMOVE_COMMANDS=${guildId} and no DISCORD_GUILD_ID.`;

export class Registration {
  /** Each command's id, by its name. */
  readonly commandIds = new Map<string, string>();
  private readonly definitions;
  private readonly scope: Scope;
  /** Of several bot processes, the one with shard 0 registers for all. */
  private readonly isRegistrar: boolean;
  /** What SHIFTBOT_REMOVE_COMMANDS names. */
  private readonly unwanted: Scope | undefined;
  private readonly checked = new Set<Scope>();
  private applicationId = '';

  constructor(
    private readonly rest: REST,
    commands: readonly Command[],
    { DISCORD_GUILD_ID = GLOBAL, SHIFTBOT_REMOVE_COMMANDS, SHIFTBOT_SHARDS }: RoleSettings,
    private readonly log: Log,
  ) {
    this.definitions = commandsForDiscord(commands);
    this.scope = DISCORD_GUILD_ID;
    this.unwanted = SHIFTBOT_REMOVE_COMMANDS;
    this.isRegistrar = SHIFTBOT_SHARDS?.includes(0) ?? true;
  }

  get inviteLink(): string {
    return `https://discord.com/oauth2/authorize?client_id=${this.applicationId}&scope=bot+applications.commands&permissions=${PERMISSIONS}`;
  }

  async register(): Promise<void> {
    const application = (await this.rest.get(Routes.currentApplication())) as APIApplication;
    if (application.interactions_endpoint_url) throw new StartError(HAS_ENDPOINT_URL);
    this.applicationId = application.id;
    try {
      this.learnIds(await (this.isRegistrar ? this.publish(application) : this.list(this.scope)));
    } catch (error) {
      const isNotInServer = error instanceof DiscordAPIError && [403, 404].includes(error.status);
      if (this.scope === GLOBAL || !isNotInServer) throw error;
      throw new StartError(
        `The bot is not in the server that DISCORD_GUILD_ID names. Invite it first: ${this.inviteLink}`,
      );
    }
  }

  /** Looks the commands' ids up again, in case this process started before the one that registers them. */
  async findMissingIds(): Promise<void> {
    if (this.definitions.some(({ name }) => !this.commandIds.has(name))) this.learnIds(await this.list(this.scope));
  }

  /**
   * Looks for the copies that a run with another DISCORD_GUILD_ID left. Discord cannot say which servers have any, so
   * this looks in those on its first page, which holds 200.
   */
  async checkCopies(): Promise<void> {
    if (!this.isRegistrar) return;
    for (const scope of [this.unwanted ?? GLOBAL, GLOBAL]) await this.checkCopiesIn(scope);
    const guilds = (await this.rest.get(Routes.userGuilds())) as RESTAPIPartialCurrentUserGuild[];
    for (const { id } of guilds) await this.checkCopiesIn(id);
  }

  /**
   * Warns of copies of the commands in `scope`. They are removed only if SHIFTBOT_REMOVE_COMMANDS asks, since that also
   * deletes the permissions that servers have set on them. Commands that are not Shiftbot's stay.
   */
  async checkCopiesIn(scope: Scope): Promise<void> {
    if (scope === this.scope || this.checked.has(scope)) return;
    this.checked.add(scope);
    const present = await this.list(scope).catch((error: unknown) => {
      // A server may have the bot without its commands.
      if (error instanceof DiscordAPIError && error.status === 403) return [];
      throw error;
    });
    const others = present.filter(({ name }) => !this.definitions.some((own) => own.name === name));
    if (others.length === present.length) return;
    if (scope !== this.unwanted) return this.log.warn(adviceOnCopiesIn(scope === GLOBAL ? this.scope : scope));
    await this.overwrite(scope, others);
    this.log.warn(`Removed ${scope === GLOBAL ? 'the global commands' : `the commands in server ${scope}`}, as asked.`);
  }

  private async publish({ integration_types_config: installs }: APIApplication): Promise<APIApplicationCommand[]> {
    if (this.scope !== GLOBAL) return this.overwrite(this.scope, this.definitions);
    const everywhere = {
      // Discord refuses an install type that the application has not turned on.
      integration_types: [Install.GuildInstall, Install.UserInstall].filter((type) => !installs || type in installs),
      contexts: [Context.Guild, Context.BotDM, Context.PrivateChannel],
    };
    // A command that needs a member's permission is of use only in a server that has the bot.
    const inServers = { integration_types: [Install.GuildInstall], contexts: [Context.Guild] };
    const own = this.definitions.map((each) => ({
      ...each,
      ...(each.default_member_permissions ? inServers : everywhere),
    }));
    // An application with an Activity has an Entry Point command, and Discord refuses a list that leaves it out.
    const entryPoints = (await this.list(GLOBAL)).filter(
      ({ type }) => type === ApplicationCommandType.PrimaryEntryPoint,
    );
    return this.overwrite(GLOBAL, [...own, ...entryPoints]);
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
    return scope === GLOBAL
      ? Routes.applicationCommands(this.applicationId)
      : Routes.applicationGuildCommands(this.applicationId, scope);
  }
}
