// A message made of components alone, which Discord calls Components V2. A message that is a card stays one.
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

/** Text in Discord's markup, a row of buttons, or a line across. What is false, missing or empty is left out. */
export type Part = string | readonly Button[] | typeof DIVIDER | false | undefined;

export interface Card extends Mentions {
  /** The colour of the bar down its side. */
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
 * A card that has been sent, with `file` as its one picture: a card hides any file that no component names. The
 * picture goes on top, since a chat shows the end of its last message.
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
