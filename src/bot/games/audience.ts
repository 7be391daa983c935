import { PermissionFlagsBits } from 'discord.js';
import type { Call } from '../dispatch/call.js';

export const WHY_ONLY_PRIVATE =
  'I am not a member of this server and you lack the Use External Apps permission here, so Discord shows my answers to you alone.';

export function isForcedPrivate({ interaction: { memberPermissions }, uplink }: Call): boolean {
  return !uplink.isMember && memberPermissions !== null && !memberPermissions.has(PermissionFlagsBits.UseExternalApps);
}
