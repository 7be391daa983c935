// The part of Discord's markup that the bot uses. It builds nodes and never parses HTML, so text stays text.
import { element, type User } from './model.js';

const INLINE =
  /\\([^\w\s]|_)|`([^`]+)`|\*\*((?:\\.|`[^`]+`|[^\\`])+?)\*\*|<@(\d+)>|<t:(\d+):R>|\[([^\]]+)\]\(https:\/\/discord\.com\/channels\/[\w@/]+\/(\d+)\)/g;
const BLOCKS: [prefix: string, className: string][] = [
  ['# ', 'h1'],
  ['## ', 'h2'],
  ['-# ', 'small'],
  ['> ', 'quote'],
  ['- ', 'item'],
];

function fromNow(seconds: number): string {
  const left = seconds - Date.now() / 1000;
  const [size, unit] =
    Math.abs(left) < 60
      ? ([1, 'second'] as const)
      : Math.abs(left) < 3600
        ? ([60, 'minute'] as const)
        : ([3600, 'hour'] as const);
  return new Intl.RelativeTimeFormat('en').format(Math.round(left / size), unit);
}

function inline(text: string, users: User[]): (Node | string)[] {
  const nodes: (Node | string)[] = [];
  let done = 0;
  for (const match of text.matchAll(INLINE)) {
    const [whole, escaped, code, bold, userId, time, label, messageId] = match;
    nodes.push(text.slice(done, match.index));
    done = match.index + whole.length;
    if (code) nodes.push(element('code', { className: /^\/[a-z]+( |$)/.test(code) ? 'example' : '' }, code));
    else if (bold) nodes.push(element('strong', {}, ...inline(bold, users)));
    else if (userId)
      nodes.push(
        element('span', { className: 'mention' }, `@${users.find(({ id }) => id === userId)?.username ?? userId}`),
      );
    else if (label) nodes.push(element('a', { href: `#m${messageId}` }, label));
    else nodes.push(escaped ?? fromNow(Number(time)));
  }
  return [...nodes, text.slice(done)];
}

export function renderMarkup(content: string, users: User[]): HTMLElement[] {
  return content.split('\n').map((line) => {
    const [prefix, className] = BLOCKS.find(([start]) => line.startsWith(start)) ?? ['', ''];
    return element('div', { className }, ...inline(line.slice(prefix.length), users));
  });
}
