// Discord's rate limits and their headers. Only the global one is documented; the others are as developers report them.
import { hasOwnToken, type ApiRequest, type ApiResponse } from './http.js';
import type { Rules } from './world.js';

interface Limit {
  readonly bucket: string;
  readonly requests: number;
  readonly seconds: number;
}

const GLOBAL: Limit = { bucket: 'global', requests: 50, seconds: 1 };
/** Each pattern captures the resource that has its own count: an interaction's token, or a channel. */
const ROUTES: readonly (Limit & { pattern: RegExp })[] = [
  { pattern: /^\w+ \/webhooks\/\d+\/([^/]+)/, bucket: 'webhook', requests: 5, seconds: 2 },
  { pattern: /^POST \/channels\/(\d+)\/messages/, bucket: 'post', requests: 5, seconds: 5 },
  { pattern: /^PATCH \/channels\/(\d+)\/messages/, bucket: 'edit', requests: 5, seconds: 5 },
];

export class RateLimits {
  /** The bucket of each request that was answered with a 429. */
  readonly refused: string[] = [];
  private readonly windows = new Map<string, { remaining: number; readonly endsAt: number }>();

  constructor(private readonly rules: Rules) {}

  /** Counts a request. Returns its rate-limit headers, and a 429 if the request is over a limit. */
  count(request: ApiRequest): { headers: Record<string, string>; refusal?: ApiResponse } {
    if (!hasOwnToken(request)) {
      const { remaining, resetAfter } = this.take(GLOBAL, '');
      const headers = { 'x-ratelimit-global': 'true' };
      if (remaining < 0) return { headers, refusal: this.refuse(GLOBAL, resetAfter) };
    }
    for (const limit of ROUTES) {
      const resource = limit.pattern.exec(`${request.method} ${request.path}`)?.[1];
      if (!resource) continue;
      const { remaining, resetAfter } = this.take(limit, resource);
      const headers = {
        'x-ratelimit-bucket': limit.bucket,
        'x-ratelimit-limit': String(limit.requests),
        'x-ratelimit-remaining': String(Math.max(remaining, 0)),
        'x-ratelimit-reset': (Date.now() / 1000 + resetAfter).toFixed(3),
        'x-ratelimit-reset-after': resetAfter.toFixed(3),
      };
      return remaining < 0 ? { headers, refusal: this.refuse(limit, resetAfter) } : { headers };
    }
    return { headers: {} };
  }

  /** One shard of each group may identify in five seconds. */
  allowsIdentify(shardId: number): boolean {
    const limit = { bucket: 'identify', requests: 1, seconds: 5 };
    const isAllowed = this.take(limit, String(shardId % this.rules.identifyConcurrency)).remaining >= 0;
    if (!isAllowed) this.refused.push(limit.bucket);
    return isAllowed;
  }

  private take({ bucket, requests, seconds }: Limit, resource: string): { remaining: number; resetAfter: number } {
    const key = `${bucket} ${resource}`;
    const now = Date.now();
    let window = this.windows.get(key);
    if (!window || window.endsAt <= now) {
      window = { remaining: requests, endsAt: now + seconds * this.rules.rateSecondMs };
      this.windows.set(key, window);
    }
    window.remaining--;
    return { remaining: window.remaining, resetAfter: (window.endsAt - now) / 1000 };
  }

  private refuse(limit: Limit, resetAfter: number): ApiResponse {
    this.refused.push(limit.bucket);
    const second = this.rules.rateSecondMs / 1000;
    const global = limit === GLOBAL;
    return {
      status: 429,
      headers: {
        'retry-after': String(Math.ceil(resetAfter / second) * second),
        'x-ratelimit-scope': global ? 'global' : 'user',
      },
      body: { message: 'You are being rate limited.', retry_after: resetAfter, global },
    };
  }
}
