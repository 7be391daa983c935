import type { ChatMessage } from '../message.js';
import type { User } from '../world.js';
import { startComposer } from './composer.js';
import { renderMessage } from './message.js';
import { MESSAGE_COMMAND, byId, commandsOf, element, type Outcome, type World } from './model.js';

const user = byId<HTMLSelectElement>('user');
const place = byId<HTMLSelectElement>('place');
const scroller = byId('scroller');
const list = byId('messages');
const notice = byId('notice');
const DATE = new Intl.DateTimeFormat('en-GB', { weekday: 'short', day: 'numeric', month: 'short', timeZone: 'UTC' });
const messages = new Map<string, ChatMessage>();
let world: World = { bot: { id: '', username: '' }, users: [], places: [], commands: [], messages: [], now: 0 };
/** How far the sandbox's clock is ahead of the browser's. */
let aheadMs = 0;
let followsEnd = true;

async function act(action: object, file?: File): Promise<Outcome> {
  const body = new FormData();
  body.set('payload_json', JSON.stringify({ userId: user.value, channelId: place.value, ...action }));
  if (file) body.set('files[0]', file);
  if ('line' in action || 'text' in action) followsEnd = true;
  const outcome = await fetch('/act', { method: 'POST', body }).then(
    (response) => response.json() as Promise<Outcome>,
    (): Outcome => ({ error: 'The sandbox is not running.' }),
  );
  notice.textContent = outcome.error ?? '';
  return outcome;
}

/** Discord's client can name the users that a message resolves, and those that it has seen in the channel. */
function knownUsers({ mentioned = [], pinged }: ChatMessage): User[] {
  const seen = [...messages.values()]
    .filter(({ channelId, isEphemeral }) => channelId === place.value && !isEphemeral)
    .map(({ author, origin }) => (author ?? origin?.user)?.id);
  const ids = new Set([user.value, ...mentioned, ...pinged, ...seen]);
  return [world.bot, ...world.users.filter(({ id }) => ids.has(id))];
}

function show(message: ChatMessage): void {
  const isOwn = message.origin?.user.id === user.value;
  if (message.channelId !== place.value || (message.isEphemeral && !isOwn)) return;
  const { bot, commands, places } = world;
  const apps = commandsOf(world, MESSAGE_COMMAND);
  const node = renderMessage(message, {
    userId: user.value,
    users: knownUsers(message),
    places,
    bot,
    commands,
    apps,
    act,
    now: Date.now() + aheadMs,
  });
  const old = document.getElementById(node.id);
  if (old) return old.replaceWith(node);
  followsEnd ||= isOwn;
  list.append(node);
}

function fillSelect(select: HTMLSelectElement, options: [value: string, label: string][]): void {
  const index = Math.max(select.selectedIndex, 0);
  select.replaceChildren(...options.map(([value, label]) => element('option', { value }, label)));
  select.selectedIndex = index;
}

function showAll(): void {
  fillSelect(
    user,
    world.users.map(({ id, username }) => [id, username]),
  );
  const places = world.places.filter(({ userId }) => !userId || userId === user.value);
  fillSelect(
    place,
    places.map(({ channelId, name }) => [channelId, name]),
  );
  list.replaceChildren();
  messages.forEach(show);
  followsEnd = true;
  scroller.scrollTop = scroller.scrollHeight;
}

const events = new EventSource('/events');
const on = <T>(name: string, handle: (data: T) => void): void =>
  events.addEventListener(name, ({ data }) => handle(JSON.parse(data as string) as T));
on<World>('hello', (hello) => {
  world = hello;
  aheadMs = hello.now - Date.now();
  byId('date').textContent = DATE.format(hello.now);
  messages.clear();
  for (const message of hello.messages) messages.set(message.id, message);
  // The server listens a moment before the bot has registered its commands.
  if (hello.commands.length === 0) setTimeout(() => location.reload(), 1000);
  notice.textContent = hello.commands.length === 0 ? 'Waiting for the bot…' : '';
  showAll();
});
on<ChatMessage>('change', (message) => {
  messages.set(message.id, message);
  show(message);
});
on<ChatMessage>('delete', ({ id }) => {
  messages.delete(id);
  document.getElementById(`m${id}`)?.remove();
});
events.onerror = () => (notice.textContent = 'The sandbox has stopped. This page reconnects when it is back.');

user.onchange = place.onchange = showAll;
byId('next-day').onclick = () => void act({ nextDay: true });
let lastTop = 0;
scroller.onscroll = () => {
  const isAtEnd = scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight < 40;
  followsEnd = isAtEnd || (followsEnd && scroller.scrollTop >= lastTop);
  lastTop = scroller.scrollTop;
};
new ResizeObserver(() => followsEnd && list.hasChildNodes() && scroller.scrollTo(0, scroller.scrollHeight)).observe(
  list,
);
startComposer(() => world, act);
