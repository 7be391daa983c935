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
  /** A description of the file, for screen readers. */
  readonly description?: string;
}

/**
 * The users that a message may mention. A mention of anyone else notifies nobody, and shows as an unknown user to a
 * reader whose client has not seen that user.
 */
export interface Mentions {
  /** The id of the one user that the message notifies. */
  readonly ping?: string | undefined;
  /**
   * The ids of users whose mentions must show as names. A new message with any of these is sent silently, so that they
   * get no notification.
   */
  readonly named?: readonly string[] | undefined;
}

/** A plain Discord message. A view returns either this or a `Card`. */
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

/** Converts a message to the JSON body that Discord's API takes. Its file, if any, is uploaded separately. */
export function bodyOf({ content, buttons = [], ...mentions }: Message): Body {
  return {
    content,
    components: buttons
      .filter((row) => row.length > 0)
      .map((row) => ({ type: ComponentType.ActionRow, components: [...row] })),
    allowed_mentions: allowedMentionsOf(mentions),
  };
}
