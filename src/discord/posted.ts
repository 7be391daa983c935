// What a message that anyone has posted holds, wherever Discord keeps it.
import {
  ComponentType,
  EmbedType,
  MessageType,
  type APIEmbed,
  type APIMessage,
  type APIMessageComponent,
  type APIMessageSnapshot,
} from 'discord-api-types/v10';

interface Posted {
  /** Each piece of text that is shown apart from the others. */
  readonly texts: string[];
  /** Without pictures, video and sound. */
  readonly files: { readonly url: string; readonly name: string; readonly size: number }[];
}

const MEDIA = /^(image|video|audio)\//;

/** Components with all that is inside them. Discord adds new kinds, so any that has `components` is opened. */
function flatten(components: readonly APIMessageComponent[] = []): APIMessageComponent[] {
  return components.flatMap((each) => [each, ...('components' in each ? flatten(each.components) : [])]);
}

/** Other types of embed are Discord's own additions, such as the preview of a link. */
function textsOf({ type = EmbedType.Rich, title, description, fields = [], footer }: APIEmbed): (string | undefined)[] {
  return type === EmbedType.Rich ? [title, description, ...fields.map(({ value }) => value), footer?.text] : [];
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
  const texts = [
    content,
    ...embeds.flatMap(textsOf),
    ...parts.map((part) => (part.type === ComponentType.TextDisplay ? part.content : undefined)),
    poll?.question.text,
    ...(poll?.answers ?? []).map((answer) => answer.poll_media.text),
  ];
  const onCard = parts
    .filter((part) => part.type === ComponentType.File)
    .map(({ file, name, size }) => ({ ...file, filename: name ?? 'file', size: size ?? 0 }));
  // A card shows only the files that its components name.
  const files = onCard.length > 0 ? onCard : attachments;
  return {
    texts: texts.flatMap((text) => text?.trim() || []),
    files: files
      .filter(({ content_type: type }) => !MEDIA.test(type ?? ''))
      .map(({ url, filename, size }) => ({ url, name: filename, size })),
  };
}
