// The text and files of a posted message, wherever Discord keeps them.
import {
  ComponentType,
  EmbedType,
  MessageType,
  type APIEmbed,
  type APIMessage,
  type APIMessageComponent,
  type APIMessageSnapshot,
  type APIUnfurledMediaItem,
} from 'discord-api-types/v10';
import { verbatim, visibleIn, type Visible } from './visible.js';

export interface Posted extends Visible {
  /** Without pictures, video and sound. */
  readonly files: readonly { readonly url: string; readonly name: string; readonly size: number }[];
  /** The ids of its buttons. */
  readonly buttonIds: readonly string[];
}

/** The formats that Discord shows or plays in place. */
const PLAYED =
  /^(?:image\/(?:png|jpeg|gif|webp|avif)|video\/(?:mp4|webm|quicktime)|audio\/(?:mpeg|mp4|ogg|(?:x-)?(?:wav|flac)))\b/i;

/**
 * Whether a reader sees a picture or a player, and not a file. A content type is only a guess from the file's name, by
 * which TypeScript is `video/MP2T`. So any other file is downloaded, and judged by its bytes.
 */
function isMedia({ width, content_type: type }: Pick<APIUnfurledMediaItem, 'width' | 'content_type'>): boolean {
  return Boolean(width) || PLAYED.test(type ?? '');
}

/** Components with all that is inside them. Discord adds new kinds, so any that has `components` is opened. */
function flatten(components: readonly APIMessageComponent[] = []): APIMessageComponent[] {
  return components.flatMap((each) => [each, ...('components' in each ? flatten(each.components) : [])]);
}

function textsOf({ type = EmbedType.Rich, title, description, fields = [], footer }: APIEmbed): Visible[] {
  // Other types of embed are Discord's own additions, such as the preview of a link.
  if (type !== EmbedType.Rich) return [];
  const markdown = [title, description, ...fields.map(({ value }) => value)];
  return [...markdown.map((text) => visibleIn(text ?? '')), verbatim(footer?.text ?? '')];
}

/** A forward shows a copy of another message, and a thread begins by showing the message that it was made from. */
function shownIn(message: APIMessage): APIMessageSnapshot['message'] & Pick<APIMessage, 'poll'> {
  const { type, referenced_message: referenced, message_snapshots: snapshots } = message;
  if (type === MessageType.ThreadStarterMessage && referenced) return shownIn(referenced);
  return snapshots?.[0]?.message ?? message;
}

export function postedIn(message: APIMessage): Posted {
  const { content, embeds = [], attachments = [], components, poll } = shownIn(message);
  const parts = flatten(components);
  const inPoll = [poll?.question.text, ...(poll?.answers ?? []).map((answer) => answer.poll_media.text)];
  const visible = [
    visibleIn(content ?? ''),
    ...embeds.flatMap(textsOf),
    ...parts.flatMap((part) => (part.type === ComponentType.TextDisplay ? visibleIn(part.content ?? '') : [])),
    ...inPoll.map((text) => verbatim(text ?? '')),
  ];
  const onCard = parts
    .filter((part) => part.type === ComponentType.File)
    .map(({ file, name, size }) => ({ ...file, filename: name ?? 'file', size: size ?? 0 }));
  // A card shows only the files that its components name.
  const files = onCard.length > 0 ? onCard : attachments;
  return {
    texts: visible.flatMap(({ texts }) => texts),
    blocks: visible.flatMap(({ blocks }) => blocks),
    spans: visible.flatMap(({ spans }) => spans),
    files: files.filter((file) => !isMedia(file)).map(({ url, filename, size }) => ({ url, name: filename, size })),
    buttonIds: parts.flatMap((part) =>
      part.type === ComponentType.Button && 'custom_id' in part ? part.custom_id : [],
    ),
  };
}
