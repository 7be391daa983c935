// Tells the titles, comments and labels round a file's symbols from the symbols themselves.

const LINE = /[^\r\n\u0085\u2028\u2029]*(?:\r\n|[\r\n\u0085\u2028\u2029]|$)/g;
const COMMENT = /^\s*(?:$|#|\/\/|>|;|%|--)/;
/** `seq = `, `B(2, 4): `, `{"n": 4, "seq": `, and what Python prints before a list or bytes. */
const LABEL = /^(?:(?=[^\r\n:=]{0,60}\p{L})[^\r\n]{1,120}[:=])?\s*(?:b(?=['"])|(?:np\.)?array(?=\())?/u;
const KINDS = [/\d/, /\p{Ll}/u, /\p{Lu}/u, /\S\s+\S/];

export const linesOf = (text: string): string[] => (text.match(LINE) ?? []).filter(Boolean);
const labelOf = (line: string): string => LABEL.exec(line)![0];

/** A line's label, and the kinds of character after it. */
function keyOf(line: string): string {
  const label = labelOf(line);
  const rest = line.slice(label.length);
  return label.trim() + KINDS.map((kind) => Number(kind.test(rest))).join('');
}

/** The kind of line that repeats its characters most is taken to hold the symbols. */
function dataIn(lines: readonly string[]): { key: string; characters: Set<string> } {
  const groups = new Map<string, string>();
  for (const line of lines.filter((line) => !COMMENT.test(line))) {
    const key = keyOf(line);
    groups.set(key, (groups.get(key) ?? '') + line.slice(labelOf(line).length).trim());
  }
  const scored = [...groups].map(([key, text]) => ({
    key,
    characters: new Set(text),
    score: text.length / (new Set(text).size || 1),
  }));
  return scored.sort((a, b) => b.score - a.score)[0] ?? { key: '', characters: new Set() };
}

/** How many characters at the start of `head`, and at the end of `tail`, are not symbols. */
export function marginsOf(head: string, tail: string): { before: number; after: number } {
  const lines = linesOf(head);
  const { key, characters } = dataIn(lines);
  if (characters.size === 0) return { before: 0, after: 0 };
  const hasLetters = [...characters].some((char) => /\p{L}/u.test(char));

  /** Prose is told by its shape, and by characters that the symbols do not use. */
  const isProse = (line: string): boolean => {
    const text = line.trim();
    if (COMMENT.test(line) || /^(?:[-=_*]{3,}|(?:""|[,;])+|[{}])$/.test(text)) return true;
    if (/[:=]\s*[[(]$/.test(text) || !/\p{L}/u.test(text)) return false;
    if (/[:=]/.test(labelOf(line))) return keyOf(line) !== key;
    if (Array.from(text).every((char) => characters.has(char))) return false;
    const isPhrase = /\p{L}{2}\S{0,80}\s|\s\S{0,80}\p{L}{2}|B\(/u.test(text);
    const isHeading = hasLetters ? /^\P{L}*\p{Lu}\p{Ll}{3,40}\P{L}*$/u.test(text) : !/\d/.test(text);
    return (isPhrase && keyOf(line) !== key) || isHeading;
  };
  const margin = (from: readonly string[]): number =>
    from
      .slice(
        0,
        Math.max(
          from.findIndex((line) => !isProse(line)),
          0,
        ),
      )
      .join('').length;
  const before = margin(lines);
  return { before: before + labelOf(head.slice(before)).length, after: margin(linesOf(tail).reverse()) };
}
