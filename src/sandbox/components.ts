// The components that the sandbox can draw, and the rules for them that Discord's schemas do not express.
import { ComponentType as Type } from 'discord-api-types/v10';
import type { Attachment, Button, ChatMessage, Component, GalleryItem } from './message.js';
import { invalidBody } from './world.js';

const SUPPORTED_TYPES = [
  Type.Button,
  Type.ActionRow,
  Type.Container,
  Type.TextDisplay,
  Type.MediaGallery,
  Type.Separator,
];
const MAX_CONTENT = 2000;
const MAX_ROWS = 5;
const MAX_CARD_TEXT = 4000;
const MAX_CARD_COMPONENTS = 40;

function flatten(components: readonly Component[]): Component[] {
  return components.flatMap((each) => ('components' in each ? [each, ...flatten(each.components)] : [each]));
}

const textsOf = ({ components }: ChatMessage): string[] =>
  flatten(components).flatMap((each) => (each.type === Type.TextDisplay ? [each.content] : []));

export const buttonsOf = ({ components }: ChatMessage): Button[] =>
  flatten(components).filter((each) => each.type === Type.Button);

export const picturesOf = ({ components }: ChatMessage): GalleryItem[] =>
  flatten(components).flatMap((each) => (each.type === Type.MediaGallery ? each.items : []));

/** All that a message says, whether or not it is a card. */
export const textOf = (message: ChatMessage): string =>
  message.isCard ? textsOf(message).join('\n') : message.content;

function checkCard(card: ChatMessage): void {
  if (card.content) throw invalidBody('content cannot be used with IS_COMPONENTS_V2');
  if (flatten(card.components).length > MAX_CARD_COMPONENTS)
    throw invalidBody(`more than ${MAX_CARD_COMPONENTS} components`);
  if (textsOf(card).join('').length > MAX_CARD_TEXT)
    throw invalidBody(`the components' text is over ${MAX_CARD_TEXT} characters`);
}

function checkClassic({ content, components }: ChatMessage): void {
  if (content.length > MAX_CONTENT) throw invalidBody(`content is over ${MAX_CONTENT} characters`);
  if (components.some(({ type }) => type !== Type.ActionRow))
    throw invalidBody('only action rows can be used without IS_COMPONENTS_V2');
  if (components.length > MAX_ROWS) throw invalidBody(`more than ${MAX_ROWS} rows`);
}

export function checkComponents(message: ChatMessage): void {
  if (message.isCard) checkCard(message);
  else checkClassic(message);
  const unknown = flatten(message.components).find(({ type }) => !SUPPORTED_TYPES.includes(type));
  if (unknown) throw invalidBody(`the sandbox does not draw components of type ${unknown.type}`);
  const buttons = buttonsOf(message);
  if (buttons.some(({ label, custom_id }) => !label || !custom_id))
    throw invalidBody('the sandbox knows only labelled buttons');
  if (new Set(buttons.map((button) => button.custom_id)).size < buttons.length)
    throw invalidBody('a custom_id is used twice');
}

/** Resolves each picture's `attachment://` URL to one of the message's files, or throws. */
export function withFiles(components: readonly Component[], files: readonly Attachment[]): Component[] {
  const resolved = (item: GalleryItem): GalleryItem => {
    const { url } = item.media;
    const file = files.find(({ filename }) => url === `attachment://${filename}`);
    if (!file) throw invalidBody(`the attachment ${url} was not found`);
    return { ...item, media: { url, attachment_id: file.id } };
  };
  return components.map((each) => {
    if (each.type === Type.MediaGallery) return { ...each, items: each.items.map(resolved) };
    return each.type === Type.Container ? { ...each, components: withFiles(each.components, files) } : each;
  });
}
