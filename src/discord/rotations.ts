import { countRotations, largestRotation, rotate } from '../core/game/rotation.js';
import type { Word } from '../core/word.js';

const MAX_LISTED = 8;

/**
 * The different rotations of `word`, itself first, with the largest marked. A long list is cut short, but never loses
 * that one. `show` gives a word as markup, and `superlative` says what the largest is once it has been spelled so.
 */
export function listRotations(word: Word, show: (word: Word) => string, superlative = 'largest'): string {
  const count = countRotations(word);
  const largest = largestRotation(word);
  const listed = Array.from({ length: Math.min(count, MAX_LISTED) }, (_, by) => by);
  if (largest >= MAX_LISTED) listed.push(largest);
  const shown = listed.map((by) => {
    const text = show(rotate(word, by));
    return by === largest ? `**${text} (${superlative})**` : text;
  });
  return `${shown.join(' · ')}${listed.length < count ? ` and ${count - listed.length} more` : ''}`;
}
