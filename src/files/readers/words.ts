// A list of words, one on each line or with separators between them, of any size.
import { MAX_N } from '../../core/word.js';
import { cellsOf, type Cells } from '../cells/cells.js';
import { WORDS_SAMPLED, chained, directionOf } from '../text/chain.js';
import { textOf } from '../decode.js';
import type { TextFile } from '../file.js';
import { isIndex } from '../cells/grid.js';
import type { Body } from '../text/margins.js';
import type { Hints, Reading } from '../reading.js';
import { splitter, type Spacing } from '../text/scan.js';
import { spacingsOf } from '../text/spacing.js';
import { bodiesOf } from './text.js';

/** No word is written longer than this. */
const LONGEST = 20 * MAX_N;

interface Style {
  /** Cuts text into words. */
  readonly split: (text: string) => string[];
  readonly spell: (word: string) => Cells;
}

function stylesOf({ separators, tokens }: Spacing): Style[] {
  const piecesOf = splitter(separators);
  const linesOf = (text: string): string[] => text.match(/[^\r\n\u0085\u2028\u2029]+/g) ?? [];
  if (tokens) return [{ split: linesOf, spell: piecesOf }];
  return [
    { split: linesOf, spell: (line) => cellsOf(piecesOf(line).join('')) },
    { split: piecesOf, spell: cellsOf },
  ];
}

const spellAll = (words: readonly string[], { spell }: Style): Cells[] =>
  words.map((word) => spell(word.slice(0, LONGEST))).filter(({ length }) => length > 0);

async function* batchesOf(file: TextFile, body: Body, style: Style): AsyncGenerator<Cells[]> {
  let held = '';
  for await (const part of textOf(file.edited(body.head, body.tail))) {
    const text = held + part;
    const words = style.split(text);
    held = text.endsWith(words.at(-1) ?? '') ? (words.pop() ?? '').slice(0, LONGEST) : '';
    yield spellAll(words.map(file.plain), style);
  }
  yield spellAll([file.plain(held)], style);
}

export function readWords(file: TextFile, hints: Hints): Reading[] | string {
  const readings = bodiesOf(file).flatMap((body, rank) =>
    spacingsOf(body.head, hints)
      .flatMap(stylesOf)
      .flatMap((style) => {
        const sample = spellAll(style.split(body.head).slice(0, WORDS_SAMPLED), style);
        const direction = directionOf(sample) ?? (hints.isForced && sample.length > 0 ? 'forward' : undefined);
        if (isIndex(sample.map((word) => word[0]!)) && !hints.isForced) return [];
        if (!direction || sample[0]!.length > MAX_N) return [];
        const written = chained(() => batchesOf(file, body, style), sample[0]!.length, direction);
        return {
          sequences: [written],
          leftOut: body.leftOut,
          sizes: body.sizes,
          isUnlikely: rank > 0 && !hints.isForced,
        };
      }),
  );
  return readings.length > 0 ? readings : 'it has no words that overlap.';
}
