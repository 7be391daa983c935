// The menus, the form and the browser's history: everything that decides which question is asked.
import { InputError, type Fix } from '../core/errors.js';
import { readAsPasted } from '../files/pasted.js';
import { fileOptionOf } from '../tools/options.js';
import type { Tool } from '../tools/tool.js';
import { button, byId, element, fill, type Child } from './dom.js';
import { formView } from './form.js';
import { openFile } from './open-file.js';
import { Output } from './output.js';
import {
  EMPTY,
  addressOf,
  hasPrivateData,
  parseAddress,
  pastedOptionOf,
  withValues,
  type Question,
} from './question.js';
import { RECIPES, recipeOf, type Step } from './recipes.js';
import { labelOf, type Suggestion } from './sentence.js';

/** What the page shows at one entry of the history. */
interface View {
  readonly tool: Tool;
  readonly question: Question;
  readonly step?: Step | undefined;
}

/** The pause in typing after which the question is asked. */
const TYPING_MS = 150;

/** An example that names a file cannot run here. */
const examplesOf = ({ examples, options }: Tool): Fix[] =>
  examples.filter((values) => !((fileOptionOf(options) ?? '') in values));

function menuItem(isCurrent: boolean, onclick: () => void, ...label: Child[]): HTMLElement {
  return element('button', { type: 'button', ariaCurrent: String(isCurrent), onclick }, ...label);
}

/** The options that are not folded away. A recipe needs its own and a place for the user's data, and no others. */
function firstOptions({ tool, question, step }: View): Set<string> {
  const { options, mainOptions = Object.keys(options) } = tool;
  const main = mainOptions.filter((name) => !step || options[name]!.type === 'file' || options[name]!.isPasted);
  const file = question.file ? [fileOptionOf(options)!] : [];
  return new Set([...main, ...file, ...Object.keys({ ...step?.values, ...question.typed })]);
}

export class Page {
  private view!: View;
  /**
   * The views in the history, the latest last. An entry's state is only its key here, since a browser writes states to
   * disk. Going back thus finds a file or pasted text again, until the page is closed.
   */
  private readonly views = new Map<unknown, View>();
  private readonly output = new Output(
    (suggestion) => this.follow(suggestion),
    (question) => this.record({ ...this.view, question }),
  );

  constructor(private readonly tools: readonly Tool[]) {}

  start(): void {
    onpopstate = () => this.openAddress();
    byId('form').onsubmit = (event) => event.preventDefault();
    // On a phone the answer is under the form, and the keyboard's Enter is the way to it.
    byId('form').onkeydown = ({ key, target }) => {
      if (key === 'Enter' && target instanceof HTMLInputElement && target.type === 'text') byId('output').focus();
    };
    document.ondragover = (event) => {
      if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
    };
    document.ondrop = (event) => this.receive(event, event.dataTransfer);
    document.onpaste = (event) => this.receive(event, event.clipboardData);
    this.openAddress();
  }

  private openAddress(): void {
    const known = this.views.get(history.state);
    if (known) return this.show(known);
    const { tool, question, warning } = parseAddress(this.tools, location.hash);
    this.show(tool ? { tool, question } : this.viewOf(this.tools.find((tool) => 'pictureFile' in tool)!));
    fill(byId('warning'), warning);
  }

  private record(view: View): void {
    const key: unknown = history.state ?? Math.random();
    this.views.delete(key);
    this.views.set(key, view);
    history.replaceState(key, '', addressOf(view.tool, view.question));
  }

  /** Shows another view, and leaves the present one in the history. */
  private go(view: View, focusId: string): void {
    history.pushState(null, '');
    this.show(view);
    byId(focusId).focus();
  }

  /** A tool, or a step of a recipe, as it was left. The first time, it is filled in with an example. */
  private viewOf(tool: Tool, step?: Step): View {
    const last = [...this.views.values()].findLast((view) => view.tool === tool && view.step === step);
    return last ?? { tool, step, question: withValues(EMPTY, step?.values ?? examplesOf(tool)[0] ?? {}) };
  }

  private toolCalled(name: string): Tool {
    return this.tools.find((tool) => tool.name === name)!;
  }

  private openStep(step: Step): void {
    const { step: from, question: present } = this.view;
    const view = this.viewOf(this.toolCalled(step.toolName), step);
    const shared = from && recipeOf(from) === recipeOf(step) ? from.values : {};
    let { question } = view;
    for (const name of Object.keys(shared).filter((name) => shared[name] === step.values[name]))
      question = withValues(question, { [name]: present.typed[name] }, present.withheld.includes(name));
    this.go({ ...view, question }, 'title');
  }

  private show(view: View): void {
    const { tool, question, step } = (this.view = view);
    const title = step ? recipeOf(step).title : tool.description;
    document.title = `${title} · Shiftbot`;
    fill(byId('title'), title);
    fill(byId('hint'), step?.hint);
    fill(byId('warning'));
    const form = formView(tool, firstOptions(view), question, {
      edit: (name, value, isPasted) => this.edit(name, value, isPasted),
      chooseFile: (file) => this.giveFile(this.view, file),
    });
    fill(byId('form'), ...form);
    this.showMenus();
    this.record(view);
    this.output.ask(tool, question, 0);
  }

  private showMenus(): void {
    const { tool: shown, step } = this.view;
    const recipe = step && recipeOf(step);
    const tools = this.tools.map((tool) => {
      const label = [tool.name, ' ', element('small', {}, tool.description)];
      return menuItem(!step && tool === shown, () => this.go(this.viewOf(tool), 'title'), ...label);
    });
    const recipes = RECIPES.map((each) => menuItem(each === recipe, () => this.openStep(each.steps[0]), each.title));
    const steps = recipe?.steps.map((each) => menuItem(each === step, () => this.openStep(each), each.title));
    const examples = (step ? [] : examplesOf(shown)).map((values) =>
      button(labelOf(values), () => this.go({ tool: shown, question: withValues(EMPTY, values) }, 'output')),
    );
    fill(byId('tools'), ...tools);
    fill(byId('recipes'), ...recipes);
    fill(byId('steps'), ...(steps ?? []));
    fill(byId('examples'), ...examples);
  }

  private edit(name: string, value: string | boolean, isPasted: boolean): void {
    const { tool } = this.view;
    const isPrivate = isPasted || (tool.options[name]!.type === 'text' && hasPrivateData(this.view.question));
    const question = withValues(this.view.question, { [name]: value }, isPrivate);
    // Pasted text takes the place of a file, as a file does of pasted text.
    if (question.file && name === pastedOptionOf(tool))
      return this.go({ ...this.view, question: { ...question, file: undefined } }, `field-${name}`);
    fill(byId('warning'));
    this.view = { ...this.view, question };
    this.output.ask(tool, question, TYPING_MS);
    this.record(this.view);
  }

  private giveFile(view: View, file: File | undefined): void {
    const question = withValues(view.question, { [pastedOptionOf(view.tool) ?? '']: undefined });
    this.go({ ...view, question: { ...question, file } }, file ? 'output' : `field-${fileOptionOf(view.tool.options)}`);
  }

  /** A dropped or pasted file goes to the tool on show if that can take it, and otherwise to the tool that is for files. */
  private receive(event: Event, data: DataTransfer | null): void {
    const file = data?.files[0];
    // Cells that are copied from a spreadsheet come as text, and as a picture of them too.
    if (!file || (file.type.startsWith('image/') && data.types.includes('text/plain'))) return;
    event.preventDefault();
    if (data.files.length > 1) return void fill(byId('warning'), 'Give one file at a time. None of those was read.');
    const { view } = this;
    const field = pastedOptionOf(view.tool);
    if (fileOptionOf(view.tool.options)) return this.giveFile(view, file);
    if (field) return void this.pasteFile(view, field, file);
    const tool = this.tools.find(({ options, argument = '' }) => options[argument]?.type === 'file')!;
    this.giveFile(this.viewOf(tool), file);
  }

  private async pasteFile(view: View, field: string, file: File): Promise<void> {
    try {
      const text = await readAsPasted(await openFile(file), 'Paste only the part that matters.');
      this.go({ ...view, question: withValues(view.question, { [field]: text }, true) }, 'output');
    } catch (error) {
      fill(byId('warning'), error instanceof InputError ? `${file.name} ${error.reason}` : String(error));
    }
  }

  private follow({ fix, toolName }: Suggestion): void {
    const { tool, question } = this.view;
    const isPrivate = hasPrivateData(question);
    if (toolName)
      return this.go({ tool: this.toolCalled(toolName), question: withValues(EMPTY, fix, isPrivate) }, 'title');
    const file = (fileOptionOf(tool.options) ?? '') in fix ? undefined : question.file;
    this.go({ ...this.view, question: { ...withValues(question, fix, isPrivate), file } }, 'output');
  }
}
