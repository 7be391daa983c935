import {
  ButtonStyle,
  ComponentType,
  type APIActionRowComponent,
  type APIButtonComponentWithCustomId,
} from 'discord-api-types/v10';
import { VERSION } from '../infra/record.js';

export type Button = APIButtonComponentWithCustomId;

export interface File {
  readonly name: string;
  readonly data: Buffer;
  /** For screen readers. */
  readonly description?: string;
}

/** Any other mention notifies nobody, and shows as an unknown user to a reader who has not met that user. */
export interface Mentions {
  /** The one user whom it may notify. */
  readonly ping?: string | undefined;
  /** Users whose names must show. A new message that has any is sent silently. */
  readonly named?: readonly string[] | undefined;
}

/** What a view returns, unless it is a card. */
export interface Message extends Mentions {
  readonly content: string;
  readonly buttons?: readonly (readonly Button[])[];
  readonly file?: File;
}

export const MAX_BUTTON_ID = 100;

/** A button's id: the format's version, the name of its handler, and the handler's arguments. */
export function buttonId(action: string, ...args: (string | number)[]): string {
  return [VERSION, action, ...args].join(':');
}

export function button(label: string, id: string, style: Button['style'] = ButtonStyle.Secondary): Button {
  return { type: ComponentType.Button, style, label, custom_id: id };
}

interface Body {
  content: string;
  components: APIActionRowComponent<Button>[];
  allowed_mentions: { parse: []; users: string[] };
}

export function allowedMentionsOf({ ping, named = [] }: Mentions): Body['allowed_mentions'] {
  return { parse: [], users: [...new Set(ping ? [ping, ...named] : named)] };
}

/** A message as Discord's API takes it, less its file. */
export function bodyOf({ content, buttons = [], ...mentions }: Message): Body {
  return {
    content,
    components: buttons
      .filter((row) => row.length > 0)
      .map((row) => ({ type: ComponentType.ActionRow, components: [...row] })),
    allowed_mentions: allowedMentionsOf(mentions),
  };
}
