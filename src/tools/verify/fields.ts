import { formatWord, type Alphabet } from '../../core/alphabet.js';
import type { Word } from '../../core/word.js';
import type { Verification } from './verify.js';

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
