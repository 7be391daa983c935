import { countRotations, largestRotation, rotate } from '../core/game/rotation.js';
import type { Word } from '../core/word.js';

const MAX_LISTED = 8;

/**
 * The different rotations of `word`, from itself on and each with the last symbol moved to the front. The largest is
 * marked, and stays when a long list is cut short.
 * `show` gives a word as markup, and `superlative` says what the largest is once it has been spelled so.
 */
export function listRotations(word: Word, show: (word: Word) => string, superlative = 'largest'): string {
  const count = countRotations(word);
  const largest = (count - largestRotation(word)) % count;
  const listed = Array.from({ length: Math.min(count, MAX_LISTED) }, (_, by) => by);
  if (largest >= MAX_LISTED) listed.push(largest);
  const shown = listed.map((by) => {
    const text = show(rotate(word, word.length - by));
    return by === largest ? `**${text} (${superlative})**` : text;
  });
  return `${shown.join(' · ')}${listed.length < count ? ` and ${count - listed.length} more` : ''}`;
}
