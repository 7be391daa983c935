// A tool writes its sentences as strings. Here they become spans, so that no text is ever read as markup.
import type { Fix } from '../core/errors.js';
import { shorten } from '../core/formats/phrases.js';
import type { Style } from '../tools/tool.js';

/** Options to try: a change to the question or, with a tool's name, a new question for that tool. */
export interface Suggestion {
  readonly fix: Fix;
  readonly toolName?: string;
}

export type Span = string | { readonly code: string } | { readonly stress: Sentence } | Suggestion;
export type Sentence = readonly Span[];

const MAX_VALUE_SHOWN = 40;

/** Options as the form shows them: "times = 2, alternating, without seed". */
export function labelOf(fix: Fix): string {
  const labels = Object.entries(fix).map(([name, value]) => {
    if (value === undefined || value === false) return `without ${name}`;
    return value === true ? name : `${name} = ${shorten(String(value), MAX_VALUE_SHOWN)}`;
  });
  return labels.join(', ');
}

/** The style leaves a numbered placeholder for each span, between two noncharacters, and `split` puts the spans back. */
export function spanStyle(isOffered: (fix: Fix) => boolean): { style: Style; split: (text: string) => Sentence } {
  const spans: Span[] = [];
  const placeholder = (span: Span): string => `\ufdd0${spans.push(span) - 1}\ufdd1`;
  const split = (text: string): Sentence =>
    text.split(/\ufdd0(\d+)\ufdd1/).map((piece, i) => (i % 2 === 0 ? piece : (spans[Number(piece)] ?? piece)));
  const style: Style = {
    show: (code) => placeholder({ code }),
    stress: (words) => placeholder({ stress: split(words) }),
    options: (fix) => placeholder(isOffered(fix) ? { fix } : { code: labelOf(fix) }),
    command: ({ name }, fix) => placeholder({ fix, toolName: name }),
  };
  return { style, split };
}
