// Turns a stream of text into one byte for each symbol.
import { graphemes } from '../../core/alphabet.js';
import { InputError, quote } from '../../core/errors.js';
import { pause } from '../../core/work.js';
import { SPACE, asciiTranslator } from './ascii.js';
import { chunksOf, type ByteSource } from '../decode.js';
import type { Encode } from '../reading.js';

const MAX_TOKEN = 64;

export interface Spacing {
  /** What stands between symbols, besides white space. */
  readonly separators: string;
  /** Whether a symbol is all that stands between two separators, or one character. */
  readonly tokens: boolean;
}

/** Cuts text at white space and separators. */
export function splitter(separators: string): (text: string) => string[] {
  const piece = new RegExp(`[^\\s\\u0085\\u001a${separators.replace(/[\\\]^-]/g, '\\$&')}]+`, 'g');
  return (text) => text.match(piece) ?? [];
}

/** Remembers each spelling's code. */
export function cached(encode: Encode): Encode {
  const codes = new Map<string, number>();
  return (spelling) => {
    let code = codes.get(spelling);
    if (code === undefined) codes.set(spelling, (code = encode(spelling)));
    return code;
  };
}

function encodeAll(spellings: readonly string[], codeOf: Encode): Uint8Array {
  const codes = new Uint8Array(spellings.length);
  let size = 0;
  for (const spelling of spellings) {
    const code = codeOf(spelling);
    if (code !== SPACE) codes[size++] = code;
  }
  return codes.subarray(0, size);
}

/** One pass over a text. `plain` is the file's own. The last symbol of a chunk may go on in the next, and is held back. */
export async function* scan(
  source: ByteSource,
  { separators, tokens }: Spacing,
  plain: (text: string) => string,
  encode: Encode,
): AsyncGenerator<Uint8Array> {
  const piecesOf = splitter(separators);
  const codeOf = cached((spelling) => (piecesOf(spelling)[0] === spelling ? encode(spelling) : SPACE));
  const split = tokens ? piecesOf : graphemes;
  const decoder = new TextDecoder();
  let translate = tokens ? undefined : asciiTranslator(codeOf);
  let held = ' ';
  for await (const bytes of chunksOf(source)) {
    await pause();
    const codes = translate?.(held.charCodeAt(0), bytes);
    if (codes) {
      held = String.fromCharCode(bytes.at(-1)!);
      yield codes;
      continue;
    }
    translate = undefined;
    const text = held + decoder.decode(bytes, { stream: true });
    const visible = plain(text);
    const spellings = split(visible);
    held = visible.endsWith(spellings.at(-1) ?? '') ? (spellings.pop() ?? '') : '';
    if (text.endsWith('\u200d')) held += '\u200d';
    if (held.length > MAX_TOKEN) throw new InputError('file', `has ${quote(held)} where one symbol should be.`);
    yield encodeAll(spellings, codeOf);
  }
  yield encodeAll(split(plain(held + decoder.decode())), codeOf);
}
