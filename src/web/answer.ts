// An answer on the page, with the buttons that copy and save it.
import { isSafeToPaste } from '../tools/shell-line.js';
import type { PictureFile } from '../tools/tool.js';
import { formatSize } from '../tools/units.js';
import { button, byId, element, fill, type Child } from './dom.js';
import { labelOf, type Sentence, type Suggestion } from './sentence.js';
import type { Answer, TextFile } from './worker.js';

export interface AnswerActions {
  readonly follow: (suggestion: Suggestion) => void;
  /** Makes all of a file of which the answer has only the start, and saves it. */
  readonly saveWhole: () => void;
  /** The shell command that writes the answer to a file of this name. */
  readonly shellLineTo: (fileName: string) => string;
  readonly linkButton: Child;
}

/** A file is held in memory until it is saved. This allows n=28 with k=2. */
const MAX_FILE_BYTES = 300e6;
/** A result of up to this many characters a line is set in large type. */
const MAX_LARGE = 28;
/** How long a saved file's blob is kept, since nothing says when the browser has read it. */
const SAVING_MS = 60_000;

export function save(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), SAVING_MS);
}

export function copyButton(label: string, text: () => string | Promise<string>): HTMLElement {
  return button(label, async () => {
    try {
      await navigator.clipboard.writeText(await text());
      fill(byId('status'), 'Copied.');
    } catch {
      fill(byId('status'), 'This browser does not let the page copy.');
    }
  });
}

/** Says what the browser cannot do, and gives the shell command for it, if that is safe to paste. */
export function shellAdvice(problem: string, line: string): HTMLElement {
  const command = isSafeToPaste(line, navigator.userAgent.includes('Windows'))
    ? [
        element('p', {}, 'At a shell, the command is:'),
        element('pre', {}, line),
        copyButton('Copy command', () => line),
      ]
    : [element('p', {}, 'Give the same options to shiftbot at a shell.')];
  return element('div', { className: 'caution' }, element('p', {}, problem), ...command);
}

function spansOf(sentence: Sentence, actions: AnswerActions): Child[] {
  return sentence.map((span) => {
    if (typeof span === 'string') return span;
    if ('code' in span) return element('code', {}, span.code);
    if ('stress' in span) return element('strong', {}, ...spansOf(span.stress, actions));
    const label = labelOf(span.fix);
    return button(span.toolName ? `${span.toolName} with ${label}` : label, () => actions.follow(span), 'fix');
  });
}

function symbolsView(text: string): HTMLElement {
  const lines = text.trimEnd().split('\n');
  const isShort = lines.length <= 4 && lines.every((line) => line.length <= MAX_LARGE);
  // The box may scroll, which a keyboard can do only if the box takes the focus.
  return element('pre', { className: isShort ? 'result large' : 'result', tabIndex: 0 }, text);
}

/** What an answer shows above its sentences, and the buttons under them. */
type Parts = [shown: Child[], buttons: Child[]];

function pictureParts({ name, svg, description }: PictureFile): Parts {
  const image = element('img', { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: description });
  return [[image], [button('Save as SVG', () => save(`${name}.svg`, new Blob([svg])), 'primary')]];
}

function fileParts({ name, count, size, preview, whole }: TextFile, actions: AnswerActions): Parts {
  const caption = element('p', { className: 'caption' }, `${count}, ${whole ? '' : 'about '}${formatSize(size)}`);
  if (size > MAX_FILE_BYTES) {
    const advice = shellAdvice(
      'That is too large for a browser, so only its start is shown.',
      actions.shellLineTo(name),
    );
    return [[caption, advice, symbolsView(preview)], []];
  }
  const label = name.endsWith('.csv') ? 'Save as CSV' : 'Save as text';
  const saveButton = button(label, whole ? () => save(name, whole) : actions.saveWhole, 'primary');
  // The file ends with a newline, which would be in the way where one line is pasted.
  const copy = whole && copyButton('Copy', async () => (await whole.text()).replace(/\n$/, ''));
  return [
    [caption, symbolsView(preview)],
    [saveButton, copy],
  ];
}

function textParts(name: string, text: string, isProse: boolean): Parts {
  if (text === '') return [[], []];
  const saveButton = button('Save as text', () => save(`${name}.txt`, new Blob([text, '\n'])));
  return [[!isProse && symbolsView(text)], [copyButton('Copy', () => text), saveButton]];
}

export function answerView(toolName: string, answer: Answer, actions: AnswerActions): Child[] {
  const { result, notes, isProse, isNo, file, picture } = answer;
  const paragraph = (sentence: Sentence): HTMLElement => element('p', {}, ...spansOf(sentence, actions));
  const lines = result.map(paragraph);
  const sentences = [...(isProse ? lines : []), ...notes.map(paragraph)];
  if (isProse || isNo) sentences[0]?.classList.add('verdict', isNo ? 'no' : 'yes');
  const [shown, buttons] =
    (picture && pictureParts(picture)) ??
    (file && fileParts(file, actions)) ??
    textParts(toolName, lines.map(({ textContent }) => textContent).join('\n'), isProse);
  return [
    ...shown,
    element('div', { className: 'notes' }, ...sentences),
    element('div', { className: 'buttons' }, ...buttons, actions.linkButton),
  ];
}
