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

export interface Message {
  id: string;
  channelId: string;
  origin?: { type: number; user: User; text: string };
  isEphemeral: boolean;
  isLoading: boolean;
  pinged: string[];
  content: string;
  components: { components: { label: string; style: number; custom_id: string }[] }[];
  attachments: { id: string; filename: string; size: number; description?: string }[];
}

export interface World {
  bot: User;
  users: User[];
  places: { channelId: string; name: string; userId?: string }[];
  commands: { name: string; description: string; options?: Option[] }[];
  messages: Message[];
}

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
