// Runs an interaction's handler within Discord's 3 s. This is the one place where errors become messages.
import { DiscordAPIError, RESTJSONErrorCodes } from 'discord.js';
import { InputError } from '../../core/errors.js';
import { describeError } from '../../discord/answers/style.js';
import { code, escape, shorten } from '../../discord/markup.js';
import type { Message } from '../../discord/message.js';
import { UnreadableRecord } from '../../infra/record.js';
import { SILENT, isRedisFailure, type RedisProblem } from '../../infra/redis-errors.js';
import { AnswerOverdue } from '../first-answers.js';
import { AnsweredElsewhere, type Call } from './call.js';
import { Refusal } from './refusal.js';

export type Outcome = 'ok' | 'refused' | 'unavailable' | 'late' | 'second-bot' | 'unreadable' | 'error';

/** The command to suggest after a failure, since it needs neither Redis nor a worker. */
const ALWAYS_WORKS = '/shift word:0121 k:3';
const ARRIVED_LATE = 'Discord brought me this too late to act on, so nothing has changed. Please do it again.';
/** Leaves time for an answer to reach Discord within its 3 s. */
const DEADLINE_MS = 2400;
/** An older interaction is not handled: Discord would tell its user that it failed, though it had had its effect. */
const TOO_OLD_MS = 2500;
/** A handler that has started gets at least this long before the deadline. */
const MIN_WORK_MS = 400;

export const isLate = (error: unknown): boolean =>
  error instanceof AnswerOverdue ||
  (error instanceof DiscordAPIError && error.code === RESTJSONErrorCodes.UnknownInteraction);

const unavailable = ({ state }: RedisProblem): string =>
  `My storage (Redis) ${state}, so games, stats and jobs are unavailable just now. Try again in a minute.`;
const errorView = (cause: string, command: string): Message => ({ content: `${cause}\nTry ${code(command)}` });
/** Says that the command is only an example, so that the user does not take it for a corrected form of their own. */
const exampleView = (cause: string, example: string): Message => ({
  content: `${cause}\nTry ${code(example)} to see how it works.`,
});

function refusalFor(error: unknown, { interaction: { id }, services }: Call): [Refusal, Outcome] {
  if (error instanceof Refusal) return [error, 'refused'];
  if (error instanceof InputError) return [new Refusal(describeError(error), error.fix), 'refused'];
  if (error instanceof UnreadableRecord) return [new Refusal(error.message), 'refused'];
  if (isRedisFailure(error))
    return [new Refusal(unavailable(services.redis.reportFailure(error)), ALWAYS_WORKS), 'unavailable'];
  const cause =
    error instanceof DiscordAPIError
      ? `Discord refused my answer: ${escape(shorten(error.message, 200))}`
      : 'Something went wrong on my side';
  return [new Refusal(`${cause} (interaction ${id}).`, ALWAYS_WORKS), 'error'];
}

/** Discord will most likely refuse even the apology. If it does not, the age was too high, so the clock is reset. */
async function rejectAsLate(call: Call, age: number): Promise<Outcome> {
  call.log.warn({ ageMs: Math.round(age) }, 'The interaction came too late to answer, so nothing was done');
  await call.apologise({ content: ARRIVED_LATE }).then(
    () => call.services.clock.reset(),
    () => undefined,
  );
  return 'late';
}

function leaveToSecondBot({ services }: Call): Outcome {
  services.firstAnswers.reportSecondBot();
  return 'second-bot';
}

interface Advice {
  /** Returns the user's own command with the refusal's fix applied, if that command is valid. */
  readonly applyFix?: (refusal: Refusal) => string | undefined;
  readonly example: string | undefined;
}

/** Does the work, and tells the user privately if it fails. */
export async function runHandler(
  call: Call,
  work: () => Promise<void>,
  { applyFix, example }: Advice,
): Promise<Outcome> {
  const { interaction, log, services } = call;
  const age = services.clock.ageOf(interaction.createdTimestamp);
  // No answer can be sent during a ban, and the user must not find later that a move was made unseen.
  if (services.troubles.has('ban')) return 'unavailable';
  if (age > TOO_OLD_MS) return rejectAsLate(call, age);
  // Each Redis command has a time-out of its own, but several slow ones would add up to silence.
  const deadline = setTimeout(
    () => call.inBackground(call.apologise(errorView(unavailable(SILENT), ALWAYS_WORKS)), 'apologise'),
    Math.max(DEADLINE_MS - age, MIN_WORK_MS),
  );
  try {
    await work().finally(() => clearTimeout(deadline));
    return 'ok';
  } catch (err) {
    if (call.hasApologised) {
      // Redis was too slow, though no single command may have timed out.
      services.redis.reportFailure(new Error(`one user's commands took over ${DEADLINE_MS} ms in all`));
      return 'unavailable';
    }
    if (err instanceof AnsweredElsewhere) return leaveToSecondBot(call);
    if (isLate(err)) {
      log.warn('The answer came too late for Discord');
      return 'late';
    }
    const [refusal, outcome] = refusalFor(err, call);
    if (outcome === 'error') log.error({ err }, 'The interaction failed');
    const fix = typeof refusal.fix === 'string' ? refusal.fix : applyFix?.(refusal);
    const message = fix ? errorView(refusal.message, fix) : exampleView(refusal.message, example ?? '/help');
    const tell = async (): Promise<unknown> => {
      if (!interaction.replied && !interaction.deferred) return call.reply(message, true);
      // A follow-up would take the place of a "thinking…" message, which may be public.
      if (interaction.isCommand() && !interaction.replied) await interaction.deleteReply();
      return call.followUp(message, true);
    };
    try {
      await tell();
    } catch (err) {
      if (err instanceof AnsweredElsewhere) return leaveToSecondBot(call);
      log.warn({ err }, 'Could not show the error');
    }
    return outcome;
  }
}
