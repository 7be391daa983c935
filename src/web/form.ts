// A tool's form, made from its options.
import type { Fix } from '../core/errors.js';
import type { Option } from '../tools/options.js';
import type { Tool } from '../tools/tool.js';
import { formatSize } from '../tools/units.js';
import { button, byId, element, fill, type Child } from './dom.js';
import type { Question } from './question.js';
import { labelOf } from './sentence.js';
import type { Refusal } from './worker.js';

interface FormActions {
  readonly edit: (name: string, value: string | boolean, isPasted: boolean) => void;
  readonly chooseFile: (file: File | undefined) => void;
}

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** A browser must not remember what is typed, correct it, or send it to a spelling service. */
const VERBATIM = { autocomplete: 'off', autocapitalize: 'off', spellcheck: false } as const;

/** A phone's keyboard pastes by typing the whole text at once. It types a word at once too, but seldom one this long. */
const MAX_TYPED_AT_ONCE = 16;

const isPaste = ({ inputType, data }: InputEvent): boolean =>
  /^insertFrom(Paste|Drop)/.test(inputType) || (data?.length ?? 0) > MAX_TYPED_AT_ONCE;

function controlFor({ type, choices, isPasted }: Option<unknown>, value: string): Control {
  if (type === 'file') return element('input', { type: 'file' });
  if (type === 'flag') return element('input', { type: 'checkbox', checked: value !== '' });
  if (isPasted) return element('textarea', { ...VERBATIM, value, rows: 5 });
  if (!choices) return element('input', { ...VERBATIM, value, inputMode: type === 'integer' ? 'numeric' : 'text' });
  // A link may have a value that is none of the choices. It is shown, so that its error makes sense.
  const listed = value && !choices.some(({ name }) => name === value) ? [...choices, { name: value }] : choices;
  const items = listed.map(({ name, summary }) =>
    element('option', { value: name, selected: name === value }, summary ? `${name}: ${summary}` : name),
  );
  return element('select', {}, element('option', { value: '' }, 'default'), ...items);
}

function dropZone(input: HTMLInputElement, file: File | undefined, { chooseFile }: FormActions): HTMLElement {
  input.onchange = () => input.files?.[0] && chooseFile(input.files[0]);
  const words = file ? `${file.name} (${formatSize(file.size)})` : 'Choose a file, or drop one here';
  const remove = file && button('Remove', () => chooseFile(undefined));
  return element('div', { className: 'drop' }, input, element('span', { onclick: () => input.click() }, words), remove);
}

function fieldFor(name: string, option: Option<unknown>, question: Question, actions: FormActions): HTMLElement {
  const { type, description, suggestions } = option;
  const control = controlFor(option, question.typed[name] ?? '');
  control.id = `field-${name}`;
  control.setAttribute('aria-describedby', `help-${name} error-${name}`);
  if (suggestions) control.setAttribute('list', `list-${name}`);
  if (type !== 'file') {
    control.oninput = (event) => {
      const isPasted = option.isPasted === true || isPaste(event);
      actions.edit(name, type === 'flag' ? (control as HTMLInputElement).checked : control.value, isPasted);
    };
  }
  const offered = Array.from(suggestions ?? [], ([label, value]) => element('option', { label, value }));
  return element(
    'div',
    { className: `field ${type}` },
    element('label', { htmlFor: control.id }, name),
    type === 'file' ? dropZone(control as HTMLInputElement, question.file, actions) : control,
    suggestions && element('datalist', { id: `list-${name}` }, ...offered),
    element('p', { id: `help-${name}`, className: 'help' }, description),
    element('div', { id: `error-${name}`, className: 'error', ariaLive: 'polite' }),
  );
}

/** The fields of the options in `first`, and then the others, folded away. */
export function formView(tool: Tool, first: ReadonlySet<string>, question: Question, actions: FormActions): Child[] {
  const fields = (names: readonly string[]): HTMLElement =>
    element(
      'div',
      { className: 'fields' },
      ...names.map((name) => fieldFor(name, tool.options[name]!, question, actions)),
    );
  const others = Object.keys(tool.options).filter((name) => !first.has(name));
  return [
    fields([...first]),
    others.length > 0 && element('details', {}, element('summary', {}, 'More options'), fields(others)),
  ];
}

export function clearErrors(): void {
  for (const error of document.querySelectorAll('.error')) fill(error);
  for (const control of document.querySelectorAll('[aria-invalid]')) control.ariaInvalid = null;
}

/** Puts a refusal by its field. An empty field is only asked for, and not marked as wrong. */
export function showError({ option, message, fix }: Refusal, isEmpty: boolean, applyFix: (fix: Fix) => void): void {
  const control = byId(`field-${option}`);
  control.ariaInvalid = String(!isEmpty);
  control.closest('details')?.toggleAttribute('open', true);
  const suggestion = fix && button(`Try ${labelOf(fix)}`, () => applyFix(fix), 'fix');
  fill(byId(`error-${option}`), element('p', {}, message), suggestion);
}
