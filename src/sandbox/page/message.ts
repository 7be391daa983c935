import type { ComponentType as Type } from 'discord-api-types/v10';
import type { Command } from '../commands.js';
import type { Attachment, ChatMessage, Component } from '../message.js';
import type { User } from '../world.js';
import { renderMarkup, type Known } from './markup.js';
import { element, type Act } from './model.js';

/** Who is looking, and what they can do. */
export interface Viewer extends Known {
  userId: string;
  bot: User;
  apps: Command[];
  act: Act;
}

const BUTTON_PRESS = 3;

function renderAttachment({ id, filename, size, description = '' }: Attachment): HTMLElement {
  const href = `/attachments/${id}/${filename}`;
  if (filename.endsWith('.png'))
    return element('a', { href, target: '_blank' }, element('img', { src: href, alt: description }));
  const bytes = `${size.toLocaleString('en-US')} bytes`;
  return element('a', { href, download: filename, className: 'file' }, filename, element('small', {}, bytes));
}

function renderComponent(component: Component, message: ChatMessage, viewer: Viewer): HTMLElement {
  const children = 'components' in component ? component.components : [];
  const nodes = children.map((child) => renderComponent(child, message, viewer));
  // The page is not bundled, so it can use Discord's enums only as types.
  switch (component.type) {
    case 1 as Type.ActionRow:
      return element('div', { className: 'row' }, ...nodes);
    case 2 as Type.Button: {
      const { label, style, custom_id: customId, disabled = false } = component;
      const onclick = (): Promise<unknown> => viewer.act({ messageId: message.id, customId });
      return element('button', { className: `style${style}`, disabled, onclick }, label);
    }
    case 10 as Type.TextDisplay:
      return element('div', { className: 'content' }, ...renderMarkup(component.content, viewer));
    case 12 as Type.MediaGallery: {
      const files = component.items.flatMap(({ media, description }) => {
        const file = message.attachments.find(({ id }) => id === media.attachment_id);
        return file ? [{ ...file, description: description ?? '' }] : [];
      });
      return element('div', {}, ...files.map(renderAttachment));
    }
    case 14 as Type.Separator:
      return element(component.divider === false ? 'div' : 'hr', {});
    case 17 as Type.Container: {
      const card = element('div', { className: 'card' }, ...nodes);
      const accent = component.accent_color?.toString(16).padStart(6, '0');
      if (accent) card.style.borderLeft = `4px solid #${accent}`;
      return card;
    }
  }
}

function renderApps({ id }: ChatMessage, { apps, act }: Viewer): HTMLElement {
  const menu = element('details', { className: 'apps' }, element('summary', {}, 'Apps'));
  for (const { name } of apps) {
    const onclick = (): Promise<unknown> => {
      menu.open = false;
      return act({ messageId: id, app: name });
    };
    menu.append(element('button', { onclick }, name));
  }
  return menu;
}

function renderBody(message: ChatMessage, viewer: Viewer): HTMLElement[] {
  const components = message.components.map((component) => renderComponent(component, message, viewer));
  if (message.isCard) return components;
  const text = message.isLoading ? ['Thinking…'] : renderMarkup(message.content, viewer);
  return [
    element('div', { className: 'content' }, ...text),
    ...message.attachments.map(renderAttachment),
    ...components,
  ];
}

export function renderMessage(message: ChatMessage, viewer: Viewer): HTMLElement {
  const { id, origin, author, isEphemeral, pinged } = message;
  const article = element('article', { id: `m${id}` });
  article.classList.toggle('ephemeral', isEphemeral);
  article.classList.toggle('pinged', pinged.includes(viewer.userId));
  if (origin) {
    const verb = origin.type === BUTTON_PRESS ? 'pressed' : 'used';
    article.append(element('div', { className: 'origin' }, `${origin.user.username} ${verb} ${origin.text}`));
  }
  const name = author ? [author.username] : [viewer.bot.username, element('span', {}, 'APP')];
  article.append(element('div', { className: author ? 'author' : 'author bot' }, ...name));
  if (viewer.apps.length > 0) article.append(renderApps(message, viewer));
  article.append(...renderBody(message, viewer));
  if (isEphemeral) article.append(element('div', { className: 'small' }, 'Only you can see this'));
  return article;
}
