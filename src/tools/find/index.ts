import { formatWord } from '../../core/alphabet.js';
import { InputError } from '../../core/errors.js';
import type { Search } from '../verify/find.js';
import { formatAlphabet } from '../../core/parse/alphabet.js';
import { MAX_N } from '../../core/word.js';
import { column, kind, readFileOptions } from '../file-options.js';
import { file, integer, required, text, type Given } from '../options.js';
import { indexOf } from '../place.js';
import * as option from '../sequence-options.js';
import { describeSequence, sequenceFields, showWord, type SequenceFields } from '../spelled.js';
import { defineTool, perform } from '../tool.js';
import { notesOnFile, type FileQuery } from './in-file.js';
import { notesOn } from './notes.js';
import { readQuery, type Query } from './read.js';
import { search, type Found } from './search.js';

export interface FindFields extends SequenceFields {
  readonly word: string;
  /** Both are null if the word is not there. */
  readonly offset: bigint | null;
  readonly index: bigint | null;
  /** For a piece longer than n: whether the rest follows its first n symbols. */
  readonly follows?: boolean;
  /** In a file: how often it occurs. */
  readonly count?: number;
  /** The other debuggers' patterns that hold it. */
  readonly elsewhere?: readonly { readonly tools: string; readonly n: number; readonly offset: bigint }[];
}

function refuseAny(values: Given, reason: string): void {
  const [name] = Object.entries(values).find(([, value]) => value !== undefined) ?? [];
  if (name) throw new InputError(name, reason);
}

function fieldsOfFound({ query, location, elsewhere }: Found): FindFields {
  const offset = location?.place.offset ?? null;
  return {
    word: formatWord(query.word, query.alphabet),
    offset,
    index: offset === null ? null : indexOf(query, offset),
    ...sequenceFields(query),
    ...(location && query.word.length > query.n && { follows: location.differsAt < 0 }),
    ...(elsewhere.length > 0 && {
      elsewhere: elsewhere.map(({ pattern, offset }) => ({ tools: pattern.tools, n: pattern.sequence.n, offset })),
    }),
  };
}

function fieldsOfSearch({ word, first, n, k, alphabet, length, count }: Search): FindFields {
  return {
    word: formatWord(word, alphabet),
    offset: first ? BigInt(first.offset) : null,
    index: first ? BigInt((first.offset + n - 1) % length) : null,
    n,
    k,
    alphabet: formatAlphabet(alphabet),
    count,
  };
}

export const find = defineTool({
  name: 'find',
  description: 'The offset of a word',
  options: {
    word: required(text('A word, or a register value such as 0x61616162')),
    k: option.kOfWord,
    n: integer("The sequence's word length (default: this word's length)", 1, MAX_N),
    order: option.order,
    alphabet: option.alphabet,
    seed: option.seed,
    ring: option.ring,
    in: file('Search your own sequence, in any file that verify reads'),
    kind,
    column,
  },
  argument: 'word',
  whenNo: 'a ring or a file lacks the word',
  examples: [
    { word: '0121', k: 3 },
    { word: '0x6161616c' },
    { word: 'baaacaaa', n: 4, alphabet: 'a-z', order: 'prefer-min' },
    { word: '10110', in: 'sequence.txt' },
  ],
  read(values): Query | FileQuery {
    const { word: typed, order, seed, ring, kind, column } = values;
    if (values.in) {
      refuseAny(
        { order, seed, ring },
        'names a sequence of mine, and the file holds another. Leave out one of the two.',
      );
      return { ...readFileOptions(values), typed };
    }
    refuseAny({ kind, column }, 'says how to read a file, and none was given to search in.');
    return readQuery(typed, values);
  },
  async run(query, context): Promise<Found | Search> {
    if ('word' in query) return perform(search(query), context);
    const { typed, fileKind, ...options } = query;
    const { findInFile } = await import('../verify/find.js');
    return findInFile(await context.openFile(), typed, { ...options, kind: fileKind, onProgress: context.onProgress });
  },
  describe(answer, style) {
    if (!('query' in answer))
      return { result: answer.first?.offset.toString(), notes: notesOnFile(answer, style), isNo: !answer.first };
    const { query, location } = answer;
    const heading = `${showWord(query.word.slice(0, query.n), query, style)} in ${describeSequence(query, style)}.`;
    return { result: location?.place.offset.toString(), notes: [heading, ...notesOn(answer, style)], isNo: !location };
  },
  fields: (answer) => ('query' in answer ? fieldsOfFound(answer) : fieldsOfSearch(answer)),
});
