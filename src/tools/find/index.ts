import { formatWord } from '../../core/alphabet.js';
import { InputError, type Doubt } from '../../core/errors.js';
import { describeReading } from '../verify/describe-reading.js';
import type { Search } from '../verify/find.js';
import { formatAlphabet } from '../../core/parse/alphabet.js';
import type { PatternName } from '../../core/patterns.js';
import { choicesOf } from '../../core/sequence.js';
import { MAX_N } from '../../core/word.js';
import type { RegisterFields } from '../crash/fields.js';
import { blaming, fileOptions, readFileOptions } from '../file-options.js';
import { file, integer, required, text, type Given } from '../options.js';
import { indexOf } from '../place.js';
import * as option from '../sequence-options.js';
import { describeSequence, sequenceFields, type SequenceFields } from '../spelled.js';
import { defineTool, perform } from '../tool.js';
import { notesOnFile, type FileQuery } from './in-file.js';
import { describeValue, notesOn, detailsOn } from './notes.js';
import { readQuery, type Query } from './read.js';
import { search, type Found } from './search.js';
import { elsewhereOf, fieldsOfValue, type Elsewhere, type CrashValue } from './value.js';

export interface FindFields extends Omit<SequenceFields, 'pattern'> {
  readonly word: string;
  /** `offset` and `index` are null if the word is not there. */
  readonly offset: bigint | null;
  readonly index: bigint | null;
  /** For a piece longer than n: whether the rest follows its first n symbols. */
  readonly follows?: boolean;
  /** With `times`: every offset. */
  readonly offsets?: readonly bigint[];
  /** In a file: how often the word occurs. */
  readonly count?: number;
  /** In a file: why the offset may come from a wrong reading of it. */
  readonly doubts?: readonly Doubt[];
  /** The other debuggers' patterns that hold the word. */
  readonly elsewhere?: readonly Elsewhere[];
  /** The debugger's pattern in which the word was looked up. */
  readonly pattern?: PatternName | undefined;
  /** Each register that holds a piece of that pattern, the instruction pointer first. */
  readonly registers?: readonly RegisterFields[];
}

function refuseAny(values: Given, reason: string): void {
  const [name] = Object.entries(values).find(([, value]) => value !== undefined) ?? [];
  if (name) throw new InputError(name, reason);
}

function fieldsOfFound({ query, location, offsets, elsewhere }: Found): FindFields {
  const offset = location?.place.offset ?? null;
  return {
    word: formatWord(query.word, query.alphabet),
    offset,
    index: offset === null ? null : indexOf(query, offset),
    ...sequenceFields(query),
    ...(offsets && { offsets }),
    ...(location && query.word.length > query.n && { follows: location.differsAt < 0 }),
    ...(elsewhere && { elsewhere: [elsewhereOf(elsewhere)] }),
  };
}

function fieldsOfSearch({ word, first, n, k, alphabet, count, doubts }: Search): FindFields {
  return {
    word: formatWord(word, alphabet),
    offset: first ? BigInt(first.offset) : null,
    index: first ? BigInt(first.index) : null,
    n,
    k,
    alphabet: formatAlphabet(alphabet),
    count,
    doubts,
  };
}

export const find = defineTool({
  name: 'find',
  description: 'The offset of a word',
  options: {
    word: required(text('A word such as 0121, or its bytes. For a crashed program, use crash')),
    pattern: option.pattern,
    k: option.kOfWord,
    n: integer("The sequence's word length (default: this word's length)", 1, MAX_N),
    order: option.order,
    alphabet: option.alphabet,
    seed: option.seed,
    ring: option.ring,
    balanced: option.balanced,
    times: option.times,
    alternating: option.alternating,
    in: file('Search your own sequence, in any file that verify reads'),
    ...fileOptions,
  },
  mainOptions: ['word', 'n', 'k', 'order'],
  argument: 'word',
  whenNo: 'the sequence or the file lacks the word',
  examples: [
    { word: '0121', k: 3 },
    { word: 'baaacaaa', n: 4, alphabet: 'a-z', order: 'prefer-min' },
    { word: '10110', in: 'sequence.txt' },
  ],
  read(values): Query | CrashValue | FileQuery {
    const { word: typed, kind, column, where, by, lines } = values;
    if (values.in) {
      refuseAny(choicesOf(values), 'names a sequence of mine, and the file holds another. Leave out one of the two.');
      return { ...readFileOptions(values), typed };
    }
    refuseAny({ kind, column, where, by, lines }, 'says how to read a file, and none was given to search in.');
    return readQuery(typed, values);
  },
  async run(query, context): Promise<Found | CrashValue | Search> {
    if ('matches' in query) return query;
    if ('word' in query) return perform(search(query), context);
    const { typed, fileKind, ...options } = query;
    const { findInFile } = await import('../verify/find.js');
    const hints = { ...options, kind: fileKind, onProgress: context.onProgress };
    return blaming('in', findInFile(await context.openFile(), typed, hints));
  },
  describe(answer, style) {
    if ('matches' in answer) {
      const { result, notes, details } = describeValue(answer, style);
      return { result, notes: [...notes, ...details] };
    }
    if (!('query' in answer)) {
      const notes = [...notesOnFile(answer, style), ...describeReading(answer, style.show)];
      return { result: answer.first?.offset.toString(), notes, isNo: !answer.first };
    }
    const { query, location, offsets } = answer;
    return {
      result: location && (offsets ?? [location.place.offset]).join('\n'),
      notes: [...notesOn(answer, style), `In ${describeSequence(query, style)}.`, ...detailsOn(answer, style)],
      isNo: !location,
    };
  },
  fields(answer) {
    if ('matches' in answer) return fieldsOfValue(answer);
    return 'query' in answer ? fieldsOfFound(answer) : fieldsOfSearch(answer);
  },
});
