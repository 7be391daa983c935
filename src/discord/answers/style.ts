import type { Given } from '../../tools/options.js';
import { describeSequence, type Spelled } from '../../tools/spelled.js';
import type { Style, Text } from '../../tools/tool.js';
import { bold, code, escape, lines, shorten } from '../markup.js';
import type { Message } from '../message.js';

const MAX_SHOWN = 200;
const MAX_ERROR = 1100;
/** About two lines of a heading on a phone. */
const MAX_LARGE = 36;
const MAX_MARKED = 40;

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
  escape,
  stress: bold,
  options: (values) => code(spellOptions(values).join(' ')),
  command: ({ name }, values) => code(commandLine(name, values)),
};

/** An error, short enough to leave room for a suggestion. It is cut before it is escaped, so no escape is split. */
export function describeError({ message }: Error): string {
  const whole = escape(message);
  return whole.length <= MAX_ERROR ? whole : escape(shorten(message, MAX_ERROR / 2));
}

/** The default view: the text from a tool's `describe`, unchanged. */
export const textView = ({ result, notes = [] }: Text): Message => ({ content: lines(result, ...notes) });

export const NOT_FOUND = '## ❌ Not found';

/** The first line of an answer: a heading, or ordinary text if it is too long for one. */
export const headline = (label: string, shown: string): string =>
  shown.length <= MAX_LARGE ? `## ${label} ${shown}` : `**${label}** ${shown}`;

export const sequenceLine = (sequence: Spelled): string => `-# Sequence: ${describeSequence(sequence, CHAT)}`;

/** A word in bold, between the symbols on either side of it. Dots show that more come before and after those. */
export function marked(before: string, word: string, after: string, hasMore = [before !== '', after !== '']): string {
  const [start, end] = hasMore.map((isCut) => (isCut ? '…' : ''));
  const show = (text: string): string => text && code(shorten(text, MAX_MARKED));
  return `${start} ${show(before)} ${bold(`▸${show(word)}◂`)} ${show(after)} ${end}`.trim();
}

export const fileLine = (name: string): string => `-# File: ${CHAT.show(name.replace(/[\p{Cc}\p{Cf}]/gu, ''))}`;
