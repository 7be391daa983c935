// Works out, from the start of a file, how its symbols are written.
import { graphemes, separatorOf, type Alphabet } from '../alphabet.js';
import { BRACKETS, QUOTES, withoutInvisible } from '../read/text.js';
import type { Direction } from '../slice.js';
import { MAX_K } from '../word.js';

export interface Layout {
  /** The characters taken up by titles, comments and a `name =` before the symbols. */
  readonly skip: number;
  /** What stands between symbols, besides white space. */
  readonly separators: string;
  /** Whether a symbol is all that stands between two separators, or one character. */
  readonly tokens: boolean;
  /** Set if each line is a word that overlaps the one before. */
  readonly words?: Direction;
}

const LINE = /[^\r\n\u0085\u2028\u2029]*(?:\r\n|[\r\n\u0085\u2028\u2029]|$)/g;
const COMMENT = /^\s*(?:$|#|\/\/|>|;|%|--)/;
const LABEL = /^\s*(?:\{\s*)?(?:["']?[a-z_][\w ]{0,40}["']? ?[:=]\s*)?(?:b(?=['"])|(?:np\.)?array(?=\())?/i;
const NUMBER = /^-?(?:0|[1-9]\d{0,2})$/;

const linesOf = (text: string): string[] => text.match(LINE) ?? [];

export function splitter(separators: string): RegExp {
  return new RegExp(`[\\s\\u0085\\u001a${separators.replace(/[\\\]^-]/g, '\\$&')}]+`);
}

/** Prose is told from data by its shape, and by characters that the rest of the file does not use. */
function isTitle(line: string, body: ReadonlySet<string>, bodyHasLetters: boolean): boolean {
  const text = line.trim();
  if (!/\p{L}/u.test(text) || Array.from(text).every((char) => body.has(char))) return false;
  const isPhrase = /[=:]|\p{L}{2}\S{0,80}\s|\s\S{0,80}\p{L}{2}|B\(/u.test(text);
  const isHeading = bodyHasLetters ? /^\P{L}*\p{Lu}\p{Ll}{3,40}\P{L}*$/u.test(text) : !/\d/.test(text);
  return isPhrase || isHeading || (text.length < 40 && /^\p{Ll}{4,}$/u.test(text) && new Set(text).size > 3);
}

function headerLength(head: string): number {
  const lines = linesOf(head.trimEnd()).filter(Boolean);
  const plain = lines.filter((line) => !COMMENT.test(line));
  const body = new Set(
    plain
      .slice(plain.length >> 1)
      .map((line) => line.trim())
      .join(''),
  );
  const hasLetters = [...body].some((char) => /\p{L}/u.test(char));
  let length = 0;
  for (const line of lines.slice(0, -1)) {
    const label = LABEL.exec(line)![0];
    const opensList = /[:=]/.test(label) && /^[[("']/.test(line.slice(label.length));
    const isRule = length > 0 && /^(?:[-=_*]{3,}|[,;]+)\s*$/.test(line);
    if (!COMMENT.test(line) && !isRule && (opensList || !isTitle(line, body, hasLetters))) break;
    length += line.length;
  }
  return length + LABEL.exec(head.slice(length))![0].length;
}

/** A dash, bar or the like separates if it stands alone between letters or digits, and often. */
function joiners(body: string): string {
  const isJoiner = (mark: string): boolean => {
    const parts = body.split(mark);
    const isInner = (part: string, i: number): boolean => i === parts.length - 1 || /[\da-z] ?$/i.test(part.slice(-2));
    return parts.length * 12 > body.length && parts.length > 1 && parts.every(isInner);
  };
  return ['-', '|', '_', '/', ':'].filter(isJoiner).join('');
}

function looksLikeTokens(lines: readonly string[][], k: number | undefined): boolean {
  const tokens = lines.flat();
  const distinct = new Set(tokens);
  if ((k !== undefined && k <= 10 && tokens.every((token) => /^\d+$/.test(token))) || distinct.size > MAX_K + 1)
    return false;
  if (tokens.every((token) => token.length === 1)) return false;
  const repeats = distinct.size * 2 <= tokens.length;
  // A few cells of a list may be spoilt, and are then reported as such.
  const areNumbers =
    tokens.filter((token) => !NUMBER.test(token) || Number(token) >= MAX_K).length * 50 < tokens.length;
  if (areNumbers) return repeats || lines.some((line) => line.length > 1);
  return repeats && tokens.every((token) => !/^\d+$/.test(token) && token.length <= 16);
}

function overlap(lines: readonly string[][]): Direction | undefined {
  const width = lines[0]?.length ?? 0;
  if (width < 2) return undefined;
  const follows = (a: string[], b: string[]): boolean =>
    a.length === width && a.slice(1).join(' ') === b.slice(0, -1).join(' ') && b.length === width;
  const share = (test: typeof follows): number =>
    lines.slice(1).filter((line, i) => test(lines[i]!, line)).length / (lines.length - 1);
  const [forward, backward] = [share(follows), share((a, b) => follows(b, a))];
  return Math.max(forward, backward) <= 0.6 ? undefined : forward >= backward ? 'forward' : 'backward';
}

/** The ways to read a file that starts with `head`, the likeliest first. */
export function layoutsOf(head: string, k: number | undefined, alphabet: Alphabet | undefined): Layout[] {
  const used = alphabet?.join('') ?? '';
  const layouts = [headerLength(head), 0].flatMap((skip) => {
    const body = withoutInvisible(head.slice(skip));
    const usual = Array.from(`,;，${QUOTES}${BRACKETS}${joiners(body)}`).filter((char) => !used.includes(char));
    // With no alphabet given, even a quote or a bracket may turn out to be a symbol.
    const mayBeSymbols = !alphabet && usual.some((char) => char !== ',' && body.includes(char));
    return [usual.join(''), ...(mayBeSymbols ? [','] : [])].flatMap((separators) => {
      const pattern = splitter(separators);
      const lines = linesOf(body)
        .map((line) => line.split(pattern).filter(Boolean))
        .filter((line) => line.length > 0);
      const likely = alphabet ? separatorOf(alphabet) !== '' : looksLikeTokens(lines, k);
      return (alphabet || lines.flat().length < 2 ? [likely] : [likely, !likely]).flatMap((tokens): Layout[] => {
        const words =
          lines.length > 2 && overlap(lines.slice(0, 200).map((line) => (tokens ? line : line.flatMap(graphemes))));
        return [...(words ? [{ skip, separators, tokens, words }] : []), { skip, separators, tokens }];
      });
    });
  });
  return [...new Map(layouts.map((layout) => [JSON.stringify(layout), layout])).values()];
}
