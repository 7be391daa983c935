// The error messages of Verify in a message's Apps menu, which reads a message and takes no options.
import type { InputError } from '../../core/errors.js';
import { code, lines } from '../markup.js';
import { CHAT, describeError } from './style.js';

/** The prefix of a job's label, by which a worker knows that the job came from the menu. */
export const MENU_LABEL = 'Apps › ';

/** Words the verify tool's refusal of a message's text or file. Advice about options becomes a pointer to /verify. */
export function describeMenuError({ option, problem, advice, fix }: InputError, part: 'text' | 'file'): string {
  const isAboutInput = option === 'file' || option === 'text';
  const subject = isAboutInput
    ? `That message's ${part}`
    : `I cannot verify that message's ${part}, for its ${option}:`;
  const settings = fix && CHAT.options(fix);
  return lines(
    describeError(new Error(`${subject} ${problem}`)),
    (fix !== undefined || advice !== undefined) &&
      `This menu takes no options. ${code('/verify')} does, and can be told how to read it${settings ? `: ${settings}` : '.'}`,
  );
}
