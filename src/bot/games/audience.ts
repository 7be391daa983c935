import { PermissionFlagsBits } from 'discord.js';
import type { Call } from '../dispatch/call.js';

export const WHY_ONLY_PRIVATE =
  'I am not a member of this server and you lack the Use External Apps permission here, so Discord shows my answers to you alone.';

/**
 * Whether Discord will show the bot's answer to this user alone, whatever the bot asks for. That happens in a server
 * that the bot has not joined, to a member who lacks the Use External Apps permission.
 */
export function isForcedPrivate({ interaction: { memberPermissions }, uplink }: Call): boolean {
  return !uplink.isMember && memberPermissions !== null && !memberPermissions.has(PermissionFlagsBits.UseExternalApps);
}
