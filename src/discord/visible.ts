// What a reader sees of text that is written in Discord's markdown.
import { SimpleMarkdown, rules } from 'discord-markdown-parser';
import { withoutColours } from '../core/parse/text.js';

export interface Visible {
  /** The ordinary text, and then each line of heading or small print. They have no markup, mentions or web addresses. */
  readonly texts: readonly string[];
  /** The content of each code block. */
  readonly blocks: readonly string[];
  /** The content of each code span that is not just a part of a word. */
  readonly spans: readonly string[];
}

type Rule = (typeof rules)[string];

interface Node {
  readonly type: string;
  readonly content?: string | readonly Node[];
  readonly name?: string;
  readonly lang?: string;
  readonly isHeading?: boolean;
}

const MENTIONS = ['user', 'role', 'everyone', 'here'];
const LINE_MARKER = /^ *(#{1,3}|-#|[-*]|\d{1,9}\.) +(?=\S)/;
/** As in `- + + -`, whose first symbol Discord turns into a bullet. */
const MARKER_AS_SYMBOL = /^(\S)(?=.* \1)(?: \S)+ *(?:\n|$)/;

/** What starts a heading, small print or an item of a list. The parser has no lists, and misses a heading after a quote. */
const lineMarker: Rule = {
  order: rules.heading!.order - 1,
  match: (source, _, previous) =>
    /^$|\n$/.test(previous) && !MARKER_AS_SYMBOL.test(source) ? LINE_MARKER.exec(source) : null,
  parse: ([, marker]) => ({ isHeading: marker!.includes('#') }),
};

/** `[label](https://…)`. The parser's own rule takes seconds on a message full of brackets. */
const maskedLink: Rule = {
  order: rules.url!.order,
  match: (source) => /^\[([^[\]\n]+)\]\(<?https?:\/\/[^\s()]+(?: "[^"\n]*")?\)/.exec(source),
  parse: ([, label], parse, state) => ({ content: parse(label!, state) }),
};

const parse = SimpleMarkdown.parserFor({ ...rules, heading: lineMarker, subtext: lineMarker, maskedLink });

/** The nodes that hold no others, in order. Text that is struck out stays in one piece. */
function leavesOf(nodes: readonly Node[]): Node[] {
  return nodes.flatMap((node) => {
    const { type, content } = node;
    if (type === 'url' || type === 'autolink') return [];
    if (typeof content !== 'object') return node;
    return type === 'strikethrough' ? { type, content: leavesOf(content).map(textOf).join('') } : leavesOf(content);
  });
}

function textOf({ type, content, name = '', lang }: Node): string {
  if (type === 'br') return '\n';
  if (type === 'twemoji') return name;
  // A server's own emoji is a picture, for which its name stands.
  if (type === 'emoji') return ` ${name} `;
  if (typeof content !== 'string') return '';
  return lang === 'ansi' ? withoutColours(content) : content;
}

/** Joins the pieces into the ordinary text, and each line of heading or small print. */
function textsOf(leaves: readonly Node[], pieces: readonly string[]): string[] {
  const texts = [''];
  let isInHeading = false;
  leaves.forEach(({ type, isHeading }, i) => {
    if (isHeading) texts.push('');
    isInHeading = isHeading ?? (isInHeading && type !== 'br');
    // People address someone as "@name: …".
    const piece = MENTIONS.includes(leaves[i - 1]?.type ?? '') ? pieces[i]!.replace(/^[:,]/, '') : pieces[i]!;
    texts[isInHeading ? texts.length - 1 : 0] += piece;
  });
  return texts.flatMap((text) => text.trim() || []);
}

export function visibleIn(markdown: string): Visible {
  const leaves = leavesOf(parse(markdown, { inline: true }));
  const pieces = leaves.map(textOf);
  const standsApart = (i: number, type: string): boolean =>
    leaves[i]!.type === type && !/\w$/.test(pieces[i - 1] ?? '') && !/^\w/.test(pieces[i + 1] ?? '');
  // In "~~0101~~ 0011" the writer has taken the first word back.
  const standing = textsOf(
    leaves,
    pieces.map((piece, i) => (standsApart(i, 'strikethrough') ? '' : piece)),
  );
  return {
    texts: standing.length > 0 ? standing : textsOf(leaves, pieces),
    blocks: pieces.filter((_, i) => leaves[i]!.type === 'codeBlock'),
    spans: pieces.filter((_, i) => standsApart(i, 'inlineCode')),
  };
}

/** Text in a place where Discord shows markdown as it was typed, such as a poll. */
export const verbatim = (text: string): Visible => ({ texts: text.trim() ? [text.trim()] : [], blocks: [], spans: [] });
