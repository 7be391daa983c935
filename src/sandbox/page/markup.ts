// The part of Discord's markup that the bot uses. The renderer builds nodes and never parses HTML, so text stays text.
import type { Command } from '../commands.js';
import type { Place, User } from '../world.js';
import { element } from './model.js';

/** What mentions and times are resolved against. */
export interface Known {
  users: User[];
  places: Place[];
  commands: Command[];
  now: number;
}

type Rule = [pattern: RegExp, render: (known: Known, ...groups: string[]) => Node | string];

const SECONDS_IN = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
  ['second', 1],
] as const;

function fromNow({ now }: Known, seconds: string): string {
  const left = Number(seconds) - now / 1000;
  const [unit, size] = SECONDS_IN.find(([, size]) => Math.abs(left) >= size) ?? SECONDS_IN[2];
  return new Intl.RelativeTimeFormat('en').format(Math.round(left / size), unit);
}

function userMention({ users }: Known, id: string): Node {
  const name = users.find((user) => user.id === id)?.username ?? 'unknown-user';
  return element('span', { className: 'mention' }, `@${name}`);
}

function channelMention({ places }: Known, id: string): Node {
  const name = places.find(({ channelId }) => channelId === id)?.name ?? '#unknown';
  return element('span', { className: 'mention' }, name);
}

function commandMention({ commands }: Known, name: string, id: string): Node | string {
  const isRegistered = commands.some((command) => command.id === id && command.name === name);
  return isRegistered ? element('button', { className: 'mention command' }, `/${name}`) : `/${name}`;
}

const EXAMPLE = /^\/[a-z]+( |$)/;
/** Styled text. As in Discord, an escape hides a closing mark, and a code span does not. */
const STYLED = String.raw`((?:\\.|[^\\])+?)`;

const styled = (tag: 'strong' | 'em' | 'u' | 's', open: string, close = open): Rule => [
  new RegExp(open + STYLED + close, 'y'),
  (known, text) => element(tag, {}, ...inline(text, known)),
];

/** The first rule that matches is used. */
const INLINE: Rule[] = [
  [/\\([^\w\s]|_)/y, (_, char) => char],
  [/`([^`]+)`/y, (_, text) => element('code', { className: EXAMPLE.test(text) ? 'example' : '' }, text)],
  styled('strong', '\\*\\*'),
  styled('u', '__'),
  styled('s', '~~'),
  styled('em', '\\*(?=\\S)', '(?<=\\S)\\*'),
  styled('em', '\\b_', '_\\b'),
  [/<@(\d+)>/y, userMention],
  [/<#(\d+)>/y, channelMention],
  [/<t:(\d+):t>/y, (_, time) => new Date(Number(time) * 1000).toLocaleTimeString([], { timeStyle: 'short' })],
  [/<\/([\w-]+):(\d+)>/y, commandMention],
  [/<t:(\d+):R>/y, fromNow],
  [
    /\[([^\]]+)\]\(https:\/\/discord\.com\/channels\/[\w@/]+\/(\d+)\)/y,
    (_, label, id) => element('a', { href: `#m${id}` }, label),
  ],
  [/(.[^\\`*_~<[]*)/sy, (_, text) => text],
];

function inline(text: string, known: Known): (Node | string)[] {
  const nodes: (Node | string)[] = [];
  for (let at = 0; at < text.length;) {
    for (const [pattern, render] of INLINE) {
      pattern.lastIndex = at;
      const match = pattern.exec(text);
      if (!match) continue;
      at += match[0].length;
      nodes.push(render(known, ...match.slice(1)));
      break;
    }
  }
  return nodes;
}

const BLOCKS: [prefix: string, className: string][] = [
  ['# ', 'h1'],
  ['## ', 'h2'],
  ['### ', 'h3'],
  ['-# ', 'small'],
  ['> ', 'quote'],
  ['- ', 'item'],
];

function renderLine(line: string, known: Known): HTMLElement {
  const [prefix, className] = BLOCKS.find(([start]) => line.startsWith(start)) ?? ['', ''];
  return element('div', { className }, ...inline(line.slice(prefix.length), known));
}

/** A word alone after the opening fence names a language, and is not shown. */
const CODE_BLOCK = /\n?(?<!\\)```(?:[\w+.#-]+\n)?\n*([^]+?)\n*```\n?/;

export function renderMarkup(content: string, known: Known): HTMLElement[] {
  return content.split(CODE_BLOCK).flatMap((piece, i) => {
    const isCode = i % 2 === 1;
    if (isCode) return [element('pre', {}, piece)];
    return piece === '' ? [] : piece.split('\n').map((line) => renderLine(line, known));
  });
}
