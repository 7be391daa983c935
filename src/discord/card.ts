// A card is a message made only of components (Discord's Components V2). No edit can make it a plain message again.
import {
  ComponentType,
  type APIComponentInContainer,
  type APIContainerComponent,
  type APIMessageTopLevelComponent,
} from 'discord-api-types/v10';
import type { Button, File, Mentions } from './message.js';

/** The colour of a card's bar. */
export const ACCENT = { playing: 0x5865f2, good: 0x2d9d57, bad: 0xda373c, over: 0x80848e };

export const DIVIDER = Symbol('divider');

/** Text in Discord's markup, a row of buttons, or a divider. A part that is false, undefined or empty is left out. */
export type Part = string | readonly Button[] | typeof DIVIDER | false | undefined;

export interface Card extends Mentions {
  /** The colour of the bar down the card's side. */
  readonly accent: number;
  readonly parts: readonly Part[];
}

function componentsOf(part: Part): APIComponentInContainer[] {
  if (part === DIVIDER) return [{ type: ComponentType.Separator }];
  if (!part || part.length === 0) return [];
  if (typeof part === 'string') return [{ type: ComponentType.TextDisplay, content: part }];
  return [{ type: ComponentType.ActionRow, components: [...part] }];
}

export function containerOf({ accent, parts }: Card): APIContainerComponent {
  return { type: ComponentType.Container, accent_color: accent, components: parts.flatMap(componentsOf) };
}

/**
 * Returns a sent card's components with `file` as their only picture. Discord hides a card's attachment unless a
 * component refers to it. The picture goes on top, so that the text and buttons stay on screen at the end of the chat.
 */
export function withPicture(
  components: readonly APIMessageTopLevelComponent[],
  { name, description }: File,
): APIMessageTopLevelComponent[] {
  const items = [{ media: { url: `attachment://${name}` }, description: description ?? null }];
  return components.map((component) => {
    if (component.type !== ComponentType.Container) return component;
    const others = component.components.filter(({ type }) => type !== ComponentType.MediaGallery);
    return { ...component, components: [{ type: ComponentType.MediaGallery, items }, ...others] };
  });
}
