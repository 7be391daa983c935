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
  /** The interaction that it answers. */
  readonly origin?:
    { readonly id: string; readonly type: number; readonly user: User; readonly text: string } | undefined;
  /** The user who wrote it, unless it is the bot's. */
  readonly author?: User;
  readonly isEphemeral: boolean;
  /** Who was notified. Only a new message notifies. */
  pinged: string[];
  /** The users whose names come with it. A reader has to know any others already. */
  mentioned?: string[];
  isLoading: boolean;
  /** Whether it has the flag IS_COMPONENTS_V2, which no edit takes off. */
  isCard?: boolean;
  content: string;
  components: Component[];
  attachments: Attachment[];
}
