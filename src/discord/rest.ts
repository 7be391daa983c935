import type { RESTOptions } from '@discordjs/rest';
import type { RoleSettings } from '../infra/settings.js';

export function restOptions({ DISCORD_API_URL }: RoleSettings): Partial<RESTOptions> {
  return {
    api: DISCORD_API_URL,
    // The client would count answers against the global limit, from which Discord exempts them. A 429 is still obeyed.
    globalRequestsPerSecond: Infinity,
    // Each interaction's token gets a rate-limit handler of its own.
    handlerSweepInterval: 30_000,
  };
}
