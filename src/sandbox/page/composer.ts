// The box that commands are typed in.
import { byId, element, type Act, type World } from './model.js';
import { suggest, type Suggestion } from './suggest.js';

export function startComposer(world: () => World, act: Act): void {
  const [form, input, picker] = [
    byId<HTMLFormElement>('composer'),
    byId<HTMLInputElement>('line'),
    byId<HTMLInputElement>('file'),
  ];
  let suggestions: Suggestion[] = [];
  let selected = -1;

  function show(shown: Suggestion[], index = -1): void {
    [suggestions, selected] = [shown, index];
    const items = shown.map(({ label, detail, line }, i) => {
      const onmousedown = (event: Event): void => (event.preventDefault(), fill(line));
      return element(
        'li',
        { role: 'option', ariaSelected: String(i === index), onmousedown },
        element('b', {}, label),
        ` ${detail}`,
      );
    });
    byId('suggestions').replaceChildren(...items);
    items[index]?.scrollIntoView({ block: 'nearest' });
  }

  async function refresh(): Promise<void> {
    const line = input.value;
    const found = await suggest(line, world(), act);
    if (line === input.value) show(found);
  }

  function fill(line: string): void {
    input.value = line;
    input.focus();
    if (line.endsWith(' file:')) picker.click();
    void refresh();
  }

  async function send(line: string): Promise<void> {
    const file = line.includes(' file:') ? picker.files?.[0] : undefined;
    input.value = '';
    show([]);
    const { error } = await act({ line }, file);
    if (error) input.value ||= line;
    else picker.value = '';
  }

  input.oninput = () => void refresh();
  input.onblur = () => show([]);
  input.onkeydown = (event) => {
    const count = suggestions.length;
    const taken =
      suggestions[
        event.key === 'Tab' && !event.shiftKey ? Math.max(selected, 0) : event.key === 'Enter' ? selected : -1
      ];
    if (taken) fill(taken.line);
    else if (event.key === 'ArrowDown' && count > 0) show(suggestions, (selected + 1) % count);
    else if (event.key === 'ArrowUp' && count > 0) show(suggestions, (selected < 1 ? count : selected) - 1);
    else if (event.key === 'Escape') show([]);
    else return;
    event.preventDefault();
  };
  form.onsubmit = (event) => {
    event.preventDefault();
    if (input.value.trim()) void send(input.value);
  };
  byId('attach').onclick = () => picker.click();
  picker.onchange = () => {
    const name = picker.files?.[0]?.name.replace(/[\s:]/g, '_');
    const others = input.value.startsWith('/verify') ? input.value.replace(/^\/verify| file:\S*/g, '').trimEnd() : '';
    if (name) fill(`/verify file:${name}${others} `);
  };
  document.addEventListener('click', ({ target }) => {
    if (!(target instanceof HTMLElement) || !target.classList.contains('example')) return;
    if (target.textContent.includes(' file:')) picker.click();
    else void send(target.textContent);
  });
}
