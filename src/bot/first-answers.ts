// An interaction takes one first answer, within 3 s. This follows each try at one, including those that discord.js
// repeats by itself, to stop them when the time is up and to tell this bot's own answer from another bot's.
import { retryAfterMs, type MakeRequest } from '../discord/guard.js';
import type { Troubles } from '../infra/troubles.js';

const DUE_MS = 3000;
/** Long enough for a try that began in time to fail or be refused. */
const REMEMBER_MS = 20_000;
const SECOND_BOT_MS = 60_000;
const SECOND_BOT =
  'Another bot with the same token answered an interaction first (error 40060). If it has its own Redis, users will be told that their games are gone. Stop it, or reset the token in the developer portal. To run several bots, give each its own SHIFTBOT_SHARDS.';

/** A first answer was not sent, or not sent again, because Discord would no longer take it. */
export class AnswerOverdue extends Error {}

export class FirstAnswers {
  /** By interaction id. `unanswered` counts the tries that got no answer or a 5xx, and so may have landed. */
  private readonly recent = new Map<string, { readonly dueAt: number; unanswered: number }>();
  private secondBotTimer: NodeJS.Timeout | undefined;

  constructor(private readonly troubles: Troubles) {}

  /** Starts the 3 s of an interaction that has just arrived. */
  expect(id: string): void {
    this.recent.set(id, { dueAt: performance.now() + DUE_MS, unanswered: 0 });
    setTimeout(() => this.recent.delete(id), REMEMBER_MS).unref();
  }

  /** If Discord says that an interaction has its answer already, this tells whether that may be this bot's own. */
  mayHaveLanded(id: string): boolean {
    return (this.recent.get(id)?.unanswered ?? 1) > 0;
  }

  reportSecondBot(): void {
    this.troubles.report('second-bot', SECOND_BOT);
    clearTimeout(this.secondBotTimer);
    this.secondBotTimer = setTimeout(() => this.troubles.end('second-bot'), SECOND_BOT_MS).unref();
  }

  /** Wraps the REST client's `makeRequest`, which it calls for every try. */
  limit(send: MakeRequest): MakeRequest {
    return async (url, init) => {
      const id = /\/interactions\/(\d+)\//.exec(url)?.[1];
      if (!id) return send(url, init);
      const answer = this.recent.get(id);
      if (!answer || performance.now() > answer.dueAt) throw new AnswerOverdue();
      answer.unanswered++;
      const response = await send(url, init);
      if (response.status < 500) answer.unanswered--;
      if (response.status === 429 && performance.now() + retryAfterMs(response) > answer.dueAt)
        throw new AnswerOverdue();
      return response;
    };
  }
}
