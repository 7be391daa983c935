// What the page reads of the server's events, and how it acts.

export interface User {
  id: string;
  username: string;
}

export interface Option {
  name: string;
  type: number;
  description: string;
  required?: boolean;
  autocomplete?: boolean;
  choices?: Choice[];
}

export interface Choice {
  name: string;
  value: string;
}

export interface Command {
  id: string;
  type: number;
  name: string;
  description?: string;
  options?: Option[];
}

export const SLASH_COMMAND = 1;
export const MESSAGE_COMMAND = 3;

export type Component =
  | { type: 1; components: Component[] }
  | { type: 2; label: string; style: number; custom_id: string; disabled?: boolean }
  | { type: 10; content: string }
  | { type: 12; items: { media: { attachment_id: string }; description?: string | null }[] }
  | { type: 14; divider?: boolean }
  | { type: 17; components: Component[]; accent_color?: number | null };

export interface Attachment {
  id: string;
  filename: string;
  size: number;
  description?: string;
}

export interface Message {
  id: string;
  channelId: string;
  origin?: { type: number; user: User; text: string };
  author?: User;
  isEphemeral: boolean;
  isCard?: boolean;
  mentioned?: string[];
  isLoading: boolean;
  pinged: string[];
  content: string;
  components: Component[];
  attachments: Attachment[];
}

export interface World {
  bot: User;
  users: User[];
  places: { channelId: string; name: string; userId?: string }[];
  commands: Command[];
  messages: Message[];
}

export const commandsOf = (world: World, type: number): Command[] =>
  world.commands.filter((command) => command.type === type);

export interface Outcome {
  error?: string;
  choices?: Choice[];
}

/** Does something as the chosen user, in the chosen place. */
export type Act = (action: object, file?: File) => Promise<Outcome>;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
