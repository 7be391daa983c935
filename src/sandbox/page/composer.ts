// The box that commands and plain messages are typed in.
import { byId, element, type Act, type World } from './model.js';
import { commandOf, fileOptionOf, startOf, suggest, type Suggestion } from './suggest.js';

export function startComposer(world: () => World, act: Act): void {
  const form = byId<HTMLFormElement>('composer');
  const input = byId<HTMLInputElement>('line');
  const picker = byId<HTMLInputElement>('file');
  const chosen = byId('chosen');
  let suggestions: Suggestion[] = [];
  let selected = -1;

  function show(shown: Suggestion[], index = -1): void {
    suggestions = shown;
    selected = index;
    const items = shown.map(({ label, detail, line }, i) => {
      const onmousedown = (event: Event): void => {
        event.preventDefault();
        fill(line);
      };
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
    if (line.endsWith(` ${fileOptionOf(line, world())}:`)) picker.click();
    void refresh();
  }

  const namesFile = (line: string): boolean => line.includes(` ${fileOptionOf(line, world())}:`);

  function forgetFile(): void {
    picker.value = '';
    chosen.textContent = '';
  }

  /** Puts the chosen file into the command on the line, or into /verify. For a plain message, the file is just attached. */
  function useFile({ name }: File): void {
    chosen.textContent = `${name} ✕`;
    const typed = input.value.trim();
    if (typed && !typed.startsWith('/')) return input.focus();
    const line = fileOptionOf(typed, world()) ? typed : '/verify';
    const option = fileOptionOf(line, world());
    fill(`${line.replace(new RegExp(` ${option}:\\S*`), '')} ${option}:${name.replace(/[\s:]/g, '_')} `);
  }

  async function send(line: string): Promise<void> {
    const file = picker.files?.[0];
    input.value = '';
    show([]);
    const isCommand = line.trimStart().startsWith('/');
    const { error } = isCommand
      ? await act({ line }, namesFile(line) ? file : undefined)
      : await act({ text: line }, file);
    if (error) input.value ||= line;
    else if (picker.files?.[0] === file) forgetFile();
  }

  /** The suggestion that a key press accepts, if any. */
  function acceptedBy({ key, shiftKey }: KeyboardEvent): Suggestion | undefined {
    if (key === 'Tab' && !shiftKey) return suggestions[Math.max(selected, 0)];
    return key === 'Enter' ? suggestions[selected] : undefined;
  }

  input.oninput = () => void refresh();
  input.onblur = () => show([]);
  input.onkeydown = (event) => {
    const count = suggestions.length;
    const accepted = acceptedBy(event);
    if (accepted) fill(accepted.line);
    else if (event.key === 'ArrowDown' && count > 0) show(suggestions, (selected + 1) % count);
    else if (event.key === 'ArrowUp' && count > 0) show(suggestions, (selected < 1 ? count : selected) - 1);
    else if (event.key === 'Escape') show([]);
    else return;
    event.preventDefault();
  };
  form.onsubmit = (event) => {
    event.preventDefault();
    if (input.value.trim() || picker.value) void send(input.value);
  };
  byId('attach').onclick = () => picker.click();
  chosen.onclick = forgetFile;
  picker.onchange = () => (picker.files?.[0] ? useFile(picker.files[0]) : forgetFile());
  document.addEventListener('click', ({ target }) => {
    if (!(target instanceof HTMLElement) || !target.matches('.command, .example')) return;
    const line = target.textContent;
    const command = commandOf(line, world());
    if (command && target.matches('.command')) return fill(startOf(command));
    if (!namesFile(line)) return void send(line);
    input.value = line;
    picker.click();
  });
}
