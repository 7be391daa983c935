// The application's commands. Global ones and a server's own stand side by side, and each list is overwritten whole.
import { createHash } from 'node:crypto';
import { ApplicationCommandType as Type } from 'discord-api-types/v10';
import { checkCommands, type Command } from './commands.js';
import { ApiError, BOT } from './world.js';

export type Registered = Command & { readonly id: string; readonly type: Type };

const GLOBAL = '';
const FIRST_ID = 600000000000000000n;
const isEntryPoint = ({ type }: Registered): boolean => type === Type.PrimaryEntryPoint;

/** A command keeps its id as long as it keeps its name and type, also over a restart of the sandbox. */
function idOf(guildId: string, type: Type, name: string): string {
  const digest = createHash('sha256').update(`${guildId} ${type} ${name}`).digest();
  return String(FIRST_ID + BigInt(digest.readUIntBE(0, 6)));
}

export class Registry {
  private readonly lists = new Map<string, Registered[]>();

  /** What a user in the bot's server is offered. */
  get offered(): Registered[] {
    return [...this.lists.values()].flat().filter((command) => !isEntryPoint(command));
  }

  list(guildId = GLOBAL): Registered[] {
    return this.lists.get(guildId) ?? [];
  }

  overwrite(commands: readonly (Command & { type?: Type })[], guildId = GLOBAL): Registered[] {
    const before = this.list(guildId);
    const after = commands.map(({ type = Type.ChatInput, ...command }) => ({
      ...command,
      type,
      id: idOf(guildId, type, command.name),
      application_id: BOT.id,
      ...(guildId !== GLOBAL && { guild_id: guildId }),
    }));
    checkCommands(after.filter((command) => !isEntryPoint(command)));
    if (before.some(isEntryPoint) && !after.some(isEntryPoint))
      throw new ApiError(400, 50240, "You cannot remove this app's Entry Point command in a bulk update operation.");
    this.lists.set(guildId, after);
    return after;
  }
}
