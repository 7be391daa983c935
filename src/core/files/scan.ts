// Turns a file's text into a stream of numbers, one for each symbol.
import { graphemes } from '../alphabet.js';
import { InputError, quote } from '../errors.js';
import { withoutInvisible } from '../read/text.js';
import { MAX_K, MAX_N } from '../word.js';
import { splitter, type Layout } from './layout.js';

/** Room for every symbol in several spellings. */
const MAX_SPELLINGS = 4 * MAX_K;
const MAX_TOKEN = 64;
const [UNSEEN, SPACE, BREAK] = [0xffff, 0xfffe, 0xfffd];

/** A line of a word list that does not continue the one before. */
export class BrokenList extends Error {
  constructor(readonly line: number) {
    super(`word ${line} does not follow the one before`);
  }
}

/** Numbers the spellings of a file in the order of their first appearance. */
export class Scanner {
  readonly spellings: string[] = [];
  /** The length of the words, if the file is a list of them. */
  width: number | undefined;
  private readonly ids = new Map<string, number>();
  private readonly ascii = new Uint16Array(128).fill(UNSEEN);
  private readonly separator: RegExp;

  constructor(
    private readonly text: () => AsyncIterable<string>,
    private readonly layout: Layout,
  ) {
    this.separator = splitter(layout.separators);
  }

  /** One pass over the file. A list of words comes out as the linear form of its sequence. */
  scan(): AsyncGenerator<Uint16Array> {
    return this.layout.words ? this.unchain(this.cells()) : this.cells();
  }

  private idOf(spelling: string): number {
    let id = this.ids.get(spelling);
    if (id !== undefined) return id;
    if (this.layout.words && /^[\r\n\u0085\u2028\u2029]$/.test(spelling)) id = BREAK;
    else if (this.separator.test(spelling)) id = this.layout.inline ? BREAK : SPACE;
    else if (/[\p{Cc}\ufffd]/u.test(spelling)) {
      throw new InputError('file', `is not text in UTF-8 or UTF-16: it holds ${quote(spelling)}. Save it as UTF-8.`);
    } else id = this.spellings.push(spelling) - 1;
    if (this.ids.size > MAX_SPELLINGS) throw new InputError('file', `has more than ${MAX_K} different symbols.`);
    this.ids.set(spelling, id);
    return id;
  }

  private async *cells(): AsyncGenerator<Uint16Array> {
    const token = new RegExp(`${this.separator.source.replace('[', '[^')}|[\\r\\n\\u0085\\u2028\\u2029]`, 'g');
    const split = this.layout.tokens ? (text: string): string[] => text.match(token) ?? [] : graphemes;
    const { from, to } = this.layout;
    let read = 0;
    let held = '';
    for await (const chunk of this.text()) {
      const text = held + chunk.slice(Math.max(from - read, 0), Math.max(to - read, 0));
      read += chunk.length;
      // The last symbol may go on in the next chunk.
      if (!this.layout.tokens && !/[^\0-~]/.test(text)) {
        held = text.slice(-1);
        yield this.fromAscii(text.slice(0, -1));
        continue;
      }
      const joiner = text.endsWith('\u200d') ? '\u200d' : '';
      const visible = withoutInvisible(text);
      const spellings = split(visible);
      held = (visible.endsWith(spellings.at(-1) ?? '') ? (spellings.pop() ?? '') : '') + joiner;
      if (held.length > MAX_TOKEN) throw new InputError('file', `has ${quote(held)} where one symbol should be.`);
      yield this.fromSpellings(spellings);
    }
    yield this.fromSpellings(split(withoutInvisible(held)));
  }

  private fromAscii(text: string): Uint16Array {
    const cells = new Uint16Array(text.length);
    let size = 0;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      let id = this.ascii[code]!;
      if (id === UNSEEN) id = this.ascii[code] = this.idOf(text[i]!);
      if (id !== SPACE) cells[size++] = id;
    }
    return cells.subarray(0, size);
  }

  private fromSpellings(spellings: readonly string[]): Uint16Array {
    const cells = new Uint16Array(spellings.length);
    let size = 0;
    for (const spelling of spellings) {
      const id = this.idOf(spelling);
      if (id !== SPACE) cells[size++] = id;
    }
    return cells.subarray(0, size);
  }

  private async *unchain(chunks: AsyncIterable<Uint16Array>): AsyncGenerator<Uint16Array> {
    let [before, line] = [[] as number[], [] as number[]];
    let count = 0;
    const take = (cells: Uint16Array): Uint16Array => {
      const added: number[] = [];
      for (const id of cells) {
        if (id !== BREAK) {
          if (line.push(id) > MAX_N) throw new BrokenList(count + 1);
        } else if (line.length > 0) {
          if (this.layout.words === 'backward') line.reverse();
          const n = (this.width ??= line.length);
          if (++count === 1) added.push(...line);
          else if (line.length === n && line.every((id, i) => i === n - 1 || id === before[i + 1]))
            added.push(line[n - 1]!);
          else throw new BrokenList(count);
          [before, line] = [line, []];
        }
      }
      return Uint16Array.from(added);
    };
    for await (const cells of chunks) yield take(cells);
    yield take(Uint16Array.of(BREAK));
  }
}
