// The core's part of the package's public API.
import { readOutput, type GenerateOptions } from './parse/options.js';
import { render } from './formats/index.js';

export { indexAt } from './orders/fkm/access.js';
export { defaultAlphabet, formatWord, type Alphabet } from './alphabet.js';
export { InputError } from './errors.js';
export { bestMove, makeMove, resultOf, startPlay, turnOf, verdictOf, wordOf } from './game/play.js';
export type { Move, Play, Result, Side } from './game/play.js';
export { parseAlphabet } from './parse/alphabet.js';
export { parseNumber } from './parse/number.js';
export { parseWord, type ParsedWord } from './parse/word.js';
export type { Format } from './formats/index.js';
export { next, offsetOf, previous, wordAt } from './query/navigate.js';
export type { PatternName } from './patterns.js';
export type { Order } from './orders/index.js';
export { aliceResets, bobRaises } from './orders/fkm/rules.js';
export type { Direction } from './query/slice.js';
export type { Board, Word } from './word.js';
export type { GenerateOptions };

/**
 * Streams a sequence, or a slice of it, as chunks of UTF-8. Each chunk is a fresh copy, so the caller may keep it.
 * Invalid options throw an `InputError` from this call, before any chunk is read.
 */
export function generate(options: GenerateOptions): Generator<Uint8Array, void> {
  const pieces = render(readOutput(options));
  return (function* () {
    for (const { bytes } of pieces) yield bytes.slice();
  })();
}
