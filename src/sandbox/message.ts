// A message, as the sandbox keeps it and its page shows it.
import type { ComponentType as Type } from 'discord-api-types/v10';
import type { User } from './world.js';

export interface Button {
  readonly type: Type.Button;
  readonly style: number;
  readonly label: string;
  readonly custom_id: string;
  readonly disabled?: boolean;
}

export interface GalleryItem {
  readonly media: { readonly url: string; readonly attachment_id?: string };
  readonly description?: string | null;
}

export type Component =
  | Button
  | { readonly type: Type.ActionRow; readonly components: Component[] }
  | { readonly type: Type.Container; readonly components: Component[]; readonly accent_color?: number | null }
  | { readonly type: Type.TextDisplay; readonly content: string }
  | { readonly type: Type.MediaGallery; readonly items: GalleryItem[] }
  | { readonly type: Type.Separator; readonly divider?: boolean };

export interface Attachment {
  readonly id: string;
  readonly filename: string;
  readonly size: number;
  readonly description?: string | undefined;
}

export interface ChatMessage {
  readonly id: string;
  readonly channelId: string;
  /** The interaction that the message answers. */
  readonly origin?:
    { readonly id: string; readonly type: number; readonly user: User; readonly text: string } | undefined;
  /** The user who wrote the message. The bot's messages have none. */
  readonly author?: User;
  readonly isEphemeral: boolean;
  /** Who was notified. Only a new message notifies. */
  pinged: string[];
  /** The mentions that Discord resolves. Any other shows a name only if the reader's client has it cached. */
  mentioned?: string[];
  isLoading: boolean;
  /** Whether the message has the flag IS_COMPONENTS_V2, which no edit can remove. */
  isCard?: boolean;
  content: string;
  components: Component[];
  attachments: Attachment[];
}
