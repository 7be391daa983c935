/** Option values that would correct a request; `undefined` drops the option. */
export type Fix = Readonly<Record<string, string | number | boolean | undefined>>;

/** Why an answer may come from a wrong reading of the input, and the options that would read it another way. */
export interface Doubt {
  /** Plain text, in whole sentences. */
  readonly text: string;
  readonly fix?: Fix | undefined;
}

/** Why input was refused, in two pieces, so that a view which has no options can leave the advice out. */
export interface Explanation {
  /** What is wrong. It continues the option's name, as in "has several columns." */
  readonly problem: string;
  /** Which options would help, in whole sentences. */
  readonly advice?: string | undefined;
}

/** Input that cannot be used. The message is plain text, written for the person who gave it. */
export class InputError extends Error implements Explanation {
  override readonly name = 'InputError';
  readonly problem: string;
  readonly advice: string | undefined;
  /** The problem and then the advice. */
  readonly reason: string;

  constructor(
    /** The option or argument at fault. */
    readonly option: string,
    explanation: string | Explanation,
    readonly fix?: Fix,
  ) {
    const { problem, advice }: Explanation = typeof explanation === 'string' ? { problem: explanation } : explanation;
    const reason = advice ? `${problem} ${advice}` : problem;
    super(`${option}: ${reason}`);
    this.problem = problem;
    this.advice = advice;
    this.reason = reason;
  }
}

/** Quotes a user's text for an error message. Long text is cut short, and invisible characters are shown as U+XXXX. */
export function quote(text: string): string {
  const shown = Array.from(text.slice(0, 50)).slice(0, 24).join('');
  const visible = shown.replace(/(?!\u200d)[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, (char) => {
    return `U+${char.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  });
  return `“${visible}${shown.length < text.length ? '…' : ''}”`;
}

export function checkRange(option: string, value: number, min: number, max: number): void {
  if (Number.isInteger(value) && value >= min && value <= max) return;
  throw new InputError(option, `must be a whole number from ${min} to ${max}, not ${value}.`);
}

export function checkChoice(option: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value))
    throw new InputError(option, `must be one of ${choices.join(', ')}, not ${quote(value)}.`);
}

/** Calls `read`, and returns either its result or the `InputError` that it threw. Any other error is thrown on. */
export function attempt<T>(read: () => T): T | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
