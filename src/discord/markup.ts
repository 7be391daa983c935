export { amount, counted, shorten } from '../core/formats/phrases.js';

/** Escapes text so that Discord shows it as typed, with no formatting, list, link, emoji code or mention. */
export function escape(text: string): string {
  return text.replace(/[\\`*_~|<>[\]@#]|:(?=\/\/|[\w+-]+:)|(?<=^ *)-|(?<=^ *\d+)\.(?= )/gm, '\\$&');
}

/** Text in a code span. Backticks cannot be escaped inside one, so text that has any is escaped instead. */
export function code(text: string): string {
  return /[`\n]/.test(text) ? escape(text) : `\`${text}\``;
}

/** Lines in a code block. Text with backticks, which could end it, is escaped instead. */
export function codeBlock(text: string): string {
  return text.includes('`') ? escape(text) : `\`\`\`\n${text}\n\`\`\``;
}

/** Discord ends bold text at the next `**`, even one inside a code span, so markup that has any is left as it is. */
export const bold = (markup: string): string => (markup.includes('**') ? markup : `**${markup}**`);

export const mention = (userId: string): string => `<@${userId}>`;

/** A timestamp that Discord shows in the reader's own language, such as "in 5 minutes". */
export const relativeTime = (time: number): string => `<t:${Math.ceil(time / 1000)}:R>`;

/** Joins lines, and skips those that are false or undefined. */
export const lines = (...all: (string | false | undefined)[]): string =>
  all.filter((line) => typeof line === 'string').join('\n');

export const paragraphs = (...all: (string | false | undefined)[]): string => all.filter(Boolean).join('\n\n');

export const small = (line: string): string => `-# ${line}`;
