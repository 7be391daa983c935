import type { RESTOptions } from '@discordjs/rest';
import type { RoleSettings } from '../infra/settings.js';
import type { MakeRequest } from './guard.js';

/** `makeRequest` is that of the role's one `RestGuard`. */
export function restOptions({ DISCORD_API_URL }: RoleSettings, makeRequest: MakeRequest): Partial<RESTOptions> {
  return {
    api: DISCORD_API_URL,
    makeRequest,
    // The client would count answers against the global limit, from which Discord exempts them. A 429 is still obeyed.
    globalRequestsPerSecond: Infinity,
    // Each interaction's token gets a rate-limit handler of its own.
    handlerSweepInterval: 30_000,
  };
}
