// The box beside the form: it has the worker answer a question, and shows the progress and the outcome.
import { shellLine } from '../tools/shell-line.js';
import type { Tool } from '../tools/tool.js';
import { answerView, copyButton, save, shellAdvice } from './answer.js';
import { button, byId, element, fill, type Child } from './dom.js';
import { clearErrors, showError } from './form.js';
import { addressOf, givenOf, withValues, type Question } from './question.js';
import type { Suggestion } from './sentence.js';
import type { Answer, Job, Outcome } from './worker.js';

/** The worker runs this same script. A page that is opened from disk may start a worker from a blob, but not a file. */
function startWorker(): Worker {
  const url = URL.createObjectURL(new Blob([byId('script').textContent], { type: 'text/javascript' }));
  const worker = new Worker(url);
  URL.revokeObjectURL(url);
  return worker;
}

export class Output {
  private worker: Worker | undefined;
  private isBusy = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly follow: (suggestion: Suggestion) => void,
    /** Told the question with its seed, once one has been drawn for it. */
    private readonly onSeedDrawn: (question: Question) => void,
  ) {}

  /** Takes the place of any earlier question, whose answer is dimmed and cannot be used meanwhile. */
  ask(tool: Tool, question: Question, delayMs: number): void {
    this.stop();
    if (delayMs === 0) fill(byId('answer'));
    byId('answer').inert = true;
    const job = { toolName: tool.name, question, isWhole: false };
    const start = (): void =>
      this.run(
        job,
        (outcome) => this.showOutcome(tool, question, outcome),
        () => this.show(button('Run again', () => this.ask(tool, question, 0))),
      );
    this.timer = setTimeout(start, delayMs);
  }

  private run(job: Job, onOutcome: (outcome: Outcome) => void, onCancel?: () => void): void {
    this.stop();
    this.isBusy = true;
    byId('bar').removeAttribute('value');
    byId('progress').hidden = false;
    byId('cancel').onclick = () => {
      this.stop();
      onCancel?.();
      fill(byId('status'), 'Cancelled.');
      byId('output').focus();
    };
    this.worker ??= startWorker();
    this.worker.onmessage = ({ data }: MessageEvent<number | Outcome>) => {
      if (typeof data === 'number') return byId('bar').setAttribute('value', String(data));
      this.isBusy = false;
      this.stop();
      onOutcome(data);
    };
    this.worker.onerror = ({ message }) => {
      this.stop();
      onOutcome({ kind: 'failure', message: message || 'it could not start a worker' });
    };
    this.worker.postMessage(job);
  }

  /** Work is stopped by ending its worker, so that no tool has to check for that. */
  private stop(): void {
    clearTimeout(this.timer);
    byId('progress').hidden = true;
    fill(byId('status'));
    if (!this.isBusy) return;
    this.worker?.terminate();
    this.worker = undefined;
    this.isBusy = false;
  }

  private show(...children: Child[]): void {
    clearErrors();
    fill(byId('spoken'));
    fill(byId('answer'), ...children).inert = false;
    if (document.activeElement === byId('output')) byId('output').scrollIntoView({ block: 'nearest' });
  }

  private showOutcome(tool: Tool, question: Question, outcome: Outcome): void {
    const given = givenOf(tool, question);
    if (outcome.kind === 'answer') return this.showAnswer(tool, withValues(question, outcome.drawn), outcome);
    if (outcome.kind === 'failure')
      return this.show(shellAdvice(`The browser could not finish this (${outcome.message}).`, shellLine(tool, given)));
    const { option, message } = outcome;
    if (!(option in tool.options)) return this.show(element('p', { className: 'caution' }, message));
    const pointer = button(`See the note under “${option}”`, () => byId(`field-${option}`).focus(), 'link');
    this.show(element('p', { className: 'waiting' }, 'No answer yet. ', pointer));
    showError(outcome, !(option in given), (fix) => this.follow({ fix }));
  }

  private showAnswer(tool: Tool, question: Question, answer: Answer): void {
    if (answer.drawn.seed !== undefined) this.onSeedDrawn(question);
    const link = new URL(addressOf(tool, { ...question, withheld: [] }), location.href).href;
    const view = answerView(tool.name, answer, {
      follow: this.follow,
      linkButton:
        !question.file && copyButton(question.withheld.length > 0 ? 'Copy link with my data' : 'Copy link', () => link),
      shellLineTo: (output) => shellLine(tool, { ...givenOf(tool, question), output }),
      saveWhole: () =>
        this.run({ toolName: tool.name, question, isWhole: true }, (outcome) => {
          if (outcome.kind === 'answer') save(outcome.file!.name, outcome.file!.whole!);
          else this.showOutcome(tool, question, outcome);
        }),
    });
    this.show(...view);
    // A screen reader hears the sentences and a short result, and not thousands of symbols.
    const spoken = byId('answer').querySelectorAll('.large, .caption, .notes p');
    fill(byId('spoken'), Array.from(spoken, ({ textContent }) => textContent).join(' '));
  }
}
