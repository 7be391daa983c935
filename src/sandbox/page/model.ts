// The types and helpers that the page's modules share.
import type { ApplicationCommandType as Type } from 'discord-api-types/v10';
import type { Choice, Command } from '../commands.js';
import type { ChatMessage } from '../message.js';
import type { Place, User } from '../world.js';

export const SLASH_COMMAND: Type.ChatInput = 1;
export const MESSAGE_COMMAND: Type.Message = 3;

export interface World {
  bot: User;
  users: User[];
  places: Place[];
  commands: Command[];
  messages: ChatMessage[];
  /** The sandbox's time, which Next day moves ahead of the browser's. */
  now: number;
}

export const commandsOf = (world: World, type: Type): Command[] =>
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
