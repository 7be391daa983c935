import { renderMarkup } from './markup.js';
import { element, type Message, type World } from './model.js';

function renderAttachment({ id, filename, size, description = '' }: Message['attachments'][number]): HTMLElement {
  const href = `/attachments/${id}/${filename}`;
  if (filename.endsWith('.png'))
    return element('a', { href, target: '_blank' }, element('img', { src: href, alt: description }));
  const bytes = `${size.toLocaleString('en-US')} bytes`;
  return element('a', { href, download: filename, className: 'file' }, filename, element('small', {}, bytes));
}

export function renderMessage(
  message: Message,
  world: World,
  userId: string,
  press: (customId: string) => void,
): HTMLElement {
  const { id, origin, content, components, attachments, isLoading, isEphemeral, pinged } = message;
  const rows = components.map((row) => {
    const buttons = row.components.map(({ label, style, custom_id }) =>
      element('button', { className: `style${style}`, onclick: () => press(custom_id) }, label),
    );
    return element('div', { className: 'row' }, ...buttons);
  });
  return element(
    'article',
    {
      id: `m${id}`,
      className: [isEphemeral && 'ephemeral', pinged.includes(userId) && 'pinged'].filter(Boolean).join(' '),
    },
    origin
      ? element(
          'div',
          { className: 'origin' },
          `${origin.user.username} ${origin.type === 2 ? 'used' : 'pressed'} ${origin.text}`,
        )
      : '',
    element('div', { className: 'author' }, world.bot.username, element('span', {}, 'APP')),
    element(
      'div',
      { className: 'content' },
      ...(isLoading ? ['Thinking…'] : renderMarkup(content, [...world.users, world.bot])),
    ),
    ...attachments.map(renderAttachment),
    ...rows,
    isEphemeral ? element('div', { className: 'small' }, 'Only you can see this') : '',
  );
}
