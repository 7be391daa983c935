// A verification in sentences, for chat and for the shell alike.
import { formatWord, type Alphabet } from '../../core/alphabet.js';
import { type Word } from '../../core/word.js';
import { fitted, readingLines, type Show } from './report/phrases.js';
import type { Source, Verification } from './result.js';
import { reportLines, verdictLine } from './report/one.js';
import { severalLines } from './report/several.js';

/** A verification in sentences that fit a chat message. The first starts with `Valid` or `Not valid`. */
export function describeVerification(result: Verification, show: Show = String): string {
  return fitted(show, (pen) => [
    ...(result.sequences
      ? severalLines(result, result.sequences, pen)
      : [verdictLine(result, pen), ...reportLines(result, pen)]),
    ...readingLines(result, pen),
  ]);
}

/** What a file was taken for. */
export function describeReading(source: Source, show: Show = String): string {
  return fitted(show, (pen) => readingLines(source, pen));
}

const WORD_FIELDS = ['word', 'missing'];

/** A verification with each word as text, for people who read its JSON. */
export function spellWords(result: Verification): Record<string, unknown> {
  function spell(value: unknown, key: string, alphabet: Alphabet): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (!Array.isArray(value)) {
      const own = 'alphabet' in value ? (value.alphabet as Alphabet) : alphabet;
      return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, spell(field, name, own)]));
    }
    if (WORD_FIELDS.includes(key)) return formatWord(value as Word, alphabet);
    return value.map((item) => spell(item, key === 'firstMissing' ? 'word' : '', alphabet));
  }
  return spell(result, '', result.alphabet) as Record<string, unknown>;
}
