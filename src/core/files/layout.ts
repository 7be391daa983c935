// Works out, from the start of a file, how its symbols are written.
import { graphemes, separatorOf, type Alphabet } from '../alphabet.js';
import { BRACKETS, QUOTES, withoutInvisible } from '../read/text.js';
import type { Direction } from '../slice.js';
import { MAX_K, MAX_N } from '../word.js';
import { linesOf, marginsOf } from './margins.js';

/** Both ends of a file's text, and its length. */
interface Sample {
  readonly head: string;
  readonly tail: string;
  readonly length: number;
}

export interface Layout {
  /** The part of the text that holds the symbols. */
  readonly from: number;
  readonly to: number;
  /** Whether that leaves out a title, comment or label. */
  readonly hasMargins: boolean;
  /** What stands between symbols, besides white space. */
  readonly separators: string;
  /** Whether a symbol is all that stands between two separators, or one character. */
  readonly tokens: boolean;
  /** Set if the file lists words, each of which overlaps the one before. */
  readonly words?: Direction;
  /** Whether separators end those words, and not only line ends. */
  readonly inline?: boolean;
}

const WORDS_SAMPLED = 200;
const NUMBER = /^-?(?:0|[1-9]\d{0,2})$/;

export function splitter(separators: string): RegExp {
  return new RegExp(`[\\s\\u0085\\u001a${separators.replace(/[\\\]^-]/g, '\\$&')}]+`);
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
  if (width < 2 || lines.length < 4) return undefined;
  const follows = (a: string[], b: string[]): boolean =>
    a.length === width && a.slice(1).join(' ') === b.slice(0, -1).join(' ') && b.length === width;
  const share = (test: typeof follows): number =>
    lines.slice(1).filter((line, i) => test(lines[i]!, line)).length / (lines.length - 1);
  const [forward, backward] = [share(follows), share((a, b) => follows(b, a))];
  return Math.max(forward, backward) <= 0.6 ? undefined : forward >= backward ? 'forward' : 'backward';
}

type Style = Omit<Layout, 'from' | 'to' | 'hasMargins'>;

function stylesOf(body: string, separators: string, k: number | undefined, alphabet: Alphabet | undefined): Style[] {
  const pattern = splitter(separators);
  const lines = linesOf(body)
    .map((line) => line.split(pattern).filter(Boolean))
    .filter((line) => line.length > 0);
  const all = lines.flat();
  const likely = alphabet ? separatorOf(alphabet) !== '' : looksLikeTokens(lines, k);
  const spell = (parts: readonly string[]): string[] => graphemes(parts.join('').slice(0, 2 * MAX_N));
  const inline =
    !likely && all.length > lines.length && overlap(all.slice(0, WORDS_SAMPLED).map((token) => spell([token])));
  const others = (alphabet || all.length < 2 ? [likely] : [likely, !likely]).flatMap((tokens): Style[] => {
    const words = overlap(lines.slice(0, WORDS_SAMPLED).map((line) => (tokens ? line : spell(line))));
    return [...(words ? [{ separators, tokens, words }] : []), { separators, tokens }];
  });
  return inline ? [{ separators, tokens: false, words: inline, inline: true }, ...others] : others;
}

/** The ways to read a file, the likeliest first. */
export function layoutsOf(
  { head, tail, length }: Sample,
  k: number | undefined,
  alphabet: Alphabet | undefined,
): Layout[] {
  const used = alphabet?.join('') ?? '';
  const { before, after } = marginsOf(head, tail);
  // Programs often print n and k, or the length, on a line of their own.
  const counts = /^\d{1,10}(?: \d{1,3})?[\r\n]+(?=[^\r\n]{8})/.exec(head)?.[0].length ?? before;
  const parts = new Map(
    [
      [before, after],
      [0, 0],
      [counts, after],
    ].map((part) => [String(part), part as [number, number]]),
  );
  return [...parts.values()].flatMap(([from, cut]) => {
    const to = length - cut;
    const hasMargins = (head.slice(0, from) + tail.slice(tail.length - cut)).trim() !== '';
    const body = withoutInvisible(head.slice(from, to));
    const usual = Array.from(`,;${QUOTES}${BRACKETS}${joiners(body)}，`).filter((char) => !used.includes(char));
    // With no alphabet given, even a quote or a bracket may turn out to be a symbol.
    const mayBeSymbols = !alphabet && usual.some((char) => char !== ',' && body.includes(char));
    const styles = [usual.join(''), ...(mayBeSymbols ? [','] : [])].flatMap((separators) =>
      stylesOf(body, separators, k, alphabet),
    );
    return styles.map((style) => ({ ...style, from, to, hasMargins }));
  });
}
