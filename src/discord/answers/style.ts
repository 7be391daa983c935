import type { Given } from '../../tools/options.js';
import type { Style, Text } from '../../tools/tool.js';
import { code, lines, shorten } from '../markup.js';
import type { Message } from '../message.js';

const MAX_SHOWN = 200;

function spell(value: unknown): string {
  if (typeof value !== 'object') return `${value as string}`.replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ').trim();
  const { name: fileName, username } = value as { name?: string; username?: string };
  return spell(fileName ?? `@${username}`);
}

function spellOptions(given: Given): string[] {
  return Object.entries(given).flatMap(([name, value]) => (value === undefined ? [] : `${name}:${spell(value)}`));
}

/** A command as a person would type it. */
export const commandLine = (name: string, given: Given): string => [`/${name}`, ...spellOptions(given)].join(' ');

export const CHAT: Style = {
  show: (text) => code(shorten(text, MAX_SHOWN)),
  stress: (words) => `**${words}**`,
  options: (values) => code(spellOptions(values).join(' ')),
};

/** A tool's own words, as they are. */
export const textView = ({ result, notes = [] }: Text): Message => ({ content: lines(result, ...notes) });

export const fileLine = (name: string): string => `-# File: ${CHAT.show(name.replace(/[\p{Cc}\p{Cf}]/gu, ''))}`;
